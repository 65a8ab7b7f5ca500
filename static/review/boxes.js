// The boxes of a page over its image: drawing them, and finding what the pointer is at.

const SVG = "http://www.w3.org/2000/svg";
const DOUBTFUL_BELOW = 0.6;
// On the screen, in pixels.
const GRIP = 5;
const CLOSE_CHARACTER = 28;

/** Every line, word and character, each with its level and its line. */
export function flatten(lines) {
  const levels = ["line", "word", "character"];
  const visit = (item, depth, line) => [
    { ...item, level: levels[Math.min(depth, 2)], line: line.zone },
    ...item.parts.flatMap((part) => visit(part, depth + 1, line)),
  ];
  return lines.flatMap((line) => visit(line, 0, line));
}

export function look(item) {
  const isDoubtful = item.verdict === "unchecked" && (item.certainty ?? 1) < DOUBTFUL_BELOW;
  return isDoubtful && item.level !== "line" ? "doubtful" : item.verdict;
}

export function sides([x, y, w, h]) {
  return { left: x, right: x + w, top: y, bottom: y + h };
}

export class Boxes {
  #viewer;
  #width;
  #items = [];
  #rects = new Map();
  #characterWidth = 0;
  #lineWidth = 0;
  #svg = document.createElementNS(SVG, "svg");

  constructor(viewer, width) {
    this.#viewer = viewer;
    this.#width = width;
    this.#svg.classList.add("boxes");
    viewer.canvas.append(this.#svg);
    for (const event of ["open", "viewport-change", "resize"]) {
      viewer.addHandler(event, () => this.#follow());
    }
  }

  /** Pixels of the screen for each pixel of the page. */
  get #scale() {
    const { viewport } = this.#viewer;
    return (viewport.getZoom(true) * viewport.getContainerSize().x) / this.#width;
  }

  get #level() {
    const isClose = this.#characterWidth * this.#scale > CLOSE_CHARACTER;
    // A large hand is close from the start, and the page must open on its words.
    const isZoomedIn = this.#viewer.viewport.getBounds(true).width * this.#width < 0.7 * this.#lineWidth;
    return isClose && isZoomedIn ? "character" : "word";
  }

  #follow() {
    const { x, y, width, height } = this.#viewer.viewport.getBounds(true);
    this.#svg.setAttribute("viewBox", [x, y, width, height].map((n) => n * this.#width).join(" "));
    this.#svg.classList.toggle("close", this.#level === "character");
  }

  draw(items) {
    this.#items = items.filter((item) => item.box);
    const widths = this.#items.filter((item) => item.level === "character").map(({ box }) => box[2]);
    this.#characterWidth = widths.sort((a, b) => a - b)[widths.length >> 1] ?? 0;
    this.#lineWidth = this.#items.reduce((widest, { box }) => Math.max(widest, box[2]), 0);
    this.#rects = new Map(this.#items.map(({ zone }) => [zone, document.createElementNS(SVG, "rect")]));
    for (const item of this.#items) {
      const rect = this.#rects.get(item.zone);
      rect.setAttribute("class", `${item.level} ${look(item)}`);
      rect.dataset.zone = item.zone;
      this.reshape(item.zone, sides(item.box));
    }
    this.#svg.replaceChildren(...this.#rects.values());
  }

  reshape(zone, { left, right, top, bottom }) {
    const box = { x: left, y: top, width: Math.max(right - left, 1), height: Math.max(bottom - top, 1) };
    for (const [name, value] of Object.entries(box)) this.#rects.get(zone).setAttribute(name, value);
  }

  choose(zone) {
    for (const [other, rect] of this.#rects) rect.classList.toggle("chosen", other === zone);
  }

  /** Bring a box into view, if it is not. */
  reveal(item) {
    const { viewport } = this.#viewer;
    const [x, y, w, h] = item.box.map((n) => n / this.#width);
    const centre = new OpenSeadragon.Point(x + w / 2, y + h / 2);
    if (!viewport.getBounds().containsPoint(centre)) viewport.panTo(centre);
  }

  onPage(position) {
    return this.#viewer.viewport.pointFromPixel(position, true).times(this.#width);
  }

  /** The smallest word at a point, or character when zoomed in. */
  itemAt({ x, y }) {
    const within = this.#items.filter((item) => {
      const { left, right, top, bottom } = sides(item.box);
      const isShown = item.level === "word" || item.level === this.#level;
      return isShown && left <= x && x <= right && top <= y && y <= bottom;
    });
    return within.sort((a, b) => a.box[2] * a.box[3] - b.box[2] * b.box[3])[0];
  }

  /** The nearest edge that can be dragged: a word's or character's side, else any of a line's. */
  edgeAt(point) {
    const nearest = (level, edges) =>
      this.#items
        .filter((item) => item.level === level)
        .flatMap((item) => edges.map((edge) => ({ item, edge, distance: distance(point, item.box, edge) })))
        .filter((found) => found.distance * this.#scale <= GRIP)
        .sort((a, b) => a.distance - b.distance)[0];
    return nearest(this.#level, ["left", "right"]) ?? nearest("line", ["top", "bottom", "left", "right"]);
  }
}

function distance({ x, y }, box, edge) {
  const side = sides(box);
  if (edge === "left" || edge === "right") {
    // Of two boxes that touch, the one that the pointer is in is meant.
    const outside = x < side.left || x > side.right ? 0.01 : 0;
    return side.top <= y && y <= side.bottom ? Math.abs(x - side[edge]) + outside : Infinity;
  }
  return side.left <= x && x <= side.right ? Math.abs(y - side[edge]) : Infinity;
}
