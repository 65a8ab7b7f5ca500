// The words that a wildcard or a ~ stands for.

export function matching(word, among) {
  const pieces = word.split("*").map((piece) => piece.replace(/[\\^$.+()[\]{}|]/g, "\\$&").replaceAll("?", "."));
  // A piece between two stars takes its first chance and keeps it, so nothing backtracks far.
  const inner = pieces.slice(1, -1).map((piece, n) => `(?=(?<to${n}>.*?${piece}))\\k<to${n}>`);
  const whole = new RegExp(`^${pieces[0]}${inner.join("")}${pieces.length > 1 ? `.*${pieces.at(-1)}` : ""}$`, "su");
  return among.filter((other) => other && whole.test(other));
}

export function resembling(word, edits, among) {
  const letters = [...word];
  return among.filter((other) => other && isWithin(letters, [...other], edits));
}

/** So many letters added, dropped, changed, or swapped with their neighbour. */
function isWithin(a, b, edits) {
  if (edits < Math.abs(a.length - b.length)) return false;
  const same = a.findIndex((letter, n) => letter !== b[n]);
  if (same < 0 || same === b.length) return true;
  const isSwapped = a[same] === b[same + 1] && a[same + 1] === b[same];
  const skips = [[1, 1], [1, 0], [0, 1], ...(isSwapped ? [[2, 2]] : [])];
  return edits > 0 && skips.some(([m, n]) => isWithin(a.slice(same + m), b.slice(same + n), edits - 1));
}
