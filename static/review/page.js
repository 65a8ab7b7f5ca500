// Reviewing one page: its image with boxes to click and drag, and its words as buttons.

import { Boxes, flatten, look, sides } from "./boxes.js";

const NEXT_VERDICT = { unchecked: "correct", correct: "wrong", wrong: "unchecked" };
const NUDGES = { ArrowLeft: -2, ArrowRight: 2 };

const byId = (id) => document.getElementById(id);
const messages = byId("status").dataset;
// JSON is in English for everyone.
const REFUSALS = {
  "you are signed out; sign in again": messages.signedOut,
  "this page has been published anew; reload it": messages.outdated,
};
const { image, size, lines } = JSON.parse(byId("proof-data").textContent);
const viewer = OpenSeadragon({
  element: byId("image"),
  tileSources: image,
  drawer: "canvas",
  showNavigationControl: false,
  maxZoomPixelRatio: 8,
  animationTime: 0.3,
  gestureSettingsMouse: { clickToZoom: false },
  gestureSettingsTouch: { dblClickToZoom: false },
});
const boxes = new Boxes(viewer, size[0]);
const buttons = new Map();
let items = new Map();
let chosen = null;
let grip = null;
let pending = Promise.resolve();

function show(lines) {
  items = new Map(flatten(lines).map((item) => [item.zone, item]));
  boxes.draw([...items.values()]);
  const words = [...buttons.keys()].map((zone) => items.get(zone)).filter(Boolean);
  for (const word of words) {
    buttons.get(word.zone).className = look(word);
    buttons.get(word.zone).setAttribute("aria-label", `${word.text}: ${byId("text").dataset[look(word)]}`);
  }
  const checked = words.filter((word) => word.verdict !== "unchecked").length;
  say(messages.checked.replace("{checked}", checked).replace("{total}", words.length));
  choose(chosen);
}

function say(message, failed = false) {
  byId("status").textContent = message;
  byId("status").classList.toggle("failed", failed);
}

function choose(zone) {
  chosen = items.has(zone) ? zone : null;
  boxes.choose(chosen);
  for (const [other, button] of buttons) button.classList.toggle("chosen", other === chosen);
  byId("restore").disabled = !chosen;
}

/** One request at a time, each made from the state that the last one left. */
function send(makeAction) {
  const { marks, token } = byId("proof").dataset;
  pending = pending.then(async () => {
    try {
      const body = JSON.stringify(makeAction());
      const response = await fetch(marks, { method: "POST", headers: { "X-CSRFToken": token }, body });
      const answer = await response.json().catch(() => null);
      if (!response.ok || !answer) throw new Error(answer ? REFUSALS[answer.error] ?? answer.error : messages.reload);
      show(answer.lines);
    } catch (error) {
      boxes.draw([...items.values()]);
      say(messages.notSaved.replace("{cause}", () => error.message), true);
    }
  });
}

function turn(zone) {
  choose(zone);
  send(() => ({ action: "judge", zone, verdict: NEXT_VERDICT[items.get(zone).verdict] }));
}

function wordButton({ zone, text }) {
  const button = Object.assign(document.createElement("button"), { textContent: text || "…" });
  button.addEventListener("click", () => turn(zone));
  button.addEventListener("focus", () => {
    choose(zone);
    if (items.get(zone).box) boxes.reveal(items.get(zone));
  });
  button.addEventListener("keydown", (event) => {
    if (!(event.key in NUDGES) || event.altKey || event.metaKey || !items.get(zone).box) return;
    event.preventDefault();
    const edge = event.shiftKey ? "left" : "right";
    const to = () => Math.max(0, sides(items.get(zone).box)[edge] + NUDGES[event.key]);
    send(() => ({ action: "drag", zone, edge, to: to() }));
  });
  buttons.set(zone, button);
  return button;
}

const isUpright = (edge) => edge === "left" || edge === "right";

viewer.addHandler("canvas-press", ({ position }) => {
  grip = boxes.edgeAt(boxes.onPage(position));
  if (grip) grip.from = position;
});
viewer.addHandler("canvas-drag", (event) => {
  if (!grip) return;
  event.preventDefaultAction = true;
  // A hand that trembles while it clicks has not dragged.
  if (grip.to === undefined && event.position.distanceTo(grip.from) < 3) return;
  const point = boxes.onPage(event.position);
  grip.to = Math.max(0, Math.round(isUpright(grip.edge) ? point.x : point.y));
  boxes.reshape(grip.item.zone, { ...sides(grip.item.box), [grip.edge]: grip.to });
});
viewer.addHandler("canvas-drag-end", (event) => {
  event.preventDefaultAction = Boolean(grip);
});
viewer.addHandler("canvas-click", ({ position, quick }) => {
  const item = quick && grip?.to === undefined && boxes.itemAt(boxes.onPage(position));
  if (item) {
    turn(item.zone);
    buttons.get(item.zone)?.scrollIntoView({ block: "nearest" });
  }
});
viewer.addHandler("canvas-release", () => {
  if (grip?.to === undefined) return;
  const { item, edge, to } = grip;
  choose(item.zone);
  say(messages.realigning);
  send(() => ({ action: "drag", zone: item.zone, edge, to }));
});
viewer.addHandler("open-failed", () => say(messages.noImage, true));
viewer.canvas.addEventListener("pointermove", (event) => {
  const { left, top } = viewer.canvas.getBoundingClientRect();
  const point = boxes.onPage(new OpenSeadragon.Point(event.clientX - left, event.clientY - top));
  const edge = boxes.edgeAt(point)?.edge;
  const resize = edge && (isUpright(edge) ? "ew-resize" : "ns-resize");
  viewer.canvas.style.cursor = resize || (boxes.itemAt(point) ? "pointer" : "");
});

byId("zoom-in").addEventListener("click", () => viewer.viewport.zoomBy(1.6).applyConstraints());
byId("zoom-out").addEventListener("click", () => viewer.viewport.zoomBy(1 / 1.6).applyConstraints());
byId("accept").addEventListener("click", () => send(() => ({ action: "accept" })));
byId("restore").addEventListener("click", () => send(() => ({ action: "restore", zone: chosen })));

for (const line of lines) {
  const row = Object.assign(document.createElement("p"), { dir: "auto" });
  row.append(...(line.parts.length ? line.parts.map(wordButton) : [line.text]));
  byId("text").append(row);
}
show(lines);

viewer.addOnceHandler("open", () => {
  // Begin at the top of the writing, as wide as the view.
  const edges = lines.map((line) => sides(line.box.map((n) => n / size[0])));
  const left = Math.min(...edges.map((edge) => edge.left)) - 0.02;
  const width = Math.max(...edges.map((edge) => edge.right)) + 0.02 - left;
  const top = Math.min(...edges.map((edge) => edge.top)) - 0.02;
  const height = width / viewer.viewport.getAspectRatio();
  viewer.viewport.fitBounds(new OpenSeadragon.Rect(left, top, width, height), true);
  const named = [...buttons].find(([zone]) => `#${encodeURIComponent(zone)}` === location.hash);
  named?.[1].focus();
});
