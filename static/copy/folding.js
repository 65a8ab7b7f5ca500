// Names and references without their capitals and accents. It is applied to both sides of a comparison.

/** `letters` has what else the server makes of single letters. The export writes it out from there. */
export function folded(text, letters = {}) {
  const plain = text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();
  return [...plain].map((letter) => letters[letter] ?? letter).join("");
}
