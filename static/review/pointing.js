// Pointing at the image, with the pointer or with a cross that the arrow keys move.

import { shape } from "./boxes.js";
import { inkAt, isUpright, nextInk, pointOn } from "./geometry.js";
import { messages, say } from "./proof.js";
import { edgeMove, makeTools, usualHeight } from "./tools.js";

const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
const CLICKS = /^(Enter| )$/;
// On the screen, in pixels. A hand that trembles while it clicks has not dragged.
const TREMBLE = 3;
const FINE_STEP = 2;
const ARM = 14;

export class Pointing extends EventTarget {
  /** The name of the tool in hand, if any. */
  tool = null;
  #proof;
  #boxes;
  #viewer;
  #tools;
  #first;
  #isFromText;
  #cross;
  #press;

  constructor(proof, boxes, viewer) {
    super();
    [this.#proof, this.#boxes, this.#viewer] = [proof, boxes, viewer];
    this.#tools = makeTools(proof, boxes);
    this.#followPointer();

    viewer.element.addEventListener("keydown", (event) => this.#onKey(event));
    proof.addEventListener("send", () => this.tool && this.take(null));
    proof.addEventListener("choice", () => {
      this.#goToChoice();
      this.#prompt();
    });
  }

  needsLine(name) {
    return Boolean(this.#tools[name]?.needsLine);
  }

  /** With `byKeys`, the keys go on to move the cross. */
  take(name, byKeys) {
    const returnsToText = !name && this.#isFromText;
    [this.tool, this.#first, this.#isFromText] = [name, undefined, byKeys && this.needsLine(name)];
    this.#boxes.svg.classList.toggle("aiming", Boolean(name));
    this.#boxes.sketch.replaceChildren();
    this.dispatchEvent(new CustomEvent("tool", { detail: { returnsToText } }));
    if (!name) return;
    this.#prompt();
    if (byKeys) {
      this.#viewer.canvas.focus();
      this.#moveCross(this.#cross ?? this.#boxes.centre);
    } else if (this.needsLine(name)) {
      // Where the line is now may be far from where it belongs.
      const likely = this.#underLineBefore();
      if (likely) this.#boxes.reveal(likely);
    }
  }

  #prompt() {
    if (this.tool) say(messages[this.#first ? `${this.tool}Second` : this.tool], this.#proof.chosenLine);
  }

  #click(point) {
    const tool = this.#tools[this.tool];
    if (!tool) return this.#judge(point);
    if (tool.begins && !this.#first) {
      this.#first = tool.begins(point) ? point : undefined;
      this.#prompt();
    } else {
      const action = tool.click(point, this.#first);
      if (action) this.#proof.send(() => action, messages.realigning);
    }
  }

  #judge(point) {
    const item = this.#boxes.itemAt(point);
    if (item?.level === "line") this.#proof.choose(item.zone);
    else if (item) this.#proof.turn(item.zone);
  }

  #sketch(point, ...more) {
    this.#boxes.sketch.replaceChildren(...(this.#tools[this.tool]?.sketch(point, this.#first) ?? []), ...more);
  }

  #followPointer() {
    const [viewer, boxes] = [this.#viewer, this.#boxes];
    viewer.addHandler("canvas-press", ({ position }) => {
      const point = boxes.onPage(position);
      this.#press = { position, point, grip: !this.tool && boxes.edgeAt(point) };
    });
    viewer.addHandler("canvas-drag", (event) => {
      const press = this.#press;
      if (!press?.grip && !(press && this.tool === "draw")) return;
      event.preventDefaultAction = true;
      if (!press.to && event.position.distanceTo(press.position) < TREMBLE) return;
      press.to = boxes.onPage(event.position);
      if (press.grip) return boxes.sketch.replaceChildren(edgeMove(press.grip, press.to).sketch);
      this.#first ??= press.point;
      this.#sketch(press.to);
    });
    viewer.addHandler("canvas-drag-end", (event) => {
      event.preventDefaultAction = Boolean(this.#press?.to);
    });
    viewer.addHandler("canvas-click", ({ position, quick }) => {
      if (quick && !this.#press?.to) this.#click(boxes.onPage(position));
    });
    viewer.addHandler("canvas-release", () => {
      const { grip, to } = this.#press ?? {};
      if (!to) return;
      if (!grip) return this.tool && this.#click(to);
      boxes.sketch.replaceChildren();
      this.#proof.choose(grip.item.zone);
      this.#proof.send(() => edgeMove(grip, to).action, messages.realigning);
    });
    viewer.canvas.addEventListener("pointermove", (event) => {
      if (event.buttons) return;
      const { left, top } = viewer.canvas.getBoundingClientRect();
      const point = boxes.onPage(new OpenSeadragon.Point(event.clientX - left, event.clientY - top));
      const edge = !this.tool && boxes.edgeAt(point)?.edge;
      const resize = edge && (isUpright(edge) ? "ew-resize" : "ns-resize");
      viewer.canvas.style.cursor = this.tool ? "crosshair" : resize || (boxes.itemAt(point) ? "pointer" : "");
      this.#sketch(point);
    });
  }

  #onKey(event) {
    if (event.altKey || event.metaKey || event.ctrlKey) return;
    const from = this.#cross ?? this.#boxes.centre;
    if (event.key in ARROWS) {
      this.#moveCross(this.#step(from, ARROWS[event.key], event.shiftKey));
      this.#tellOfInk();
    } else if (CLICKS.test(event.key)) {
      this.#click(from);
      if (this.#viewer.element.contains(document.activeElement)) this.#moveCross(from);
    } else {
      return;
    }
    event.preventDefault();
  }

  #step(from, [across, down], isFine) {
    const { inks, size } = this.#proof;
    const next = down && !isFine && !this.#tools[this.tool]?.isFree && nextInk(inks, from, down);
    if (next) return pointOn(next, from.x);
    const length = isFine ? FINE_STEP / this.#boxes.scale : usualHeight(this.#proof) / (down ? 4 : 1);
    const within = (value, most) => Math.min(Math.max(value, 0), most);
    return { x: within(from.x + across * length, size[0]), y: within(from.y + down * length, size[1]) };
  }

  #moveCross(point) {
    this.#cross = point;
    this.#boxes.reveal(point);
    const arm = ARM / this.#boxes.scale;
    const d = `M${point.x - arm},${point.y}h${2 * arm}m${-arm},${-arm}v${2 * arm}`;
    this.#sketch(point, shape("path", { d, class: "cross" }));
  }

  /** For those who cannot see which line the cross is on. */
  #tellOfInk() {
    const ink = !this.#tools[this.tool]?.isFree && inkAt(this.#proof.inks, this.#cross);
    if (ink) say(ink.zone ? messages.inkWithText : messages.freeInk, this.#proof.items.get(ink.zone));
  }

  #goToChoice() {
    const { chosen, chosenLine: line } = this.#proof;
    if (!chosen || this.#viewer.element.contains(document.activeElement)) return;
    const x = chosen.box && chosen !== line ? chosen.box[0] + chosen.box[2] / 2 : 0;
    this.#cross = line.box ? pointOn(line, x) : this.#underLineBefore();
    if (this.#cross) this.#boxes.reveal(this.#cross);
  }

  /** Where the chosen line is most likely to be. */
  #underLineBefore() {
    const { chosen, lines, inks } = this.#proof;
    const before = lines.slice(0, lines.findIndex((line) => line.zone === chosen.line)).findLast((line) => line.box);
    const start = before && pointOn(before, 0);
    const below = start && nextInk(inks, start, 1);
    return below ? pointOn(below, start.x) : start;
  }
}
