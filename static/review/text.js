// The transcription beside the image: a row for each line, with its number and words as buttons.

import { sides } from "./geometry.js";

const NUDGES = { ArrowLeft: -2, ArrowRight: 2 };
const STEPS = { ArrowUp: -1, ArrowDown: 1 };
const NEEDS_A_LOOK = ["unfound", "doubtful", "wrong"];

export class Text {
  #proof;
  #element;
  #buttons = new Map();
  #onLine;

  /** `onLine` is called with the click on a line's number. */
  constructor(proof, element, onLine) {
    this.#proof = proof;
    this.#element = element;
    this.#onLine = onLine;
    proof.addEventListener("state", () => this.#update());
    proof.addEventListener("choice", () => this.#showChoice());
  }

  focus(zone) {
    this.#buttons.get(zone)?.focus();
  }

  /** The next line that was not found, is doubtful or was marked wrong. After the last, the first. */
  get nextToLookAt() {
    const { lines, chosenLine } = this.#proof;
    const after = lines.findIndex((line) => line.zone === chosenLine?.zone) + 1;
    return [...lines.slice(after), ...lines.slice(0, after)].find((line) => NEEDS_A_LOOK.includes(line.look));
  }

  #update() {
    const { lines } = this.#proof;
    const names = this.#element.dataset;
    if (!this.#buttons.size) this.#element.append(...lines.map((line, index) => this.#row(line, index + 1)));
    for (const [index, line] of lines.entries()) {
      this.#name(line, names.line.replace("{number}", index + 1));
      for (const word of line.parts) this.#name(word, word.text);
      const row = this.#buttons.get(line.zone)?.parentElement;
      if (row) row.querySelector(".remark").textContent = NEEDS_A_LOOK.includes(line.look) ? names[line.look] : "";
    }
  }

  #name({ zone, look }, name) {
    const button = this.#buttons.get(zone);
    button?.setAttribute("class", look);
    button?.setAttribute("aria-label", `${name}: ${this.#element.dataset[look]}`);
  }

  #showChoice() {
    const { chosen } = this.#proof;
    for (const [zone, button] of this.#buttons) {
      button.classList.toggle("chosen", zone === chosen?.zone || zone === chosen?.line);
    }
    this.#buttons.get(chosen?.line)?.scrollIntoView({ block: "nearest" });
  }

  #row(line, number) {
    const words = Object.assign(document.createElement("span"), { dir: "auto" });
    const turning = ({ zone, text }) => this.#button(zone, text || "…", () => this.#proof.turn(zone));
    words.append(...(line.parts.length ? line.parts.map(turning) : [line.text]));
    const remark = Object.assign(document.createElement("small"), { className: "remark" });
    remark.lang = document.documentElement.lang;
    const row = document.createElement("p");
    row.append(this.#button(line.zone, number, this.#onLine), words, remark);
    return row;
  }

  #button(zone, text, onClick) {
    const button = Object.assign(document.createElement("button"), { textContent: text });
    // Safari gives a button no focus when it is clicked.
    for (const event of ["focus", "click"]) button.addEventListener(event, () => this.#proof.choose(zone));
    button.addEventListener("click", onClick);
    button.addEventListener("keydown", (event) => this.#onKey(event, zone));
    this.#buttons.set(zone, button);
    return button;
  }

  #onKey(event, zone) {
    const proof = this.#proof;
    if (event.altKey || event.metaKey || event.ctrlKey) return;
    if (event.key in STEPS) {
      const index = proof.lines.findIndex((line) => line.zone === proof.items.get(zone).line);
      this.focus(proof.lines[index + STEPS[event.key]]?.zone);
    } else if (event.key in NUDGES && proof.items.get(zone).box) {
      const edge = event.shiftKey ? "left" : "right";
      const to = () => Math.max(0, sides(proof.items.get(zone).box)[edge] + NUDGES[event.key]);
      proof.send(() => ({ action: "drag", zone, edge, to: to() }));
    } else {
      return;
    }
    event.preventDefault();
  }
}
