// What is drawn over the image: the tracing, the lines of ink, the boxes and their transcription.

import { distanceToEdge, holds, least, median, middleAt, sides } from "./geometry.js";

const SVG = "http://www.w3.org/2000/svg";
// On the screen, in pixels.
const GRIP = 5;
const CLOSE_CHARACTER = 28;

export function shape(name, attributes = {}) {
  const element = document.createElementNS(SVG, name);
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, value);
  return element;
}

export const polygon = (points, className) => shape("polygon", { points: points.join(" "), class: className });

export function rectangle({ left, right, top, bottom }, className) {
  const size = { width: Math.max(right - left, 1), height: Math.max(bottom - top, 1) };
  return shape("rect", { x: left, y: top, ...size, class: className });
}

export class Boxes {
  svg = shape("svg", { class: "boxes", "aria-hidden": "true" });
  tracing = shape("g", { class: "tracing" });
  /** For what a tool is about to do. */
  sketch = shape("g", { class: "sketch" });
  #drawn = shape("g");
  #viewer;
  #width;
  #items = [];
  #characterWidth = 0;
  #lineWidth = 0;

  constructor(viewer, width) {
    this.#viewer = viewer;
    this.#width = width;
    this.svg.append(this.tracing, this.#drawn, this.sketch);
    viewer.canvas.append(this.svg);
    for (const event of ["open", "viewport-change", "resize"]) {
      viewer.addHandler(event, () => this.#follow());
    }
  }

  /** Pixels of the screen for each pixel of the page. */
  get scale() {
    const { viewport } = this.#viewer;
    return (viewport.getZoom(true) * viewport.getContainerSize().x) / this.#width;
  }

  get #level() {
    const isClose = this.#characterWidth * this.scale > CLOSE_CHARACTER;
    // A large hand is close from the start, and the page must open on its words.
    const isZoomedIn = this.#viewer.viewport.getBounds(true).width * this.#width < 0.7 * this.#lineWidth;
    return isClose && isZoomedIn ? "character" : "word";
  }

  #follow() {
    const { x, y, width, height } = this.#viewer.viewport.getBounds(true);
    this.svg.setAttribute("viewBox", [x, y, width, height].map((n) => n * this.#width).join(" "));
    this.svg.classList.toggle("close", this.#level === "character");
  }

  draw({ items, inks }) {
    this.#items = [...items.values()].filter((item) => item.box);
    const characters = this.#items.filter((item) => item.level === "character");
    this.#characterWidth = median(characters.map(({ box }) => box[2])) ?? 0;
    this.#lineWidth = this.#items.reduce((widest, { box }) => Math.max(widest, box[2]), 0);
    const free = inks.filter((ink) => !ink.zone).map((ink) => polygon(ink.outline, "free"));
    const boxes = this.#items.map((item) => {
      const className = `${item.level} ${item.look}`;
      const box = item.outline ? polygon(item.outline, className) : rectangle(sides(item.box), className);
      box.dataset.zone = item.zone;
      return box;
    });
    const lines = this.#items.filter((item) => item.outline);
    const usual = median(lines.map(({ course }) => course[2]));
    this.#drawn.replaceChildren(...free, ...boxes, ...lines.flatMap((line) => transcription(line, usual)));
  }

  choose(zones) {
    for (const box of this.#drawn.querySelectorAll("[data-zone]")) {
      box.classList.toggle("chosen", zones.includes(box.dataset.zone));
    }
  }

  /** Bring a point into view, if it is not well inside it. */
  reveal({ x, y }) {
    const { viewport } = this.#viewer;
    const point = new OpenSeadragon.Point(x / this.#width, y / this.#width);
    const { width, height } = viewport.getBounds();
    const away = point.minus(viewport.getCenter());
    const pan = (distance, length) => (Math.abs(distance) > 0.48 * length ? distance : 0);
    viewport.panBy(new OpenSeadragon.Point(pan(away.x, width), pan(away.y, height)));
  }

  get centre() {
    return this.#viewer.viewport.getCenter().times(this.#width);
  }

  onPage(position) {
    return this.#viewer.viewport.pointFromPixel(position, true).times(this.#width);
  }

  /** The smallest word at a point, or character when zoomed in; or else the line. */
  itemAt(point) {
    const levels = ["line", "word", this.#level];
    const within = this.#items.filter((item) => levels.includes(item.level) && holds(item.box, point));
    return least(within, ({ box }) => box[2] * box[3]);
  }

  /** The nearest edge that can be moved: a word's or character's side, else any of a line's. */
  edgeAt(point, grip = GRIP) {
    const nearest = (level, edges) => {
      const own = this.#items.filter((item) => item.level === level);
      return least(own.flatMap((item) => edges.map((edge) => ({ item, edge }))), ({ item, edge }) => {
        const distance = distanceToEdge(point, item.box, edge);
        return distance * this.scale <= grip ? distance : Infinity;
      });
    };
    return nearest(this.#level, ["left", "right"]) ?? nearest("line", ["top", "bottom", "left", "right"]);
  }
}

/** Each word is stretched to its box, so that its letters stand above their own ink, or do not. */
function transcription(line, usual) {
  const height = Math.min(line.course[2], 1.3 * usual);
  const words = (line.parts.length ? line.parts : [line]).filter((word) => word.box && word.text);
  return words.map(({ box: [x, , width], text, look }) => {
    const middle = x + width / 2;
    const attributes = { x: middle, y: middleAt(line, middle) - 0.23 * height, "font-size": 0.44 * height };
    if (text.length > 1) Object.assign(attributes, { textLength: Math.max(width - 0.2 * height, width / 2), lengthAdjust: "spacingAndGlyphs" });
    const label = shape("text", { ...attributes, class: look });
    label.textContent = text;
    return label;
  });
}
