// The unit that a typed reference means, by the rules of edition/addresses/references.py.

import { folded } from "./folding.js";

const RANGE = /\s*(?:[-–—]|ff?\b\.?|sqq?\b\.?).*/;
const SPAN = /^([^-–]*\d[^-–]*–.*|[^-–]*\d[.,:][^-–]*-[^-–]*)$/;
const CTS_WORK = /^(urn:cts:[^:]+:[^:]+):(.*)$/i;
const ROMAN = /^m{0,3}(?:cm|cd|d?c{0,4})(?:xc|xl|l?x{0,4})(?:ix|iv|v?i{0,4})$/;
const VALUES = { i: 1, v: 5, x: 10, l: 50, c: 100, d: 500, m: 1000 };

/** `I.22`, `1, 22` and `01:22` are all `1 22`. */
export function keyOf(text, letters) {
  const parts = text.toLowerCase().match(/~|\p{Nd}+|[\p{L}\p{Co}][\p{L}\p{M}\p{Co}]*/gu) ?? [];
  return parts.map((part) => {
    if (!ROMAN.test(part)) return folded(part, letters).replace(/^0+(?=\d)/, "");
    const values = [...part].map((letter) => VALUES[letter]);
    return values.reduce((sum, value, index) => sum + (value < values[index + 1] ? -value : value), 0);
  }).join(" ");
}

export const firstOfRange = (typed) => typed.replace(RANGE, "");

/** `places` is a document's places.json. Without `tree`, every numbering is tried in its turn. */
export function findUnit(places, typed, tree) {
  const key = (text) => keyOf(text, places.letters);
  const every = places.units.map(([ref, numbering, part, label, title, kind, parent]) => ({ ref, numbering, part, label, title, kind, parent, key: key(ref) }));
  const units = every.filter(({ numbering }) => !tree || numbering === tree);
  const first = units.filter(({ numbering }) => numbering === units[0].numbering);
  const words = [...places.names, ...new Set(every.map(({ kind }) => kind))].flatMap((name) => key(name).split(" ")).filter((word) => !/^\d+$/.test(word));

  function* meanings(text) {
    yield text;
    const [, work, rest] = text.toLowerCase().match(CTS_WORK) ?? [];
    if (work) {
      if (places.prefixes.some((prefix) => `${prefix}.`.toLowerCase().startsWith(`${work}.`))) yield* meanings(text.slice(-rest.length));
      return;
    }
    const bare = key(text).split(" ").filter((part) => part.length < 2 || !words.some((word) => word.startsWith(part)));
    for (const each of [key(text), bare.join(" ")]) {
      if (each !== key(text)) yield each;
      for (const prefix of places.prefixes.map(key)) if (each.startsWith(`${prefix} `)) yield each.slice(prefix.length + 1);
    }
  }

  function find(text) {
    for (const ref of meanings(text)) {
      const sought = key(ref);
      const found = units.filter((unit) => unit.key === sought && (!SPAN.test(text) || RANGE.test(unit.ref)));
      const exact = found.find((unit) => unit.ref === ref);
      if (found.length) return exact ?? (/^\d+$/.test(ref) ? numberedThrough(first, ref) : null) ?? found[0];
    }
    const titled = units.filter(({ title }) => title && key(text) && key(title) === key(text));
    return titled.find(({ title }) => title === text) ?? titled[0] ?? numberedThrough(first, text);
  }

  return find(typed.trim()) ?? find(firstOfRange(typed).trim());
}

/** Verses that are counted through a whole play need no act and scene. */
function numberedThrough(units, label) {
  const alike = units.filter((unit) => unit.label === label);
  if (alike.length !== 1) return null;
  const kin = units.filter(({ kind }) => kind === alike[0].kind);
  const count = (name) => new Set(kin.map((unit) => unit[name])).size;
  return count("parent") > 1 && count("label") > 0.9 * kin.length ? alike[0] : null;
}
