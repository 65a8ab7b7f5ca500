// Marking the stretches that `mark` names. Comments in the text say where each run of it stands.

import { addressOf, asked, leadTo, notice, unseen } from "./variants.js";

const OFFSETS = /^(\d+)\.(\d+)-(\d+)(~?)$/;

function extent(text) {
  const [, passage, start, end, isWhole] = text.match(OFFSETS) ?? [];
  return passage && { passage: +passage, start: +start, end: +end, isWhole };
}

export const marks = (asked.get("mark") ?? "").split(",").map(extent).filter(Boolean);
const within = (run) => marks.filter(({ passage, start, end }) => passage === run.passage && start < run.end && run.start < end);

export function nodesIn(element, kind) {
  const walker = document.createTreeWalker(element, kind);
  const nodes = [];
  while (walker.nextNode()) nodes.push(walker.currentNode);
  return nodes;
}

export function wrap(node) {
  const mark = document.createElement("mark");
  node.replaceWith(mark);
  mark.append(node);
  return mark;
}

/** Offsets count code points, as Python does. */
function markRun(node, run) {
  const letters = [...node.data];
  const inside = within(run);
  const isMarked = (index) => inside.some(({ start, end }) => start <= run.start + index && run.start + index < Math.min(end, run.end));
  const stretches = [];
  for (const [index, letter] of letters.entries()) {
    const state = Boolean(run.isWhole) || isMarked(index);
    if (stretches.at(-1)?.state === state) stretches.at(-1).node.data += letter;
    else stretches.push({ state, node: new Text(letter) });
  }
  node.replaceWith(...stretches.map((each) => each.node));
  return stretches.filter((each) => each.state && each.node.data.trim()).map((each) => wrap(each.node));
}

/** Gives the elements that it has made. */
export function markText() {
  return nodesIn(document.body, NodeFilter.SHOW_COMMENT).flatMap((comment) => {
    const run = extent(comment.data);
    return run && comment.nextSibling instanceof Text && within(run).length ? markRun(comment.nextSibling, run) : [];
  });
}

export function reveal(marked) {
  for (const mark of marked) mark.closest("details")?.setAttribute("open", "");
  if (!marked.length) return;
  marked[0].id = "mark";
  if (location.hash === "#mark") marked[0].scrollIntoView();
}

/** A search may have found what this layer lacks. Each of `others` is a variant of this page. */
export async function seekMarks(others) {
  for (const pairs of others) {
    const html = await unseen(fetch(addressOf(pairs)).then((answer) => answer.text()));
    const runs = [...html.matchAll(/<!--(.*?)-->/g)].map((found) => extent(found[1]));
    if (runs.some((run) => run && within(run).length)) return leadTo(pairs);
  }
  return notice("mark");
}
