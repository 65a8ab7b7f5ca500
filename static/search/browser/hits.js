// The hits that are shown, with their context and addresses. See edition/search/hits/locating.py.
// Offsets count characters as Python does, so a text is taken apart into an array of them.

import { sectionOf } from "./counting.js";
import { versionOf } from "./criteria.js";
import { file, languageRoot, pattern, root, rules } from "./files.js";
import { lastPassing } from "./lists.js";
import { regionsOf } from "./regions.js";

/** Those of one passage from `start` to `stop`, in the order of its text. */
export async function describe({ document, number, hits }, start, stop, criteria) {
  const passage = await passageAt(document, number);
  const excerpts = passage.excerpts.map(unpacked);
  const placed = hits.map((hit) => {
    const excerpt = excerpts[hit.row.excerpt];
    const words = [excerpt.offsets[2 * (hit.first - hit.row.start)], excerpt.offsets[2 * (hit.last - hit.row.start) + 1]];
    const span = criteria.match ? words : withBrackets(excerpt, number, ...words);
    return { hit, excerpt, span, extents: extentsOf(excerpt, ...span) };
  });
  placed.sort((a, b) => a.extents[0].start - b.extents[0].start);
  const version = versionOf(document, criteria);
  return Promise.all(placed.slice(start, stop).map((each) => described(each, document, version)));
}

async function passageAt({ texts }, number) {
  const [first, name] = texts[lastPassing(texts, ([first]) => first <= number)];
  const { passages, pages, heading } = await file(name);
  return { ...passages[number - first], pages, heading };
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

async function described({ hit, excerpt, span, extents }, document, version) {
  for (const extent of extents) extent.passage = await passageAt(document, extent.number);
  const [{ passage, start }] = extents;
  const [, ref, address] = passage.refs.findLast(([from]) => from <= start) ?? [];
  const variant = passage.variants.find(([from, to]) => from <= start && start < to)?.[2];
  const regions = regionsOf(extents, version, variant);
  const isInPageView = !version && extents.some((each) => each.passage.page === regions[0]?.number);
  const inVersion = version ? `?${new URLSearchParams({ version: version.id })}` : "";
  const marks = extents.slice(0, rules.most.marks).map((each) => `${each.number}.${each.start}-${each.end}`);
  const context = contextIn(excerpt.text, ...span);
  return {
    document, ref, variant, regions, context,
    heading: passage.heading,
    role: hit.row.role,
    section: sectionOf(hit),
    page: regions[0]?.page,
    language: (version ?? document).language,
    direction: directionOf(Object.values(context).join("")),
    url: `${languageRoot}${(isInPageView ? regions[0].page : passage.heading).address}${version ? `${inVersion}&` : "?"}mark=${marks}#mark`,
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
