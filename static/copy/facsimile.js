// The page view: the line that a query cites, what it marks, and the switches that need no other file.

import { SWITCHES, remember } from "../js/address.js";
import { narrowCitation } from "./citation.js";
import { markText, marks, nodesIn, reveal, seekMarks, wrap } from "./marks.js";
import { asked, folder, isHere, languageRoot, leadTo, leave, notice, settings, stated } from "./variants.js";

// Each with the value that is not the usual one, and the class that shows it.
const IN_PLACE = { outlines: ["on", "outlined"], tracing: ["on", "traced"], paratext: ["off", "without-paratext"] };
const LASTING = `${SWITCHES}, .turning a[rel], .thumbnails a, .line-mark`;

const opening = document.querySelector(".opening");
const named = (zone, kind) => [...opening.querySelectorAll(`${kind}[data-zone="${CSS.escape(zone)}"]`)];

export async function arriveAtPage() {
  if (!isHere(stated)) return leadTo(stated);
  setSwitches();
  for (const name of ["zone", "mark"]) if (asked.get(name)) remember(name, asked.get(name));
  if (asked.get("zone")) return citeZone(asked.get("zone"));
  if (!marks.length) return;
  const marked = markText();
  reveal(marked);
  for (const mark of marked) outline(mark.closest("[data-zone]")?.dataset.zone);
  // A reader who has chosen this layer for this page is not sent away from it.
  const isChosen = asked.get("layer") || stated.some(([name]) => name === "layer") || document.referrer.startsWith(location.origin + folder);
  if (!marked.length && !isChosen) await seekMarks([[...stated, ["layer", "reading"]]]);
}

export function arriveAtPages(byVariant) {
  const label = asked.get("label")?.trim();
  if (!label) return byVariant();
  return Object.hasOwn(settings.labels, label) ? leave(languageRoot + settings.labels[label]) : notice("reference", label);
}

function setSwitches() {
  const lasting = new URLSearchParams(opening.dataset.lasting);
  for (const [name, [value]] of Object.entries(IN_PLACE)) {
    if (asked.get(name) !== value || !switchOf(name)) continue;
    turn(name);
    lasting.set(name, value);
  }
  opening.dataset.lasting = lasting;
  // The page view's own script works the other two.
  switchOf("paratext")?.removeAttribute("hidden");
  switchOf("paratext")?.addEventListener("click", (event) => {
    event.preventDefault();
    turn("paratext");
  });
}

const switchOf = (name) => document.querySelector(`[data-switch=${name}]`);

function turn(name) {
  const [value, className] = IN_PLACE[name];
  const isUnusual = opening.classList.toggle(className);
  switchOf(name).ariaCurrent = isUnusual === (value === "on") ? "true" : null;
  remember(name, isUnusual && value, LASTING);
}

function citeZone(cited) {
  const known = [...Object.keys(settings.regions), ...[...opening.querySelectorAll("[data-zone]")].map((each) => each.dataset.zone)];
  // An id changes when the file of its page is renamed, but only before the two hyphens.
  const ownPart = (id) => id.match(/--(.+)/s)?.[1];
  const zone = known.find((id) => id === cited) ?? known.find((id) => ownPart(cited) && ownPart(id) === ownPart(cited));
  if (!zone) {
    const template = document.getElementById("lost-zone");
    template.content.querySelector("bdi").textContent = cited.slice(0, 100);
    return template.replaceWith(template.content);
  }
  const inner = Object.hasOwn(settings.regions, zone) ? settings.regions[zone] : [];
  const selector = [zone, ...inner].map((id) => `.text [data-zone="${CSS.escape(id)}"]`).join();
  const texts = [...opening.querySelectorAll(selector)].flatMap((element) => nodesIn(element, NodeFilter.SHOW_TEXT));
  reveal([...new Set(texts)].map(wrap));
  outline(zone);
  const line = named(zone, "polygon")[0]?.dataset.line ?? named(zone, ".text ")[0]?.closest(".line")?.dataset.zone ?? zone;
  const number = opening.querySelector(`.line-mark[data-line="${CSS.escape(line)}"]`)?.dataset.number;
  narrowCitation(
    (place, patterns) => (Number(number) ? patterns.line.replace("{line}", number) : place),
    (url) => `${url}?${new URLSearchParams({ zone })}`,
  );
}

/** Its own shape, or else that of the line in which it stands. */
function outline(zone) {
  if (!zone) return;
  const [shape] = named(zone, "polygon");
  if (shape) shape.classList.add("marked");
  else outline(named(zone, ".text ")[0]?.parentElement.closest("[data-zone]")?.dataset.zone);
}
