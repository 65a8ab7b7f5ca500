// The lemmas that a typed word means, by the tables of edition/search/query/lemmas.py.

import { contents, file, has, pattern, rules } from "./files.js";
import { queryWords, withAccents } from "./folding.js";
import { matching, resembling } from "./lexicon.js";
import { hasWildcard } from "./syntax.js";

export const typedLemmas = (text) => text.split(" ").filter((word) => queryWords(word).length);

export async function lemmaSteps({ words, slop, edits }, isExact) {
  const tables = await file(contents.lemmas[isExact ? "exact" : "folded"]);
  const [forms, verbatim] = [new Map(tables.forms), new Map(tables.verbatim)];

  function meant(typed) {
    const form = compared(typed, isExact);
    const isPattern = !edits && hasWildcard(form);
    const alike = edits ? resembling(form, edits, [...forms.keys()]) : isPattern ? matching(form, [...forms.keys()]) : [form];
    const pointers = isPattern && has(typed, tables.step) ? matching(typed, [...verbatim.keys()]) : [];
    return [
      ...alike.flatMap((each) => forms.get(each) ?? []).filter(([spelt]) => edits || hasAccentsOf(typed, spelt)),
      ...[typed, ...pointers].flatMap((each) => verbatim.get(each) ?? []),
    ];
  }

  function step(start, end) {
    const [mustOpen, mustClose] = [slop === 1 && start > 0, slop === 1 && end < words.length];
    const names = meant(words.slice(start, end).join("+")).filter(([, , opens, closes]) => opens >= mustOpen && closes >= mustClose);
    return { start, end, words: [...new Set(names.map(([, key]) => key))] };
  }

  return words.flatMap((word, start) => {
    const steps = [word === "*" ? { start, end: start + 1, words: null } : step(start, start + 1)];
    for (let end = start + 2; end <= Math.min(start + tables.most_parts, words.length); end++) {
      if (!words.slice(start, end).some(hasWildcard)) steps.push(step(start, end));
    }
    return steps;
  });
}

function compared(name, isExact) {
  if (isExact) return name.normalize("NFC").replaceAll("(", "[").replaceAll(")", "]");
  return name.split("+").map((part) => queryWords(part).join("")).filter(Boolean).join("+");
}

function hasAccentsOf(typed, name) {
  const { letter, combining } = rules.classes;
  const [wanted, present] = [withAccents(typed), withAccents(name)];
  let next = 0;
  const follows = (sign) => (next = present.indexOf(sign, next) + 1);
  return !has(wanted, combining) || wanted.match(pattern(`${letter}|${combining}`)).every(follows);
}
