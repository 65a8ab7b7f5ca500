// The words of a query, folded by the tables of edition/text/folding.py. The texts come folded.

import { pattern, rules } from "./files.js";

export function queryWords(text, isExact) {
  const words = text.replace(pattern(rules.folding.tag), " $1 ").match(pattern(rules.folding.word)) ?? [];
  return words.map((word) => word.replace(/[^*?]+/g, isExact ? asSpelt : folded)).filter(Boolean);
}

export function withAccents(word) {
  const { letters, equivalent, equivalents } = rules.folding;
  const plain = Array.from(visible(word).normalize("NFKD"), (sign) => letters[sign] ?? sign.toLowerCase()).join("");
  return equivalent ? plain.replace(pattern(equivalent), (key) => equivalents[key]) : plain;
}

function folded(word) {
  const { ignored, longest } = rules.folding;
  return [...withAccents(word).replace(pattern(ignored), "").normalize("NFC")].slice(0, longest).join("");
}

const asSpelt = (word) => visible(word).normalize("NFC");
const visible = (word) => word.replace(pattern(rules.folding.invisible), "");
