// Reviewing one page: its image, its text, and the buttons and keys that act on them.

import { Boxes } from "./boxes.js";
import { sides } from "./geometry.js";
import { Pointing } from "./pointing.js";
import { Proof, messages, say } from "./proof.js";
import { Text } from "./text.js";
import { offerTracing } from "./tracing.js";

const byId = (id) => document.getElementById(id);
// A click that a key has made has no count.
const isByKeys = (click) => !click.detail;

const state = JSON.parse(byId("proof-data").textContent);
const viewer = OpenSeadragon({
  element: byId("image"),
  tileSources: state.image,
  drawer: "canvas",
  showNavigationControl: false,
  keyboardNavEnabled: false,
  maxZoomPixelRatio: 8,
  animationTime: 0.3,
  // A press that does not move is a click, however slow the hand or the machine.
  clickTimeThreshold: Infinity,
  gestureSettingsMouse: { clickToZoom: false },
  gestureSettingsTouch: { dblClickToZoom: false },
});
viewer.canvas.role = "application";
viewer.canvas.ariaLabel = byId("image").dataset.label;

const proof = new Proof(byId("proof"));
const boxes = new Boxes(viewer, state.size[0]);
const pointing = new Pointing(proof, boxes, viewer);
const text = new Text(proof, byId("text"), (click) => pointing.take("assign", isByKeys(click)));
const tools = [...document.querySelectorAll("[data-tool]")];
offerTracing(proof, boxes);

function summarise() {
  const words = [...proof.items.values()].filter((item) => item.level === "word");
  const count = (...looks) => proof.lines.filter((line) => looks.includes(line.look)).length;
  say(messages.summary, {
    checked: words.filter((word) => word.verdict !== "unchecked").length,
    total: words.length,
    unfound: count("unfound", "wrong"),
    doubtful: count("doubtful"),
  });
}

proof.addEventListener("state", () => {
  boxes.draw(proof);
  byId("undo").disabled = !proof.canUndo;
  byId("next-line").disabled = !text.nextToLookAt;
  // The keys would stop working with the button that had the focus.
  if (document.activeElement.disabled) viewer.canvas.focus();
  summarise();
});
proof.addEventListener("choice", () => {
  const line = proof.chosenLine;
  boxes.choose([proof.chosen?.zone, line?.zone]);
  byId("restore").disabled = !line;
  byId("line-wrong").disabled = !line?.box;
  byId("line-wrong").ariaPressed = line?.verdict === "wrong";
  for (const button of tools) button.disabled = !line && pointing.needsLine(button.dataset.tool);
});
pointing.addEventListener("tool", ({ detail }) => {
  for (const button of tools) button.ariaPressed = button.dataset.tool === pointing.tool;
  if (pointing.tool) return;
  summarise();
  if (detail.returnsToText) text.focus(proof.chosen?.line);
});

const CLICKS = {
  "zoom-in": () => viewer.viewport.zoomBy(1.6).applyConstraints(),
  "zoom-out": () => viewer.viewport.zoomBy(1 / 1.6).applyConstraints(),
  "next-line": () => text.focus(text.nextToLookAt.zone),
  "show-text": ({ target }) => boxes.svg.classList.toggle("bare", !target.checked),
  "line-wrong"() {
    const { zone, verdict } = proof.chosenLine;
    proof.send(() => ({ action: "judge", zone, verdict: verdict === "wrong" ? "unchecked" : "wrong" }));
  },
  restore() {
    const { zone } = proof.chosenLine;
    proof.send(() => ({ action: "restore", zone }));
  },
  accept: () => proof.send(() => ({ action: "accept" })),
  undo: () => proof.send(() => ({ action: "undo" })),
};
for (const [id, onClick] of Object.entries(CLICKS)) byId(id).addEventListener("click", onClick);
for (const button of tools) {
  const name = button.dataset.tool;
  button.addEventListener("click", (click) => pointing.take(pointing.tool === name ? null : name, isByKeys(click)));
}

// Only while the focus is in it, so that they do not get in the way of a screen reader's own.
byId("proof").addEventListener("keydown", (event) => {
  const key = (event.ctrlKey || event.metaKey ? "control+" : "") + event.key.toLowerCase();
  const controls = [...byId("proof").querySelectorAll("[aria-keyshortcuts]")];
  const control = controls.find((each) => each.ariaKeyShortcuts.toLowerCase().split(" ").includes(key));
  if (event.altKey || !(control || (key === "escape" && pointing.tool))) return;
  event.preventDefault();
  if (control) control.click();
  else pointing.take(null);
});

viewer.addHandler("open-failed", () => say(messages.noImage, {}, true));
viewer.addOnceHandler("open", () => {
  const placed = state.lines.filter((line) => line.box);
  if (placed.length) {
    // Begin at the top of the writing, as wide as the view.
    const edges = placed.map((line) => sides(line.box.map((n) => n / state.size[0])));
    const left = Math.min(...edges.map((edge) => edge.left)) - 0.02;
    const width = Math.max(...edges.map((edge) => edge.right)) + 0.02 - left;
    const top = Math.min(...edges.map((edge) => edge.top)) - 0.02;
    const height = width / viewer.viewport.getAspectRatio();
    viewer.viewport.fitBounds(new OpenSeadragon.Rect(left, top, width, height), true);
  }
  text.focus([...proof.items.keys()].find((zone) => `#${encodeURIComponent(zone)}` === location.hash));
});

proof.show(state);
