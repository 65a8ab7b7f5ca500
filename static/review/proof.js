// The state of the page under review. It sends actions, and tells of each new state and choice.

const LEVELS = ["line", "word", "character"];
const NEXT_VERDICT = { unchecked: "correct", correct: "wrong", wrong: "unchecked" };

const status = document.getElementById("status");
const refusals = JSON.parse(document.getElementById("refusals").textContent);

export const messages = status.dataset;

export function say(message, values = {}, failed = false) {
  status.textContent = message.replace(/\{(\w+)\}/g, (_, name) => values[name]);
  status.classList.toggle("failed", failed);
}

export class Proof extends EventTarget {
  /** Every line, word and character by its zone, each with its level and its line. */
  items = new Map();
  #chosen = null;
  #pending = Promise.resolve();
  #element;

  constructor(element) {
    super();
    this.#element = element;
  }

  show(state) {
    Object.assign(this, state);
    const visit = (item, depth, line) => [
      [item.zone, { ...item, level: LEVELS[Math.min(depth, 2)], line: line.zone }],
      ...item.parts.flatMap((part) => visit(part, depth + 1, line)),
    ];
    this.items = new Map(state.lines.flatMap((line) => visit(line, 0, line)));
    this.dispatchEvent(new Event("state"));
    this.choose(this.#chosen);
  }

  get chosen() {
    return this.items.get(this.#chosen);
  }

  get chosenLine() {
    return this.items.get(this.chosen?.line);
  }

  choose(zone) {
    this.#chosen = zone;
    this.dispatchEvent(new Event("choice"));
  }

  /** From unchecked to correct, to wrong, and round again. */
  turn(zone) {
    this.choose(zone);
    this.send(() => ({ action: "judge", zone, verdict: NEXT_VERDICT[this.items.get(zone).verdict] }));
  }

  /** One request at a time, each made from the state that the last one left. */
  send(makeAction, waiting) {
    const { marks, token } = this.#element.dataset;
    this.dispatchEvent(new Event("send"));
    this.#pending = this.#pending.then(async () => {
      if (waiting) say(waiting);
      this.#element.ariaBusy = "true";
      try {
        const body = JSON.stringify(makeAction());
        const response = await fetch(marks, { method: "POST", headers: { "X-CSRFToken": token }, body });
        const answer = await response.json().catch(() => null);
        // JSON is in English for everyone.
        if (!response.ok || !answer) throw new Error(answer ? refusals[answer.error] ?? answer.error : messages.reload);
        this.show(answer);
      } catch (error) {
        say(messages.notSaved, { cause: error.message }, true);
      }
      this.#element.ariaBusy = null;
    });
  }
}
