// The periods by which a search is narrowed. See edition/search/facets/periods.py.

import { by, sum } from "./lists.js";

const MOST_PERIODS = 12;
// Of a day, a month, a year, a decade and a century.
const LENGTHS = [10, 7, 4, 3, 2];

const cut = (date, length) => date.slice(0, length + date.startsWith("-"));
const overlaps = (days, others) => others && days[0] <= others[1] && others[0] <= days[1];

export const isInPeriod = ({ known_date, days }, period) => (days ? overlaps(days, daysOf(period)) : known_date.startsWith(period));

/** From the hits of each document. In order, and as fine as gives a short list. */
export function countPeriods(hits, chosen = "") {
  const documents = [...hits.keys()];
  let length, periods;
  for (length of LENGTHS) {
    const own = ({ known_date, ends }) => (ends ? reached(ends, length).filter((each) => each.startsWith(chosen)) : cut(known_date, length));
    periods = [...new Set(documents.flatMap(own))].filter(Boolean);
    const isVague = (period) => period !== chosen && period.length >= 4 && periods.some((other) => other !== period && other.startsWith(period));
    if (periods.length <= MOST_PERIODS && !periods.some(isVague)) break;
  }
  const counts = (period) => (each) => (each.days ? isInPeriod(each, period) : cut(each.known_date, length) === period);
  return periods
    .filter(daysOf)
    .sort(by((period) => [daysOf(period)[0], period]))
    .map((period) => [period, sum(documents.filter(counts(period)).map((each) => hits.get(each)))]);
}

function reached(ends, length) {
  if (cut(ends[0], length) === cut(ends[1], length)) return [cut(ends[0], length)];
  const [first, last] = ends.map((end) => parseInt(end));
  const years = [last];
  for (let year = first; year <= last; year += 10 ** Math.max(4 - length, 0)) years.push(year);
  return years.filter(Boolean).map((year) => cut((year < 0 ? "-" : "") + String(Math.abs(year)).padStart(4, "0"), length));
}

/** The first and the last of the dates that begin so, as numbers like 18491031. */
function daysOf(period) {
  const match = /^(-?)(\d{1,4}|\d{4}-\d{0,2}|\d{4}-\d\d-\d{0,2})$/.exec(period);
  if (!match) return null;
  const [year, ...rest] = match[2].replace(/-$/, "").split("-");
  const [low, high] = ["0", "9"].map((digit) => Number(match[1] + year.padEnd(4, digit))).sort((a, b) => a - b);
  const [first, last] = ["0", "9"].map((digit) => [0, 1].map((n) => Number(rest[n]?.padEnd(2, digit) ?? digit + digit)));
  return [(low || 1) * 10_000 + first[0] * 100 + first[1], (high || -1) * 10_000 + last[0] * 100 + last[1]];
}
