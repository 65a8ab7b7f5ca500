// Fills in one of the server's templates, which edition/search/browser/wording/templates.py gives as a tree.

import { crops } from "./crops.js";
import { has, language, named, pattern, rules, wording } from "./files.js";
import { grouped } from "./lists.js";

export const render = (nodes, scope) => nodes.map((node) => (typeof node === "string" ? node : tags[node[0]](scope, ...node.slice(1)))).join("");

const within = (scope, values) => Object.assign(Object.create(scope), values);
const isTrue = (value) => (Array.isArray(value) ? value.length > 0 : Boolean(value));
const escaped = (value) => String(value ?? "").replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`);

const tags = {
  show: (scope, expression) => escaped(evaluate(expression, scope)),
  if: (scope, ...branches) => render(branches.find(([test]) => isTrue(evaluate(test, scope)))?.[1] ?? [], scope),
  with: (scope, values, body) => render(body, within(scope, Object.fromEntries(evaluated(values, scope)))),
  for(scope, names, sequence, body, otherwise) {
    const items = evaluate(sequence, scope) || [];
    const rounds = items.map((item, n) => {
      const values = Object.fromEntries(names.map((name, place) => [name, names.length > 1 ? item[place] : item]));
      return render(body, within(scope, { ...values, forloop: { first: !n, last: n === items.length - 1, counter: n + 1 } }));
    });
    return items.length ? rounds.join("") : render(otherwise, scope);
  },
  plural(scope, counter, choices, forms) {
    const count = evaluate(counter, scope);
    return render(forms[choices[count < 100 ? count : 100 + (count % 100)]], scope);
  },
  query(scope, values) {
    const parameters = new URLSearchParams(scope.parameters);
    for (const [name, value] of evaluated(values, scope)) {
      if (value === undefined) parameters.delete(name);
      else parameters.set(name, value);
    }
    return escaped(`?${parameters}`);
  },
  regroup(scope, name, sequence, key) {
    const groups = grouped(evaluate(sequence, scope), (item) => evaluate(key, { [name]: item }));
    scope[name] = Array.from(groups, ([grouper, list]) => ({ grouper, list }));
  },
  set(scope, name, value) {
    scope[name] = value;
  },
};

const operators = {
  not: (a) => !isTrue(a),
  and: (a, b) => isTrue(a) && isTrue(b),
  or: (a, b) => isTrue(a) || isTrue(b),
  "==": (a, b) => a === b,
  "!=": (a, b) => a !== b,
  "<": (a, b) => a < b,
  ">": (a, b) => a > b,
};

const inLanguage = (labels) => labels?.[language];

const filters = {
  crops,
  intcomma,
  default: (value, other) => (isTrue(value) ? value : other),
  length: (value) => [...(value ?? "")].length,
  nearby_pages: nearbyPages,
  spoken_date: inLanguage,
  stored_label: inLanguage,
  translate: (value, context) => named(context, value),
  truncatechars: truncated,
  urlencode: encodeURIComponent,
};

const evaluated = (values, scope) => Object.entries(values).map(([name, expression]) => [name, evaluate(expression, scope)]);

function evaluate([kind, ...parts], scope) {
  const operands = (expressions) => expressions.map((each) => evaluate(each, scope));
  if (kind === "value") return parts[0];
  if (kind === "name") return parts.reduce((value, key) => (key === "isdigit" ? has(value, `^${rules.classes.digit}+$`) : value?.[key]), scope);
  return kind === "filter" ? filters[parts[0]](...operands(parts.slice(1))) : operators[kind](...operands(parts));
}

/** `wording.number` is a long row of nines, as the language groups them. */
export function intcomma(number) {
  const digits = [...String(number)];
  return [...wording.number].reduceRight((text, sign) => (digits.length ? (sign === "9" ? digits.pop() : sign) + text : text), "");
}

export function truncated(text, length) {
  const { combining } = rules.classes;
  const letters = text.normalize("NFC").match(pattern(`${combining}*.${combining}*`)) ?? [];
  return letters.length > length ? letters.slice(0, length - 1).join("") + wording.ellipsis : letters.join("");
}

/** The first, the last and those around this one. A gap of one page is filled. */
function nearbyPages({ number, paginator: { num_pages: last, ELLIPSIS } }) {
  const [from, to] = [last > 6 && number > 5 ? number - 2 : 1, last > 6 && number < last - 4 ? number + 2 : last];
  return [...(from > 1 ? [1, ELLIPSIS] : []), ...Array.from({ length: to - from + 1 }, (_, n) => from + n), ...(to < last ? [ELLIPSIS, last] : [])];
}
