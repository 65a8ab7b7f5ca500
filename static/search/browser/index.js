// An index of edition/search/browser/index/: rows of words end to end, and where each word stands.

import { file, rules } from "./files.js";
import { matching, resembling } from "./lexicon.js";
import { lastPassing, records } from "./lists.js";
import { hasWildcard } from "./syntax.js";

export class Index {
  /** For the positions fetched so far, their pieces as in overlaps.py. */
  pieces = new Map();

  constructor({ rows, files, vocabulary }, documents) {
    let end = 0;
    this.rows = records(rows).map((row) => {
      const start = end;
      end += row.length;
      return { ...row, document: documents[row.document], start, own: end - row.margin, end };
    });
    Object.assign(this, { files, vocabulary });
  }

  rowAt(position) {
    return this.rows[lastPassing(this.rows, (row) => row.start <= position)];
  }

  /** The words that a typed one stands for. */
  async meant(word, edits) {
    if (!edits && !hasWildcard(word)) return [word];
    const known = (await this.#beginningWith(edits ? "" : word.split(/[*?]/)[0])).filter((each) => each !== rules.characters.barrier);
    return edits ? resembling(word, edits, known) : matching(word, known);
  }

  async positions(words) {
    const found = new Set();
    await Promise.all(words.map(async (word) => {
      const holder = this.files[this.#fileOf(word)];
      const { words, positions } = holder ? await file(holder[1]) : { words: [] };
      const number = lastPassing(words, (each) => each <= word);
      let position = 0;
      for (const listed of words[number] === word ? positions[number] : []) {
        const [step, first, count] = listed.length ? listed : [listed];
        found.add((position += step));
        if (listed.length) this.pieces.set(position, [first, first + count]);
      }
    }));
    return found;
  }

  async #beginningWith(letters) {
    if (!letters) return file(this.vocabulary);
    const near = this.files.slice(Math.max(this.#fileOf(letters), 0), this.#fileOf(`${letters}\uffff`) + 1);
    return (await Promise.all(near.map(([, name]) => file(name)))).flatMap(({ words }) => words);
  }

  #fileOf(word) {
    return lastPassing(this.files, ([first]) => first <= word);
  }
}
