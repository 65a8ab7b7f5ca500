// What the library and the registers have in common when a script filters them.

import { asked, folder, languageRoot, stated } from "../variants.js";

const BESIDE = 2;

export const given = (name) => asked.get(name)?.trim() ?? "";

export function element(name, properties, ...children) {
  const made = Object.assign(document.createElement(name), properties);
  made.append(...children);
  return made;
}

export const figure = (number) => new Intl.NumberFormat(document.documentElement.lang, { useGrouping: "always" }).format(number);

/** A translated message as HTML, with its values as text. */
export function worded(message, values) {
  return message.replace(/%\((\w+)\)s/g, (_, name) => element("p", {}, values[name]).innerHTML);
}

export function counted({ forms, choices }, number, values = {}) {
  return worded(forms[choices[number < 200 ? number : 100 + (number % 100)]], { number: figure(number), ...values });
}

/** This list's address with some parameters changed. It begins at its first page. */
export function changed(values) {
  const query = new URLSearchParams(asked);
  for (const [name, value] of Object.entries({ page: "", ...values })) {
    if (value) query.set(name, value);
    else query.delete(name);
  }
  return `${folder}?${query}`;
}

/** Those of the items that are on the page asked for. The links to the others follow `list`. */
export function paged(items, { size, pager: words }, list) {
  const last = Math.max(Math.ceil(items.length / size), 1);
  const wanted = Number(Object.fromEntries(stated).page);
  const current = Number.isInteger(wanted) ? (wanted < 1 || wanted > last ? last : wanted) : 1;
  const link = (page, text, properties) => element("a", { href: changed({ page }), ...properties }, text);
  const links = [];
  for (let page = 1; page <= last; page++) {
    if (page === current) links.push(element("span", { ariaCurrent: "page" }, figure(page)));
    else if (page === 1 || page === last || Math.abs(page - current) <= BESIDE) links.push(link(page, figure(page), { ariaLabel: worded(words.page, { number: page }) }));
    else if (links.at(-1).textContent !== "…") links.push(element("span", {}, "…"));
  }
  if (current > 1) links.unshift(link(current - 1, words.previous, { rel: "prev" }));
  if (current < last) links.push(link(current + 1, words.next, { rel: "next" }));
  document.querySelector(".pager")?.remove();
  if (last > 1) list.after(element("nav", { className: "pager", ariaLabel: words.label }, ...links));

  list.hidden = !items.length;
  const none = document.getElementById("none-fits");
  none.hidden = items.length > 0;
  none.querySelector("span").hidden = !given("q");
  none.querySelector("a").href = `${languageRoot}search/?${new URLSearchParams({ q: given("q") })}`;
  return items.slice((current - 1) * size, current * size);
}

/** It shows what was asked, and keeps what it has no field for. */
export function fillForm(form, names) {
  for (const name of names.filter(given)) {
    const field = form.elements[name];
    if (field) field.value = given(name);
    else form.append(element("input", { type: "hidden", name, value: given(name) }));
  }
}
