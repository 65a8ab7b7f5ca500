// Selecting words of a passage, with the mouse or the arrows, and tagging them.

import { choose } from "./chooser.js";
import "./lists.js";
import { say, sendAndReload } from "./requests.js";

const text = document.getElementById("words");
const tagButton = document.getElementById("tag");
const takeBackButton = document.getElementById("take-back");
const picture = document.getElementById("picture");
const words = [...text.querySelectorAll("span")];
const startOf = (word) => Number(word.dataset.start);

// The selection reaches from the one to the other, either way.
let anchor = -1;
let focus = -1;
let selected = [];

function select(from, to) {
  if (!words[from] || words[from].parentElement !== words[to]?.parentElement) return;
  for (const word of selected) word.classList.remove("selected");
  [anchor, focus] = [from, to];
  selected = words.slice(Math.min(from, to), Math.max(from, to) + 1);
  for (const word of selected) word.classList.add("selected");
  words[to].scrollIntoView({ block: "nearest" });
  showInk();
  history.replaceState(null, "", `#at-${startOf(selected[0])}`);
  tagButton.disabled = false;
  takeBackButton.hidden = !selected[0].dataset.decision;
  document.getElementById("selected").value = [selectedText(), selected[0].title].filter(Boolean).join(" · ");
}

function showInk() {
  if (!picture) return;
  for (const mark of picture.querySelectorAll(".ink-mark")) mark.remove();
  const marks = [...new Set(selected.map((word) => word.dataset.ink).filter(Boolean))].map((place) =>
    Object.assign(document.createElement("span"), { className: "ink-mark", style: place }),
  );
  picture.firstChild.append(...marks);
  const [first] = marks;
  if (first) picture.scrollTo(first.offsetLeft + (first.offsetWidth - picture.clientWidth) / 2, first.offsetTop - picture.clientHeight / 2);
}

function selectedText() {
  const range = new Range();
  range.setStartBefore(selected[0]);
  range.setEndAfter(selected.at(-1));
  return range.toString().replace(/\s+/g, " ");
}

// With the rest of the name that it is known to be a part of.
function selectWhole(word) {
  const whole = word.dataset.mark ? words.filter((other) => other.dataset.mark === word.dataset.mark) : [word];
  select(words.indexOf(whole[0]), words.indexOf(whole.at(-1)));
}

function onAnotherLine(step) {
  const from = words[focus].getBoundingClientRect();
  const onward = step > 0 ? words.slice(focus + 1) : words.slice(0, focus).reverse();
  const others = onward.map((word) => [word, word.getBoundingClientRect()]).filter(([, box]) => Math.abs(box.top - from.top) > from.height / 2);
  const line = others.filter(([, box]) => Math.abs(box.top - others[0][1].top) < from.height / 2);
  line.sort(([, a], [, b]) => Math.abs(a.left - from.left) - Math.abs(b.left - from.left));
  return words.indexOf(line[0]?.[0]);
}

function move(key) {
  if (focus < 0) return 0;
  const forwards = text.dir === "rtl" ? -1 : 1;
  const across = { ArrowRight: forwards, ArrowLeft: -forwards }[key];
  return across ? focus + across : onAnotherLine(key === "ArrowDown" ? 1 : -1);
}

function tag() {
  if (!selected.length) return;
  const place = { ...text.dataset, start: startOf(selected[0]), end: Number(selected.at(-1).dataset.end) };
  const element = selected[0].dataset.element || "persName";
  choose({ words: selectedText(), element }, (meaning) => sendAndReload({ action: "tag", ...place, meaning }));
}

function takeBack() {
  const decision = Number(selected[0]?.dataset.decision);
  if (decision) sendAndReload({ action: "discard", decision }).then(say);
}

text.addEventListener("click", ({ target, shiftKey }) => {
  const dragged = getSelection();
  const touches = (word) => {
    const shared = dragged.getRangeAt(0).cloneRange();
    if (shared.comparePoint(word.firstChild, 0) === 0) shared.setStart(word.firstChild, 0);
    if (shared.comparePoint(word.firstChild, word.firstChild.length) === 0) shared.setEnd(word.firstChild, word.firstChild.length);
    return shared.toString() !== "";
  };
  const covered = dragged.isCollapsed ? [] : words.filter((word) => dragged.containsNode(word, true) && touches(word));
  if (shiftKey && anchor >= 0) select(anchor, words.indexOf(target));
  else if (covered.length) select(words.indexOf(covered[0]), words.indexOf(covered.at(-1)));
  else if (words.includes(target)) selectWhole(target);
  dragged.removeAllRanges();
});

const commands = { Enter: tag, t: takeBack, u: () => document.querySelector("[data-do=undo]").click() };

text.addEventListener("keydown", (event) => {
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  if (event.key.startsWith("Arrow")) {
    const to = move(event.key);
    select(event.shiftKey && anchor >= 0 ? anchor : to, to);
  } else if (event.key in commands) commands[event.key]();
  else return;
  event.preventDefault();
});

tagButton.addEventListener("click", tag);
takeBackButton.addEventListener("click", takeBack);

picture?.querySelector("img").addEventListener("load", showInk);

// No word has that id, or the browser would take the focus from the text.
const at = Number(location.hash.slice("#at-".length) || NaN);
const marked = words.find((word) => Number(word.dataset.end) > at);
if (marked) selectWhole(marked);
text.focus({ preventScroll: true });
