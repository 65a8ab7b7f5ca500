// Texts side by side: `ref` leads to the page on which that row stands.

import { firstOfRange, keyOf } from "./references.js";
import { addressOf, asked, exists, isHere, leadTo, notice, placesOf, stated, unseen } from "./variants.js";

export async function arrive(byVariant) {
  const typed = asked.get("ref")?.trim();
  const texts = stated.filter(([name]) => name === "text");
  if (!typed || asked.get("from") || texts.length < 2 || !(await unseen(exists(addressOf(texts))))) return byVariant();

  const rows = (await placesOf(addressOf(texts))).map(([ref, from]) => ({ ref, from, key: `${keyOf(ref)} ` }));
  const [key, opening] = [typed, firstOfRange(typed)].map((each) => `${keyOf(each)} `);
  // A row may be a larger or a smaller unit than the one that is named.
  const row = rows.find((each) => each.ref === typed)
    ?? rows.find((each) => each.key === key)
    ?? rows.find((each) => each.key.startsWith(opening))
    ?? rows.findLast((each) => opening.startsWith(each.key));
  const wanted = [...stated.filter(([name]) => name !== "from"), ...(row?.from ? [["from", row.from]] : [])];
  if (!isHere(wanted)) return leadTo(wanted);
  if (!row) return notice("reference", typed);
  [...document.querySelectorAll("tbody .ref")].find((cell) => cell.textContent === row.ref)?.scrollIntoView({ block: "center" });
}
