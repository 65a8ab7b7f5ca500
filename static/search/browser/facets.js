// The lists beside the results. See edition/search/facets/counting.py.

import { sectionOf, zoneTypesOf } from "./counting.js";
import { entity } from "./criteria.js";
import { contents, named, wording } from "./files.js";
import { grouped } from "./lists.js";
import { countPeriods } from "./periods.js";

const IN_SIGHT = 6;
const MOST_VALUES = 50;

/** Each value that the passages give, with its hits. */
export function counted(passages, values, weight = ({ hits }) => hits.length) {
  const counts = new Map();
  for (const passage of passages) for (const value of values(passage)) counts.set(value, (counts.get(value) ?? 0) + weight(passage));
  return counts;
}

/** `changed` gives the query of the same search with another value for a parameter. */
export async function menus(criteria, passages, total, documents, changed) {
  const byDocument = counted(passages, ({ document }) => [document]);
  const ofDocuments = (key) => counted(passages, ({ document }) => [document[key]]);
  const ofHits = (values) => counted(passages, ({ hits }) => hits.flatMap(values), () => 1);
  const inCollections = counted(passages, ({ document }) => document.collections);
  const collections = contents.collections.filter(({ slug, is_part }) => is_part && inCollections.has(slug));
  const [entities, labels] = await entitiesOf(passages, criteria);
  const listed = new Set([...commonest(byDocument).slice(0, MOST_VALUES + 2).map(([each]) => each), ...documents.filter(({ id }) => id === criteria.document)]);
  const facets = [
    ["document", ofDocuments("id"), titles(listed)],
    ["collection", collections.map(({ slug }) => [slug, inCollections.get(slug)]), (value) => contents.collections.find(({ slug }) => slug === value).label],
    ["section", ofHits(sectionOf)],
    ["author", ofDocuments("author"), String],
    ["date", countPeriods(byDocument, criteria.date)],
    ["language", ofDocuments("language")],
    ["zone", ofHits((hit) => [...zoneTypesOf(hit)])],
    ["entity", entities, (path) => labels.get(path) ?? path],
  ];
  return facets.flatMap(([name, counts, label = (value) => named(name, value)]) => {
    const values = (name === "date" ? counts : commonest(counts)).filter(([value]) => value);
    const chosen = criteria[name];
    if (!chosen && values.length < 2 && values.every(([, hits]) => hits >= total)) return [];
    const choices = values
      .filter(([value]) => value !== chosen)
      .slice(0, MOST_VALUES)
      .map(([value, hits]) => ({ label: label(value), hits, query: changed(name, value) }));
    const cut = name === "date" ? choices.length : IN_SIGHT;
    return {
      heading: wording.facets[name],
      chosen: chosen && { label: label(chosen), query: changed(name, "") },
      in_sight: choices.slice(0, cut),
      folded_away: choices.slice(cut),
    };
  });
}

const commonest = (counts) => [...counts].sort((a, b) => b[1] - a[1]);

/** The issues of a periodical all have one title. */
function titles(documents) {
  const alike = grouped(documents, ({ title }) => title);
  return (value) => {
    const { title, known_date, id } = [...documents].find(({ id }) => id === value);
    return alike.get(title).length > 1 ? `${title} (\u2066${known_date || id}\u2069)` : title;
  };
}

/** Only those that can be shown, since their names must be fetched. */
async function entitiesOf(passages, { entityNumber }) {
  const counts = counted(passages, ({ document, number }) => document.entities[number] ?? []);
  const shown = commonest([...counts].sort((a, b) => a[0] - b[0])).slice(0, MOST_VALUES + 1);
  const numbers = [...shown.map(([number]) => number), ...(entityNumber >= 0 ? [entityNumber] : [])];
  const names = await Promise.all(numbers.map(entity));
  return [shown.map(([, hits], n) => [names[n][0], hits]), new Map(names)];
}
