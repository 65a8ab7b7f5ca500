// A search: the passages that have hits, in their order. No text is fetched for it.

import { admits, rolesOf } from "./criteria.js";
import { file } from "./files.js";
import { queryWords } from "./folding.js";
import { Index } from "./index.js";
import { lemmaSteps, typedLemmas } from "./lemmas.js";
import { by, grouped, sum } from "./lists.js";
import { hitsAmong, matches, plainSteps } from "./matching.js";
import { parse, terms } from "./syntax.js";

// Of the ranking BM25: how soon repeats of a word stop counting, and how much length counts.
const [K, B] = [1.2, 0.75];

/** Gives a function from a scope to its passages, each as `{document, number, hits}`. */
export async function search(criteria, parts) {
  const [byLemma, isExact] = [criteria.match === "lemma", criteria.exact_spelling];
  const query = parse(criteria.q, byLemma ? typedLemmas : (text) => queryWords(text, isExact), isExact);
  const indexes = await openIndexes(criteria, parts, byLemma ? "lemmas" : isExact ? "exact" : "folded");
  const found = await Promise.all(terms(query).flatMap((term) => {
    const steps = byLemma && lemmaSteps(term, isExact);
    return indexes.map(async (index) => matches(term, await (steps || plainSteps(term, index)), index));
  }));
  const passages = [...grouped(found.flat(), ({ row }) => passageOf(row)).values()].filter(([{ row }]) =>
    admits(criteria, row.document) && (!criteria.entity || row.document.entities[row.passage]?.includes(criteria.entityNumber)));

  return (scope, order) => {
    const roles = rolesOf({ ...criteria, scope });
    const isWanted = (hit) => [undefined, sectionOf(hit)].includes(criteria.section) && [undefined, ...zoneTypesOf(hit)].includes(criteria.zone);
    const counted = passages.map((own) => {
      const hits = hitsAmong(query, own.filter(({ row }) => roles.includes(row.role))).filter(isWanted);
      return { document: own[0].row.document, number: own[0].row.passage, hits };
    }).filter(({ hits }) => hits.length);
    if (order) counted.sort(by(({ document, number }) => [document.order ?? Infinity, document.id, number]));
    return order === "relevance" ? ranked(counted, indexes.flatMap(({ rows }) => rows.filter(({ role }) => roles.includes(role)))) : counted;
  };
}

const passageOf = (row) => `${row.passage} ${row.document.id}`;

function openIndexes(criteria, parts, way) {
  const opened = parts
    .filter(({ documents }) => documents.some((document) => admits(criteria, document)))
    .flatMap(({ indexes, documents }) => indexes
      .filter((each) => each[0] === way && each[1] === (criteria.version ?? ""))
      .map(async ([, , name]) => new Index(await file(name), documents)));
  return Promise.all(opened);
}

function ranked(passages, rows) {
  const usual = sum(rows.map(({ length }) => length)) / rows.length;
  const byTerm = passages.map(({ hits }) => grouped(hits, ({ term }) => term));
  const having = grouped(byTerm.flatMap((own) => [...own.keys()]), (term) => term);
  const weight = ([term, hits]) => {
    const rarity = Math.log((rows.length + 1) / (having.get(term).length + 0.5));
    return (rarity * hits.length) / (hits.length + K * (1 - B + (B * hits[0].row.length) / usual));
  };
  const scores = new Map(passages.map((passage, n) => [passage, sum(Array.from(byTerm[n], weight))]));
  return passages.sort((a, b) => scores.get(b) - scores.get(a));
}

export const sectionOf = ({ row, first }) => row.sections.findLast(([, from]) => from <= first - row.start)?.[0] ?? "work";

export const zoneTypesOf = ({ row, first, last }) =>
  new Set(row.zones.filter(([, from, past]) => from <= last - row.start && first - row.start < past).map(([type]) => type));
