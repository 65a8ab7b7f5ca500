// What JavaScript's arrays lack.

/** The index of the last item that passes, or -1. Those that pass must all come first. */
export function lastPassing(items, passes) {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (passes(items[middle])) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

/** The rows of a table that is written in columns. */
export function records(table) {
  const columns = Object.entries(table);
  return columns[0][1].map((_, n) => Object.fromEntries(columns.map(([name, values]) => [name, values[n]])));
}

export function grouped(items, key) {
  const groups = new Map();
  for (const item of items) {
    const name = key(item);
    if (groups.has(name)) groups.get(name).push(item);
    else groups.set(name, [item]);
  }
  return groups;
}

/** A comparison for `sort`, by each of an item's keys in turn. */
export const by = (keys) => (a, b) => {
  const [first, second] = [keys(a), keys(b)];
  const index = first.findIndex((key, n) => key !== second[n]);
  return index < 0 ? 0 : first[index] < second[index] ? -1 : 1;
};

export const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);
