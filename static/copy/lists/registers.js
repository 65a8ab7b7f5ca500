// Finding, narrowing and ordering in the registers, as entities/views/registers.py has it.

import { folded } from "../folding.js";
import { changed, counted, element, figure, fillForm, given, paged } from "./common.js";
import { fetched, languageRoot, settings, unseen } from "../variants.js";

const MOST_WORDS = 10;
const MOST_CATEGORIES = 30;

export async function arrive(byVariant) {
  // It is empty where all registers are searched.
  const kind = settings.folder.split("/")[1];
  const byMentions = given("sort") === "mentions";
  if (!given("q") && !(kind && (given("type") || byMentions))) return byVariant();
  const index = await unseen(fetched(`${languageRoot}entities/registers.json`));
  if (!kind) {
    document.querySelector(".registers").replaceWith(document.getElementById("found").content);
    document.querySelector(".open-data").remove();
  }
  const table = document.querySelector("table.register");
  if (!table) return;

  const entities = index.entities.map(([kind, category, mentions, words], number) => ({ kind, category, mentions, words, number }));
  const ordered = byMentions ? entities.toSorted((a, b) => b.mentions - a.mentions) : index.order.map((number) => entities[number]);
  const words = (folded(given("q"), index.letters).match(/[\p{L}\p{N}\p{Co}&]+/gu) ?? []).slice(0, MOST_WORDS);
  const found = ordered.filter((each) => (!kind || each.kind === kind) && words.every((word) => folded(each.words).includes(word)));
  const listed = found.filter(({ category }) => !given("type") || category === given("type"));

  showRows(table, paged(listed, index, table), index, kind);
  showOrder(table, byMentions);
  showCategories(found, index);
  const tally = document.querySelector(".register-bar p");
  const download = tally.querySelector("a");
  tally.innerHTML = given("q") ? counted(index.words.found, listed.length, { query: given("q") }) : counted(index.words.total, listed.length);
  if (download) tally.append(" · ", download);
  fillForm(document.querySelector(".register-head form"), byMentions ? ["q", "sort"] : ["q"]);
}

function showRows(table, shown, index, kind) {
  const [body] = table.tBodies;
  body.innerHTML = shown.map(({ number }) => index.html[number]).join("");
  const most = Math.max(...shown.map(({ mentions }) => mentions));
  for (const [position, row] of [...body.rows].entries()) {
    row.querySelector(".share span")?.style.setProperty("width", `${Math.round((100 * shown[position].mentions) / most)}%`);
    if (kind) row.querySelector(".of-kind").remove();
  }
}

function showOrder(table, byMentions) {
  const [name, mentions] = table.querySelectorAll("thead a");
  name.href = changed({ sort: "name" });
  mentions.href = changed({ sort: "mentions" });
  name.parentElement.ariaSort = byMentions ? null : "ascending";
  mentions.parentElement.ariaSort = byMentions ? "descending" : null;
}

function showCategories(found, index) {
  const sizes = new Map();
  for (const { category } of found) sizes.set(category, (sizes.get(category) ?? 0) + 1);
  const present = index.categories.filter(([name]) => sizes.has(name)).sort(([a], [b]) => sizes.get(b) - sizes.get(a));
  const chips = present.slice(0, MOST_CATEGORIES).map(([name, label]) => {
    const isChosen = name === given("type");
    const properties = { className: "chip", dir: "auto", href: changed({ type: isChosen ? "" : name }), ariaCurrent: isChosen ? "true" : null };
    return element("a", properties, `${label} `, element("span", { className: "count" }, figure(sizes.get(name))));
  });
  document.querySelector(".register-bar nav")?.replaceChildren(...chips);
}
