// What a click on the image does. Each tool takes one or two points, from the pointer or the keys.
//
// `sketch` shows what a click would do. `click` gives the action, or nothing if it needs another
// point. Both get the point, and the earlier one if there is one.

import { polygon, rectangle, shape } from "./boxes.js";
import { inkAt, isUpright, median, middleAt, sides } from "./geometry.js";

// On the screen, in pixels. An edge is meant even from further away than when it is dragged.
const REACH = 14;

const whole = (number) => Math.max(0, Math.round(number));

export function usualHeight({ inks, size }) {
  const long = inks.filter(({ box, course }) => box[2] > 4 * course[2]);
  return median(long.map(({ course }) => course[2])) ?? size[1] / 40;
}

export function edgeMove({ item, edge }, point) {
  const to = whole(isUpright(edge) ? point.x : point.y);
  return {
    action: { action: "drag", zone: item.zone, edge, to },
    sketch: rectangle({ ...sides(item.box), [edge]: to }, "target"),
  };
}

export function makeTools(proof, boxes) {
  const at = (point) => point && inkAt(proof.inks, point);
  const lit = (...points) => points.map(at).filter(Boolean).map((ink) => polygon(ink.outline, "target"));
  const edgeAt = (point) => boxes.edgeAt(point, REACH);
  return {
    assign: {
      needsLine: true,
      sketch: (point) => lit(point),
      click: (point) => at(point) && { action: "assign", zone: proof.chosen.line, ink: at(point).box },
    },
    draw: {
      needsLine: true,
      isFree: true,
      begins: () => true,
      sketch(point, first = { x: point.x - 1, y: point.y }) {
        const half = usualHeight(proof) / 2;
        const corners = [[first, -half], [point, -half], [point, half], [first, half]];
        return [polygon(corners.map(([{ x, y }, down]) => [x, y + down]), "target")];
      },
      click(point, first) {
        const [start, end] = [first, point].map(({ x, y }) => [whole(x), whole(y)]);
        return { action: "draw", zone: proof.chosen.line, start, end };
      },
    },
    split: {
      sketch(point) {
        const ink = at(point);
        if (!ink) return [];
        const [y, height] = [middleAt(ink, point.x), ink.course[2]];
        return [...lit(point), shape("line", { x1: point.x, x2: point.x, y1: y - height, y2: y + height })];
      },
      click: (point) => at(point) && { action: "split", ink: at(point).box, x: whole(point.x) },
    },
    join: {
      begins: at,
      sketch: lit,
      click: (point, first) => at(point) && { action: "join", ink: at(first)?.box, other: at(point).box },
    },
    edge: {
      isFree: true,
      begins: edgeAt,
      sketch(point, first) {
        const grip = edgeAt(first ?? point);
        if (!grip) return [];
        if (first) return [edgeMove(grip, point).sketch];
        const side = sides(grip.item.box);
        const ends = isUpright(grip.edge) ? ["left", "right"] : ["top", "bottom"];
        return [rectangle({ ...side, [ends[0]]: side[grip.edge], [ends[1]]: side[grip.edge] }, "target")];
      },
      click: (point, first) => edgeAt(first) && edgeMove(edgeAt(first), point).action,
    },
  };
}
