// What the page shows: the context that edition/search/pages/ gives to the same template.

import { search } from "./counting.js";
import { admits, readCriteria, rolesOf, versionOf, versionsInScope } from "./criteria.js";
import { counted, menus } from "./facets.js";
import { contents, file, filled, languageRoot, named, pattern, Refusal, rules, wording } from "./files.js";
import { describe } from "./hits.js";
import { grouped, records, sum } from "./lists.js";
import { intcomma, render } from "./templates.js";

const MOST_DOCUMENTS = 50;

/** The HTML of search/_main.html. */
export async function answer(parameters) {
  const given = Object.fromEntries([...new Map(parameters)].filter(([, value]) => value));
  const parts = (await Promise.all(contents.parts.map(file))).map((part) => ({ ...part, documents: records(part.documents) }));
  const documents = parts.flatMap((part) => part.documents);
  const keeps = ["scope", "order", "view", ...rules.filters].filter((name) => given[name] && name !== "section" && name !== "version");
  let context = { kept: { items: keeps.map((name) => [name, given[name]]) } };
  let criteria = { document: given.document, version: given.version };
  if (given.q?.replace(pattern(rules.classes.space), "")) {
    try {
      criteria = await readCriteria(given, documents);
      Object.assign(context, await results(criteria, given, parts, documents));
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      [context, criteria] = [{ error: error.message }, { version: given.version }];
    }
  }
  const versions = versionsInScope(criteria, documents);
  return render(wording.template, {
    ...context, versions, parameters,
    version: versions.find(({ id }) => id === criteria.version),
    sections: { items: Object.entries(wording.names.section) },
    request: { GET: given },
    static_copy: true,
  });
}

const totalOf = (passages) => sum(passages.map(({ hits }) => hits.length));

async function results(criteria, given, parts, documents) {
  const inScope = await search(criteria, parts);
  const passages = inScope(criteria.scope, criteria.order);
  const total = totalOf(passages);
  const is_table = given.view === "table";
  const length = is_table ? rules.most.tabled : rules.most.listed;
  const pager = pagerOf(Number(given.page ?? 1), Math.ceil(total / length) || 1);
  const changed = (name, value) => String(new URLSearchParams(Object.entries({ ...given, [name]: value, page: "" }).filter(([, value]) => value)));
  const [hits, lists, gap] = await Promise.all([
    shown(passages, (pager.number - 1) * length, length, criteria),
    menus(criteria, passages, total, documents, changed),
    criteria.match && gapOf(criteria, documents),
  ]);
  const byDocument = counted(passages, ({ document }) => [document]);
  const scope = (name) => {
    const count = name === criteria.scope ? total : totalOf(inScope(name));
    return { name, count, label: filled(wording.scopes[name], { number: intcomma(count) }) };
  };
  return {
    criteria, pager, is_table, gap,
    tally: { total, is_exact: true },
    scopes: rolesOf({ ...criteria, scope: "all" }).map(scope).filter(({ name, count }) => count || name === criteria.scope),
    own_scope: scope(criteria.scope),
    groups: Array.from(grouped(hits, ({ document }) => document), ([document, own]) => [linked(document, own[0].heading), byDocument.get(document), own]),
    document_count: byDocument.size,
    menus: lists,
    has_refs: hits.some(({ ref }) => ref),
    has_pages: hits.some(({ page }) => page),
  };
}

const linked = (document, { address, date }) => ({ ...document, date, get_absolute_url: languageRoot + address });

async function shown(passages, start, length, criteria) {
  const described = [];
  for (const passage of passages) {
    if (start + length > 0 && start < passage.hits.length) described.push(describe(passage, Math.max(start, 0), start + length, criteria));
    start -= passage.hits.length;
  }
  return (await Promise.all(described)).flat();
}

function pagerOf(asked, pages) {
  const number = Math.min(asked, pages);
  return {
    number,
    paginator: { num_pages: pages, ELLIPSIS: "…" },
    has_other_pages: pages > 1,
    has_previous: number > 1,
    has_next: number < pages,
    previous_page_number: number - 1,
    next_page_number: number + 1,
  };
}

/** The documents that have no lemmas. */
async function gapOf(criteria, documents) {
  const searched = new Map(documents.filter((each) => admits(criteria, each)).map((each) => [each.id, each]));
  const lacking = (await file(contents.lemmas.lacking)).filter(([id]) => searched.has(id));
  const first = lacking.slice(0, MOST_DOCUMENTS).map(([id, address]) => {
    const document = searched.get(id);
    return [linked(document, { address }), named("language in a sentence", (versionOf(document, criteria) ?? document).language)];
  });
  return lacking.length && { lacking: lacking.length, searched: searched.size, first };
}
