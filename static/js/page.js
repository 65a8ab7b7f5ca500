// The page view: what the mouse, a finger and the keyboard do.

import { SWITCHES, remember } from "./address.js";
import { firstOf, light, lineMark, zonesOf } from "./lighting.js";
import { Viewer } from "./viewer.js";

const opening = document.querySelector(".opening");
const section = opening.querySelector(".facsimile");
const viewer = section && new Viewer(section, (shape) => choose(zonesOf(shape)));
const lineMarks = [...opening.querySelectorAll("article .line-mark")];
const words = [...opening.querySelectorAll("article .word")];

// What a click, a touch or a key has chosen stays lit when the mouse points at nothing.
let chosen = [];

function choose(zones) {
  chosen = zones;
  light(zones);
  viewer?.reveal(firstOf(zones, "polygon"));
  firstOf(zones, ".text ")?.scrollIntoView({ block: "nearest" });
}

opening.addEventListener("pointerover", ({ target }) => {
  const zones = zonesOf(target);
  light(zones.length ? zones : chosen);
});
opening.addEventListener("pointerleave", () => light(chosen));
opening.querySelector(".transcription").addEventListener("click", ({ target }) => choose(zonesOf(target)));

// The lines are one stop for the tab key, and arrows move among them.
function stopAt(current) {
  for (const mark of lineMarks) mark.tabIndex = mark === current ? 0 : -1;
}
const markedLine = zonesOf(document.getElementById("mark")).map(lineMark).find(Boolean);
stopAt(lineMarks.includes(markedLine) ? markedLine : lineMarks[0]);
for (const mark of lineMarks) {
  // A link to a line keeps the switches as they are.
  const query = new URLSearchParams(opening.dataset.lasting);
  query.set("zone", mark.dataset.line);
  mark.setAttribute("href", `?${query}#mark`);
  mark.addEventListener("focus", () => {
    stopAt(mark);
    if (mark.matches(":focus-visible")) choose([mark.dataset.line]);
  });
}

function stepLine(step, isOnImage) {
  const now = lineMarks.findIndex((mark) => chosen.includes(mark.dataset.line));
  const mark = lineMarks[now < 0 ? 0 : now + step];
  if (!mark) return;
  if (!isOnImage) mark.focus();
  choose([mark.dataset.line]);
}

function stepWord(step) {
  const now = words.findLastIndex((word) => word.dataset.zone === chosen[0]);
  const ahead = step > 0 ? words.slice(now + 1) : words.slice(0, now).reverse();
  const word = now < 0
    ? words.find((each) => zonesOf(each).includes(chosen[0]))
    : ahead.find((each) => each.dataset.zone !== chosen[0]);
  if (word) choose(zonesOf(word));
}

const forwards = document.querySelector(".turning").dir === "rtl" ? "ArrowLeft" : "ArrowRight";
function onKey(event) {
  const { key, target } = event;
  const isTaken = target.matches("input, select, textarea, .scrolls");
  if (!key.startsWith("Arrow") || event.altKey || event.ctrlKey || event.metaKey || isTaken) return;
  const isOnImage = Boolean(section?.contains(target));
  const isOnLine = isOnImage || target.matches(".line-mark") || chosen.length > 0;
  if (key === "ArrowUp" || key === "ArrowDown") {
    if (!isOnLine || event.shiftKey) return;
    stepLine(key === "ArrowDown" ? 1 : -1, isOnImage);
  } else if (event.shiftKey) {
    if (!isOnLine || !words.length) return;
    stepWord(key === forwards ? 1 : -1);
  } else {
    document.querySelector(`.turning [rel=${key === forwards ? "next" : "prev"}]`)?.click();
  }
  event.preventDefault();
}
addEventListener("keydown", onKey, true);
document.querySelector(".keys").hidden = !lineMarks.length;

// Outlines and the tracing only change the picture, so they need no new page.
function switchInPlace(name, className, onTurn = () => {}) {
  const link = document.querySelector(`[data-switch=${name}]`);
  if (!link) return;
  link.hidden = false;
  link.addEventListener("click", (event) => {
    event.preventDefault();
    const isOn = opening.classList.toggle(className);
    link.ariaCurrent = isOn ? "true" : null;
    remember(name, isOn && "on", `${SWITCHES}, .turning a[rel], .thumbnails a, .line-mark`);
    onTurn();
  });
  if (opening.classList.contains(className)) onTurn();
}

async function loadTracing() {
  if (viewer.shapes.querySelector(".tracing")) return;
  const group = document.createElementNS(viewer.shapes.namespaceURI, "g");
  group.classList.add("tracing");
  viewer.shapes.append(group);
  const response = await fetch(section.dataset.tracing);
  if (!response.ok) return;
  // The server has rebuilt it from groups and paths alone.
  const svg = new DOMParser().parseFromString(await response.text(), "image/svg+xml");
  for (const named of svg.querySelectorAll("[id]")) named.removeAttribute("id");
  group.append(...svg.documentElement.children);
}

switchInPlace("outlines", "outlined");
switchInPlace("tracing", "traced", loadTracing);
