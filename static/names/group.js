// The proposals of one group. A row shows its verdict at once, and the server's answer corrects it.

import { choose, whenClosed } from "./chooser.js";
import { isIdle, say, send, whenIdle } from "./requests.js";

const group = document.getElementById("group");
const more = document.getElementById("more");
const following = document.getElementById("following");
const rows = [...group.querySelectorAll("[data-key]")];
const STATES = { accept: "accepted", reject: "rejected", reopen: "undecided" };
const COMMANDS = { a: "accept", r: "reject", c: "choose", t: "reopen" };

let current = rows[0];
// As the server last told them.
let known = Object.fromEntries(rows.map((row) => [row.dataset.key, [row.dataset.state, row.querySelector(".verdict").textContent]]));
const isUndecided = (row) => row.dataset.state === "undecided";

function show(row, state, words) {
  row.dataset.state = state;
  row.querySelector(".verdict").textContent = words;
}

function makeCurrent(row) {
  if (row) [current.tabIndex, row.tabIndex, current] = [-1, 0, row];
}

function goTo(row) {
  if (!row) return;
  makeCurrent(row);
  row.focus({ preventScroll: true });
  row.scrollIntoView({ block: "nearest" });
}

async function request(action) {
  const answer = await send({ ...action, group: group.dataset.group, shown: Object.keys(known) });
  known = { ...known, ...answer.states };
  if (answer.counts) {
    for (const count of group.querySelectorAll("[data-count]")) count.textContent = answer.counts[count.dataset.count].toLocaleString(document.documentElement.lang);
  }
  if (isIdle()) {
    for (const row of rows) show(row, ...known[row.dataset.key]);
    if (answer.counts) more.hidden = rows.some(isUndecided) || !answer.counts.undecided;
  }
  return answer;
}

// An error stays in sight until the editor's next key, though later decisions are answered.
const tell = (answer) => (answer.error || answer.message) && say(answer);

function decide(verdict, scope, meaning) {
  const chosen = scope ? rows.filter(isUndecided) : [current];
  const which = scope === "group" ? { size: Number(group.dataset.size) } : { keys: chosen.map((row) => row.dataset.key) };
  for (const row of chosen) show(row, STATES[verdict], group.dataset[STATES[verdict]] ?? "");
  return request({ action: "decide", verdict, meaning, ...which });
}

function advance() {
  const at = rows.indexOf(current);
  goTo([...rows.slice(at), ...rows.slice(0, at)].find(isUndecided) ?? current);
}

function run(command, scope, entity) {
  say({});
  if (!current && scope !== "group") return;
  const { element, needsRecord } = group.dataset;
  const lacksValue = element === "date" ? !scope && !current.dataset.when : needsRecord && !entity;
  if (command === "choose" || (command === "accept" && lacksValue)) {
    if (element === "date" && scope) return;
    const words = (current?.querySelector("mark") ?? group.querySelector("h2")).textContent.trim();
    choose({ words, element, date: current?.dataset.when }, (meaning) => decide("accept", scope, meaning));
    return;
  }
  decide(command, scope, entity && { element, entity }).then(tell);
  if (command !== "reopen") advance();
}

async function undo() {
  const answer = await request({ action: "undo" });
  say(answer);
  goTo(rows.find(isUndecided) ?? current);
}

function onKey(event) {
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  const key = event.key.toLowerCase();
  const step = { arrowdown: 1, j: 1, arrowup: -1, k: -1 }[key];
  const candidate = /^[1-9]$/.test(key) && current?.querySelectorAll("[data-entity]")[key - 1];
  if (step) goTo(rows[rows.indexOf(current) + step]);
  else if (event.repeat) return;
  else if (key in COMMANDS) run(COMMANDS[key], event.shiftKey && key !== "t" ? "group" : undefined);
  else if (candidate) run("accept", undefined, candidate.dataset.entity);
  else if (key === "p") run("accept", "page");
  else if (key === "u") undo();
  else if (key === "n") whenIdle(() => setTimeout(() => (more.hidden ? following : more).click()));
  else return;
  event.preventDefault();
}

group.addEventListener("keydown", onKey);
group.addEventListener("focusin", ({ target }) => makeCurrent(target.closest("[data-key]")));
group.addEventListener("click", ({ target }) => {
  const button = target.closest("[data-do]");
  if (!button) return;
  goTo(button.closest("[data-key]"));
  run(button.dataset.do, button.dataset.scope, button.dataset.entity);
});
document.querySelector("[data-do=undo]").addEventListener("click", undo);
whenClosed(advance);
// The editor may have been quicker than this script.
makeCurrent(document.activeElement.closest("[data-key]"));
(current ?? following).focus({ preventScroll: true });
