// Where a hit stands on its pages. See edition/addresses/regions.py.

import { has, pattern, rules } from "./files.js";
import { grouped } from "./lists.js";

const isSpace = (text) => text && !text.replace(pattern(rules.classes.space), "");
const shared = (extent, [start, end]) => extent.text.slice(Math.max(start - extent.start, 0), Math.max(end - extent.start, 0)).join("");

export function union(boxes) {
  const [x, y] = [0, 1].map((n) => Math.min(...boxes.map((box) => box[n])));
  const [right, bottom] = [0, 1].map((n) => Math.max(...boxes.map((box) => box[n] + box[n + 2])));
  return [x, y, right - x, bottom - y];
}

/** One for each line that it touches. A witness is never shown in the ink of the edited text. */
export function regionsOf(extents, pages, version, variant) {
  const witness = version?.kind === "witness" && version;
  const layer = witness ? 1n << BigInt(witness.position) : variant?.sigla && BigInt(rules.reading_layer);
  const regions = [...grouped(extents, ({ number }) => number).values()].flatMap((own) => {
    const { page, spans, traces } = own[0].passage;
    const inked = own.filter(({ text }) => !isSpace(text.join("")));
    const isTouched = ([layers, , ...span]) => BigInt(layers) & layer && inked.some((each) => shared(each, span) && !isSpace(shared(each, span)));
    const traced = [...grouped(layer ? traces.filter(isTouched) : [], ([, page]) => page)];
    if (traced.length) return traced.flatMap(([page, own]) => onPage(page, pages[page], own.map((trace) => trace.slice(2)), inked));
    return page && inked.length && !witness.has_own_pages ? onPage(page, pages[page], layer ? [] : spans, inked) : [];
  });
  return Array.from(grouped(regions, ({ number, zone, line }) => JSON.stringify([number, zone, line])).values(), ([first]) => first);
}

function onPage(number, page, spans, extents) {
  const touched = extents.flatMap((extent) => {
    const near = spans.filter(([start, end]) => start < extent.end && end > extent.start);
    return near.flatMap(([start, end, line, word]) => {
      const text = shared(extent, [start, end]);
      const isFiller = near.length > 1 && !has(text, rules.classes.alphanumeric);
      return page.lines[line] && !isSpace(text) && (word || !isFiller) ? { ...page.lines[line], word } : [];
    });
  });
  const regions = Array.from(grouped(touched, ({ holder }) => holder).values(), (own) => {
    const { zone, line, box, line_box } = own[0];
    const words = own.every(({ word }) => word) && union(own.map(({ word }) => word));
    return { number, page, zone, line, box: words || box, line_box: words && (line_box ?? words) };
  });
  return regions.length ? regions : [{ number, page }];
}
