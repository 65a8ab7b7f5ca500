// The reading view: which layer, version and part a query means, and what it cites or marks.

import { narrowCitation } from "./citation.js";
import { markText, marks, reveal, seekMarks } from "./marks.js";
import { quoted, safePath } from "./names.js";
import { asked, folder, isHere, isStated, leadTo, notice, placesOf, settings, stated } from "./variants.js";

const firstPart = (version) => new Map(settings.versions).get(version) ?? 1;
const anchorOf = ({ ref, numbering }) => ["ref", numbering, ref.trim().split(/\s+/).join("_")].filter(Boolean).join("-");
const places = () => (settings.has_places ? placesOf(folder) : { units: [], prefixes: [], names: [] });

/** As pairs, with nothing that goes without saying. */
function variant({ layer, lemmas, version }, part) {
  const isReplaced = version && layer === "reading";
  const named = { layer: !isReplaced && layer, lemmas, version, part: +part !== firstPart(version) && String(part) };
  return Object.entries(named).filter(([, value]) => value);
}

export async function arriveAtReading() {
  const view = Object.fromEntries(stated);
  let part = view.part ?? firstPart(view.version);
  let unit;
  if (asked.get("ref")) {
    unit = unitOnThisPage() ?? (await import("./references.js")).findUnit(await places(), asked.get("ref"), asked.get("tree"));
    if (!unit) return notice("reference", asked.get("ref"));
    asked.set("ref", unit.ref);
    if (unit.numbering) asked.set("tree", unit.numbering);
  }
  const sought = ["heading", "anchor"].find((name) => asked.get(name));
  if (marks.length) part = settings.parts.findLastIndex((first) => first <= marks[0].passage) + 1 || 1;
  else if (unit) part = unit.part;
  else if (sought) part = (await places())[sought]?.[asked.get(sought)] ?? part;

  const wanted = variant(view, asked.get("part") || part);
  const hash = unit && !marks.length ? `#${encodeURIComponent(anchorOf(unit))}` : location.hash;
  if (!isHere(wanted)) return leadTo(wanted, hash);
  if (unit) cite(unit);
  if (hash !== location.hash) location.replace(hash);
  if (!marks.length) return;
  const marked = markText();
  reveal(marked);
  if (!marked.length) await seekMarks(isStated || view.layer || view.version ? [] : otherTexts(part));
}

function unitOnThisPage() {
  const own = Object.fromEntries(settings.variant);
  const unit = { ref: asked.get("ref"), numbering: asked.get("tree") ?? "", part: own.part ?? firstPart(own.version) };
  const name = document.getElementById(anchorOf(unit))?.getAttribute("aria-label");
  return name === citedAs(unit) ? unit : null;
}

const citedAs = ({ ref, numbering }) => `${numbering} ${ref}`.trim();

function otherTexts(part) {
  const layers = settings.layers.filter((layer) => layer !== settings.usual.layer).map((layer) => ({ layer }));
  return [...layers, ...settings.versions.map(([version]) => ({ version }))].map((view) => variant(view, part));
}

function cite(unit) {
  const own = document.getElementById(anchorOf(unit))?.pathname;
  narrowCitation(
    (place) => [place, citedAs(unit)].filter(Boolean).join(", "),
    (url) => {
      url.pathname = (own ?? url.pathname + quoted(safePath(`at/${unit.ref}/`))).replace(/\/$/, "");
      url.search = new URLSearchParams([...(unit.numbering ? [["tree", unit.numbering]] : []), ...url.searchParams]);
      return url;
    },
  );
}
