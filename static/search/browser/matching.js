// Where a query matches, from the index alone. See edition/search/query/forms.py and matching.py.

import { rules } from "./files.js";
import { grouped } from "./lists.js";

/** A step is one word of the text, for the typed words from `start` up to `end`. With no `words` it is any. */
export const plainSteps = (term, index) =>
  Promise.all(term.words.map(async (word, n) => ({ start: n, end: n + 1, words: word === "*" ? null : await index.meant(word, term.edits) })));

/** Each has the positions of its `first` and `last` word, and the pieces `from` and `to` which it runs. */
export async function matches(term, steps, index) {
  const skips = term.slop > 1 || steps.some(({ words }) => !words);
  const wanted = [skips ? [rules.characters.barrier] : [], ...steps.map(({ words }) => words)];
  const [barriers, ...places] = await Promise.all(wanted.map((words) => words && index.positions(words)));

  function shortestEnd(first, row) {
    // Where the text may go on, after each number of typed words.
    const reached = [new Set([first])];
    steps.forEach(({ start, end }, n) => {
      for (const from of reached[start] ?? []) {
        const stop = Math.min(from + (start ? term.slop : 1), row.end);
        for (let at = from; at < stop && !barriers.has(at); at++) {
          if (!places[n] || places[n].has(at)) (reached[end] ??= new Set()).add(at + 1);
        }
      }
    });
    return reached[term.words.length] && Math.min(...reached[term.words.length]);
  }

  const found = [];
  let done = 0;
  for (const first of Uint32Array.from(steps.flatMap(({ start }, n) => (start ? [] : [...places[n]]))).sort()) {
    const row = index.rowAt(first);
    const end = first >= done && first < row.own && shortestEnd(first, row);
    if (!end) continue;
    found.push({ term, row, first, last: end - 1, from: index.pieces.get(first)?.[0], to: index.pieces.get(end - 1)?.[1] });
    done = end;
  }
  return found;
}

/** Of the matches in one passage, those that count. Each place does so once, whatever the layer. */
export function hitsAmong(query, found) {
  const present = new Set(found.map(({ term }) => term));
  const wanted = new Set(sought(query, present));
  const sorted = found.filter(({ term }) => wanted.has(term)).sort((a, b) => a.first - b.first || b.last - a.last);
  const kept = [];
  for (const [row, own] of grouped(sorted, ({ row }) => row)) {
    const earlier = kept.filter((other) => other.row.role === row.role);
    let done = 0;
    for (const match of own) {
      if (match.first < done) continue;
      done = match.last + 1;
      if (!earlier.some((other) => overlap(other, match))) kept.push(match);
    }
  }
  return kept;
}

function sought(query, present) {
  if (query.words) return present.has(query) ? [query] : [];
  const parts = (query.any ?? query.all).map((part) => sought(part, present));
  const fails = query.all && (parts.some((part) => !part.length) || query.none.some((part) => sought(part, present).length));
  return fails ? [] : parts.flat();
}

function overlap(earlier, later) {
  for (let piece = Math.max(earlier.from, later.from); piece < Math.min(earlier.to, later.to); piece++) {
    if (!later.row.apart[earlier.row.apart.length].includes(piece)) return true;
  }
  return false;
}
