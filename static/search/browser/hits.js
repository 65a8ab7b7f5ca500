// The hits that are shown, with their context and addresses. See edition/search/hits/locating.py.
// Offsets count characters as Python does, so a text is taken apart into an array of them.

import { sectionOf } from "./counting.js";
import { versionOf } from "./criteria.js";
import { file, languageRoot, pattern, root, rules } from "./files.js";
import { grouped, lastPassing } from "./lists.js";
import { regionsOf } from "./regions.js";

/** Those of one passage from `start` to `stop`, in the order of its text. */
export async function describe({ document, hits }, start, stop, criteria) {
  const stretches = grouped(hits, ({ row, first }) => `${row.start} ${stretchOf(row, first)}`).values();
  const placed = (await Promise.all(Array.from(stretches, (own) => inText(own, criteria)))).flat();
  placed.sort((a, b) => a.extents[0].start - b.extents[0].start);
  return placed.slice(start, stop).map((each) => described(each, document, versionOf(document, criteria)));
}

const stretchOf = (row, position) => Math.floor((position - row.start) / rules.stretch);

/** The hits begin in one stretch of one row. */
async function inText(hits, criteria) {
  const [{ row, first }] = hits;
  const [stretch, { texts }] = [stretchOf(row, first), row.document];
  const [, , name] = texts[lastPassing(texts, ([passage, number]) => (passage - row.passage || number - stretch) <= 0)];
  const { stretches, passages, pages, heading } = await file(name);
  const excerpt = unpacked(stretches[`${row.passage}.${stretch}`][row.excerpt]);
  const before = row.start + stretch * rules.stretch;
  return hits.map((hit) => {
    const words = [excerpt.offsets[2 * (hit.first - before)], excerpt.offsets[2 * (hit.last - before) + 1]];
    const span = criteria.match ? words : withBrackets(excerpt, row.passage, ...words);
    const extents = extentsOf(excerpt, ...span).map((each) => ({ ...each, passage: passages[each.number] }));
    return { hit, text: excerpt.text, span, extents, pages, heading };
  });
}

function unpacked({ text, extents, lengths }) {
  let [offset, reached] = [0, 0];
  return {
    text: [...text],
    offsets: lengths.map((length) => (offset += length)),
    runs: extents.map(([number, start, end]) => ({ number, start, from: reached, to: (reached += end - start) })),
  };
}

/** With any bracket that completes a pair, as in W[ildauer]. */
function withBrackets({ text, runs }, number, start, end) {
  const [opens, closes] = [rules.characters.opening, rules.characters.closing].map((signs) => (sign) => signs.includes(sign));
  const signs = text.slice(start, end).filter((sign) => opens(sign) || closes(sign));
  const own = runs.find((run) => run.number === number).from;
  return [start - (start > own && closes(signs[0]) && opens(text[start - 1])), end + (opens(signs.at(-1)) && closes(text[end]))];
}

function extentsOf({ text, runs }, start, end) {
  return runs.filter(({ from, to }) => from < end && start < to).map((run) => {
    const [from, to] = [Math.max(start, run.from), Math.min(end, run.to)];
    return { number: run.number, start: run.start + from - run.from, end: run.start + to - run.from, text: text.slice(from, to) };
  });
}

function described({ hit, text, span, extents, pages, heading }, document, version) {
  const [{ passage, start }] = extents;
  const [, ref, address] = passage.refs.findLast(([from]) => from <= start) ?? [];
  const variant = passage.variants.find(([from, to]) => from <= start && start < to)?.[2];
  const regions = regionsOf(extents, pages, version, variant);
  const isInPageView = !version && extents.some((each) => each.passage.page === regions[0]?.number);
  const inVersion = version ? `?${new URLSearchParams({ version: version.id })}` : "";
  const marks = extents.slice(0, rules.most.marks).map((each) => `${each.number}.${each.start}-${each.end}`);
  const context = contextIn(text, ...span);
  return {
    document, ref, variant, regions, context, heading,
    role: hit.row.role,
    section: sectionOf(hit),
    page: regions[0]?.page,
    language: (version ?? document).language,
    direction: directionOf(Object.values(context).join("")),
    url: `${languageRoot}${(isInPageView ? regions[0].page : heading).address}${version ? `${inVersion}&` : "?"}mark=${marks}#mark`,
    ref_url: ref && root + address + inVersion,
  };
}

/** See edition/text/context.py. */
function contextIn(text, start, end) {
  const [width, { barrier }] = [rules.most.context, rules.characters];
  const collapsed = (text) => text.replace(pattern(`[ \n\r${barrier}]+`), " ");

  function shortened(outwards) {
    const signs = [...collapsed(outwards.join("").split(barrier)[0])];
    const space = signs.lastIndexOf(" ", width);
    const kept = signs.length > width ? signs.slice(0, Math.max(space, width >> 1)) : signs;
    return kept.at(-1) === " " ? kept.slice(0, -1) : kept;
  }

  return {
    before: shortened(text.slice(Math.max(start - 2 * width, 0), start).reverse()).reverse().join(""),
    match: collapsed(text.slice(start, end).join("")),
    after: shortened(text.slice(end, end + 2 * width)).join(""),
  };
}

function directionOf(text) {
  const count = (source) => text.match(pattern(source))?.length ?? 0;
  return count(rules.classes.from_the_right) > count(rules.classes.from_the_left) ? "rtl" : "ltr";
}
