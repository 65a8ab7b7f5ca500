// The library's filters and orders, as edition/views/filters.py has them.

import { folded } from "../folding.js";
import { counted, element, fillForm, given, paged, worded } from "./common.js";
import { fetched, folder, languageRoot, notice, unseen } from "../variants.js";

const ACTIONS = { correspondent: "", sender: "sent", recipient: "received" };
const FILTERS = ["q", "author", "language", "collection", "from", "to", ...Object.keys(ACTIONS)];
const MOST_WORDS = 8;

export async function arrive(byVariant) {
  const list = document.querySelector(".shelf, .catalogue");
  if (!list || ![...FILTERS, "sort"].some(given)) return byVariant();
  const index = await unseen(fetched(`${languageRoot}library.json`));
  const [order, collection] = [new Map(Object.entries(index.orders)).get(given("sort") || "title"), index.collections[given("collection")]];
  const hasYears = ["from", "to"].every((name) => /^(-?\d+)?$/.test(given(name)));
  if (!order || !hasYears || (given("collection") && !collection)) return notice("view");

  const entries = withBooks(order.filter(fitting(index, collection)), index);
  const shown = paged(entries, index, list);
  list.className = "catalogue";
  list.innerHTML = shown.map((number) => index.html[number]).join("");
  if (FILTERS.some(given) || shown[0] !== entries[0]) {
    for (const part of document.querySelectorAll(".front-text, nav.collections")) part.hidden = true;
  }
  const [form, tally] = [document.querySelector("main form.toolbar"), document.querySelector(".tally")];
  const menu = form.elements.correspondent;
  if (menu && given("correspondent") && ![...menu.options].some(({ value }) => value === given("correspondent"))) {
    menu.add(new Option(nameOf(index, given("correspondent")), given("correspondent")));
  }
  fillForm(form, [...FILTERS, "sort"]);
  tally.innerHTML = [...remarks(index, entries.length, collection)].join(" · ");
  form.hidden = tally.hidden = false;
}

const named = (index, value) => index.correspondents.filter(([, , entity, label]) => entity === value || label === value);
const nameOf = (index, value) => named(index, value).map((row) => row[3]).sort()[0] ?? value;

function fitting(index, collection) {
  const words = given("q").split(/\s+/).slice(0, MOST_WORDS).map((word) => folded(word.replace(/^[\p{Quotation_Mark}\p{Ps}]+/u, ""), index.letters));
  const sets = Object.keys(ACTIONS).filter(given).map((name) => {
    return new Set(named(index, given(name)).filter(([, action]) => !ACTIONS[name] || action === ACTIONS[name]).map(([number]) => number));
  });
  if (collection) sets.push(new Set(collection.members));
  return (number) => {
    const document = index.documents[number];
    // A day is a number such as 18500324.
    return words.every((word) => document.words.includes(word))
      && ["author", "language"].every((name) => !given(name) || document[name] === given(name))
      && (!given("from") || (document.last !== null && document.last >= given("from") * 10_000))
      && (!given("to") || (document.first !== null && document.first < (+given("to") + 1) * 10_000))
      && sets.every((set) => set.has(number));
  };
}

/** A book is one entry, in the place of its first text, unless only some of its texts fit. */
function withBooks(numbers, { books, documents }) {
  const entries = new Map(numbers.map((number) => [number, number]));
  for (const [book, [first, ...others]] of [...books.entries()].filter(([, texts]) => texts.every((text) => entries.has(text)))) {
    for (const text of others) entries.delete(text);
    if (entries.has(first)) entries.set(first, documents.length + book);
  }
  return [...entries.values()];
}

function* remarks(index, total, collection) {
  const { words } = index;
  yield given("author") ? counted(words.author, total, { author: given("author") }) : counted(words.total, total);
  for (const name of Object.keys(ACTIONS).filter(given)) yield worded(words[name], { name: nameOf(index, given(name)) });
  if (collection) yield element("a", { href: languageRoot + collection.address, dir: "auto" }, collection.label).outerHTML;
  if (FILTERS.some(given)) yield element("a", { href: folder }, words.all).outerHTML;
}
