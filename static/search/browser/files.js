// The files that edition/search/browser/ writes. Each is fetched once, when it is first needed.

export let contents, rules, wording, language, root, languageRoot;

const fetched = new Map();
const patterns = new Map();
// A wildcard may need thousands of files, and a browser refuses so many requests at once.
const queues = Array(32).fill(Promise.resolve());

export async function load(...where) {
  [root, languageRoot, language] = where;
  // Every other file is named by its content, and so cannot be out of date.
  contents = await read("contents", "no-cache");
  [rules, wording] = await Promise.all([contents.rules, contents.wordings[language]].map(file));
}

export function file(name) {
  if (!fetched.has(name)) {
    const turn = fetched.size % queues.length;
    fetched.set(name, (queues[turn] = queues[turn].then(() => read(name))));
  }
  return fetched.get(name);
}

async function read(name, cache) {
  const response = await fetch(`${root}search/${name}.json.gz`, { cache });
  if (!response.ok) throw new Error(`${response.url}: ${response.status}`);
  const bytes = new Uint8Array(await response.arrayBuffer());
  const { body } = new Response(bytes);
  // Some servers make the browser unpack it.
  return new Response(bytes[0] === 0x1f ? body.pipeThrough(new DecompressionStream("gzip")) : body).json();
}

/** Its classes may be written as in patterns.py. */
export function pattern(source) {
  if (!patterns.has(source)) patterns.set(source, new RegExp(source.replace(/(?<=\[)\d+(,\d+)+(?=\])/g, ranges), "gsu"));
  return patterns.get(source);
}

function ranges(distances) {
  let end = 0;
  return distances.split(",").map((distance, n) => `${n % 2 ? "-" : ""}\\u{${(end += Number(distance)).toString(16)}}`).join("");
}

export const has = (text, source) => text.search(pattern(source)) >= 0;

/** What the reader's language calls a value. */
export const named = (kind, value) => (Object.hasOwn(wording.names[kind], value) ? wording.names[kind][value] : value);

export const filled = (message, values) => message.replace(/%\((\w+)\)s/g, (_, name) => values[name]);

/** A search that cannot be made. Its message is for the reader. */
export class Refusal extends Error {}

export function refuse(cause, values = {}) {
  throw new Refusal(filled(wording.refusals[cause], values));
}
