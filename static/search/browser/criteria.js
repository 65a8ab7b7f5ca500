// What the parameters ask for, and the documents that pass. See edition/search/query/criteria.py.

import { contents, file, filled, language, Refusal, refuse, rules, wording } from "./files.js";
import { by, grouped, lastPassing } from "./lists.js";
import { isInPeriod } from "./periods.js";

const MOST_OFFERED = 100;
const MOST_NAMED = 20;

/** `given` has the parameters that are not empty. */
export async function readCriteria(given, documents) {
  for (const name of rules.filters) if ([...(given[name] ?? "")].length > rules.most.length) refuse(`length of ${name}`);
  for (const [name, values] of Object.entries(rules.choices)) if (given[name] && !values.includes(given[name])) refuse(name);
  if (given.document && !documents.some(({ id }) => id === given.document)) refuse("document", { id: given.document });
  const collection = given.collection && currentSlug(given.collection);
  if (!/^(?!0+$)\d{1,9}$/.test(given.page ?? 1)) refuse("page");
  const criteria = {
    scope: rules.roles[0],
    order: given.document || given.view === "table" ? "position" : "relevance",
    ...given,
    collection,
    exact_spelling: Boolean(given.spelling),
    entityNumber: given.entity && (await entityNumber(given.entity)),
  };
  if (given.version) checkVersion(criteria, documents);
  if (given.match === "stem") refuse("stem");
  return criteria;
}

function currentSlug(slug) {
  const found = contents.collections.find((each) => each.slug === slug || each.former.includes(slug));
  if (found) return found.slug;
  throw new Refusal(`${filled(wording.refusals.collection, { slug: slug.slice(0, 200) })} ${wording.refusals["collection advice"]}`);
}

/** -1 if no passage names it. */
async function entityNumber(path) {
  const { files, in_each } = contents.entities;
  const number = lastPassing(files, ([first]) => first <= path);
  const place = number < 0 ? -1 : (await file(files[number][1])).findIndex(([each]) => each === path);
  return place < 0 ? -1 : number * in_each + place;
}

/** Its path and its label. */
export async function entity(number) {
  const { files, in_each } = contents.entities;
  return (await file(files[Math.floor(number / in_each)][1]))[number % in_each];
}

export const rolesOf = ({ scope, version }) => (version ? rules.version_roles : rules.roles).filter((role) => [role, "all"].includes(scope));

export const versionOf = (document, { version }) => document.versions.find(({ id }) => id === version);

export const admits = (criteria, document) => passes(criteria, document) && (!criteria.version || versionOf(document, criteria));

/** Whether it has the version or not. */
function passes(criteria, document) {
  return (
    [["document", "id"], ["author", "author"], ["language", "language"]].every(([name, key]) => [undefined, document[key]].includes(criteria[name])) &&
    (!criteria.collection || document.collections.includes(criteria.collection)) &&
    (!criteria.date || isInPeriod(document, criteria.date)) &&
    (!criteria.entity || Object.values(document.entities).some((numbers) => numbers.includes(criteria.entityNumber)))
  );
}

/** The one that is asked for and the commonest others. See edition/search/hits/versions.py. */
export function versionsInScope(criteria, documents) {
  const all = documents.filter((each) => passes(criteria, each)).flatMap(({ id, versions }) => versions.map((each) => ({ ...each, document: id })));
  const offers = Array.from(grouped(all, ({ id }) => id), ([id, alike]) => {
    const least = (key) => alike.map((each) => each[key]).reduce((a, b) => (b < a ? b : a));
    const labels = new Set(alike.map((each) => each.labels[language]));
    const label = labels.size > 1 ? id : [...labels][0];
    return { id, label, kind: least("kind"), documents: alike.length, place: [least("document"), least("position"), id] };
  });
  return offers
    .sort(by((offer) => [-offer.documents, ...offer.place]))
    .filter((offer, n) => n < MOST_OFFERED || offer.id === criteria.version)
    .sort(by((offer) => [offer.kind !== "witness", offer.kind, ...offer.place]));
}

function checkVersion(criteria, documents) {
  if (!rolesOf(criteria).length) refuse("version scope", criteria);
  if (documents.some((document) => admits(criteria, document))) return;
  const said = (name, values) => filled(wording.refusals[name], values);
  const others = versionsInScope(criteria, documents).map(({ id }) => id);
  const first = others.slice(0, MOST_NAMED).join(", ");
  const ids = others.length > MOST_NAMED ? said("more versions", { ids: first }) : first;
  throw new Refusal(`${said("version", { id: criteria.version })} ${said(ids ? "other versions" : "no other versions", { ids })}`);
}
