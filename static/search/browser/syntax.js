// The query language of edition/search/query/syntax.py. A query is a term `{words, slop, edits}`,
// or `{all, none}`, or `{any}`.

import { has, pattern, refuse, rules } from "./files.js";
import { sum } from "./lists.js";

export const hasWildcard = (word) => /[*?]/.test(word);

export const terms = (query) => (query.words ? [query] : (query.any ?? [...query.all, ...query.none]).flatMap(terms));

/** `cut` takes the words from a text. */
export function parse(text, cut, isExact) {
  if ([...text].length > rules.most.length) refuse("length");
  text = tidied(text);
  check(text);
  const query = read(sequence(tokens(text)), (token) => eitherSpelling(token, cut, isExact)) ?? refuse("no word");
  const found = terms(query);
  if (found.length > rules.most.terms) refuse("terms");
  const patterns = found.map(({ words, edits }) => Boolean(edits) + words.filter(hasWildcard).length);
  if (sum(patterns) > rules.most.patterns) refuse("patterns");
  return query;
}

function tidied(text) {
  const { split_word, quotes, gershayim, operator, brackets_in_word } = rules.signs;
  const changes = [[split_word, ""], [quotes, '"'], [gershayim, "״"], [operator, " $& "], [brackets_in_word, "[$1$2]"]];
  for (const [sign, change] of changes) text = text.replace(pattern(sign), change);
  return text.split(pattern(rules.classes.space)).filter(Boolean).join(" ");
}

function check(text) {
  if (text.split('"').length % 2 === 0) refuse("quotation mark");
  const bare = text.replace(/"[^"]*"/g, '""');
  let depth = 0;
  for (const bracket of bare.match(/[()]/g) ?? []) {
    depth += bracket === "(" ? 1 : -1;
    if (depth > rules.most.depth) refuse("depth");
    if (depth < 0) break;
  }
  if (depth) refuse("parenthesis");
  const [stray] = bare.matchAll(pattern(rules.signs.stray_operator));
  if (stray) refuse(stray.findLast(Boolean));
  if (has(bare, rules.signs.too_many_edits)) refuse("edits");
  if (has(bare, rules.signs.minus)) refuse("minus");
}

/** A parenthesis or an operator is a string. A word or a phrase has `text`. */
function tokens(text) {
  const marks = `"(?<phrase>.*?)"(?:~(?<slop>\\d*))?|(?<=[^ ])(?<tilde>~)(?<edits>\\d)?(?:/[1-9]\\d*)?| |[()]|${rules.signs.operator}`;
  const found = [];
  let done = 0;
  for (const { 0: mark, index, groups } of `${text} `.matchAll(pattern(marks))) {
    const word = index > done && { text: text.slice(done, index) };
    if (word) found.push(word);
    done = index + mark.length;
    if (groups.tilde && word) word.edits = Number(groups.edits ?? 1);
    else if (groups.tilde) found.push({ text: mark });
    else if (groups.phrase !== undefined) found.push({ text: groups.phrase, slop: Number(groups.slop) || 1 });
    else if (mark !== " ") found.push(mark);
  }
  return found;
}

/** Up to the closing parenthesis. What must all be there is an array. */
function sequence(tokens) {
  const takes = (token) => tokens[0] === token && tokens.shift();
  const joined = (operator, part) => [part(), ...(takes(operator) ? joined(operator, part) : [])];
  const single = () => (takes("NOT") ? { not: single() } : takes("(") ? sequence(tokens) : tokens.shift());
  const nodes = [];
  while (tokens.length && !takes(")")) {
    const either = joined("OR", () => joined("AND", single));
    nodes.push(either.length > 1 ? { either } : either);
  }
  return nodes;
}

function read(nodes, term) {
  const [all, none] = [[], []];
  for (const node of [nodes].flat(Infinity)) {
    const query = node.not ? read(node.not, term) : node.either ? anyOf(node.either.map((part) => read(part, term))) : term(node);
    if (query) (node.not ? none : all).push(query);
  }
  if (none.length && !all.length) refuse("only NOT");
  return all.length + none.length > 1 ? { all, none } : all[0];
}

function anyOf(queries) {
  const any = queries.filter(Boolean);
  return any.length > 1 ? { any } : any[0];
}

function eitherSpelling(token, cut, isExact) {
  const { rings, ring_letter } = rules.characters;
  const texts = [token.text];
  if (!(isExact || "edits" in token || hasWildcard(token.text))) {
    for (const { 0: sign, index } of [...token.text.matchAll(pattern(rules.signs.inner_sign))].slice(0, rules.most.signs)) {
      const other = rings.includes(sign) ? "'" : ring_letter;
      texts.push(...texts.map((text) => text.slice(0, index) + other + text.slice(index + 1)));
    }
  }
  return anyOf(texts.map((text) => term({ ...token, text }, cut, isExact)));
}

function term({ text, slop, edits = 0 }, cut, isExact) {
  const typed = cut(slop ? text.replace(pattern(rules.signs.question_mark), " ") : text).map((word) => word.replace(/\*+/g, "*"));
  if (!/[^*?]/.test(typed.join(""))) return typed.join("").includes("*") ? refuse("lone star") : undefined;
  const words = typed.filter((word, n) => word !== "*" || (!(slop > 1) && n > 0 && n < typed.length - 1));
  slop = (words.length > 1 && slop) || 1;
  if (edits && isExact) refuse("exact edits");
  if (edits && (words.length > 1 || hasWildcard(words[0]))) refuse("edits of several");
  if (words.some((word) => word.split("*").length - 1 > rules.most.stars)) refuse("stars");
  if (slop > 1 && words.length > rules.most.near_words) refuse("near words");
  if ((words.length - 1) * slop >= rules.most.reach) refuse("reach");
  return { words, slop, edits };
}
