// Where things are on a page, in its own pixels.

export function sides([x, y, w, h]) {
  return { left: x, right: x + w, top: y, bottom: y + h };
}

export const isUpright = (edge) => edge === "left" || edge === "right";

const clamp = (value, least, most) => Math.min(Math.max(value, least), most);

export function median(numbers) {
  return numbers.toSorted((a, b) => a - b)[numbers.length >> 1];
}

/** The one for which `measure` is least, among those for which it is finite. */
export function least(things, measure) {
  const measured = things.map((thing) => [measure(thing), thing]).filter(([value]) => value < Infinity);
  return measured.sort((a, b) => a[0] - b[0])[0]?.[1];
}

/** The middle of a line's writing at some x. */
export function middleAt({ box, course: [left, right] }, x) {
  return left + clamp((x - box[0]) / Math.max(box[2], 1), 0, 1) * (right - left);
}

/** The point of a line's middle that is nearest to some x, and not at its very end. */
export function pointOn(line, x) {
  const margin = Math.min(line.course[2], line.box[2]) / 2;
  const inside = clamp(x, line.box[0] + margin, line.box[0] + line.box[2] - margin);
  return { x: inside, y: middleAt(line, inside) };
}

const across = ({ box }, x) => Math.max(box[0] - x, x - box[0] - box[2], 0);

export function inkAt(inks, { x, y }) {
  return least(inks, (ink) => {
    const distance = Math.abs(middleAt(ink, x) - y) + across(ink, x);
    return distance <= 0.7 * ink.course[2] ? distance : Infinity;
  });
}

/** The next line of ink below a point (`sign` is 1) or above it (-1). */
export function nextInk(inks, point, sign) {
  const own = inkAt(inks, point);
  return least(inks, (ink) => {
    const drop = sign * (middleAt(ink, point.x) - point.y);
    return ink !== own && drop > ink.course[2] / 3 ? drop + across(ink, point.x) : Infinity;
  });
}

export function holds(box, { x, y }) {
  const { left, right, top, bottom } = sides(box);
  return left <= x && x <= right && top <= y && y <= bottom;
}

export function distanceToEdge({ x, y }, box, edge) {
  const side = sides(box);
  if (isUpright(edge)) {
    // Of two boxes that touch, the one that the pointer is in is meant.
    const outside = x < side.left || x > side.right ? 0.01 : 0;
    return side.top <= y && y <= side.bottom ? Math.abs(x - side[edge]) + outside : Infinity;
  }
  return side.left <= x && x <= side.right ? Math.abs(y - side[edge]) : Infinity;
}
