// A query that would choose another text, layer or page leads to the file that has it.

import { variantName } from "./names.js";

const element = document.getElementById("copy-settings");
export const settings = JSON.parse(element.textContent);
export const { root, languageRoot } = element.dataset;
export const folder = languageRoot + settings.folder;
export const asked = new URLSearchParams(location.search);

const given = settings.parameters.flatMap((name) => asked.getAll(name).filter(Boolean).map((value) => [name, value]));
export const isStated = given.length > 0;
/** The parameters of the page that is wanted, as pairs: those of the query, or else this page's own. */
export const stated = isStated ? given : settings.variant;

export function addressOf(pairs) {
  const own = settings.parameters.flatMap((name) => pairs.filter(([key, value]) => key === name && value !== settings.usual[name]));
  return folder + (own.length ? `${variantName(own)}/` : "");
}

export const isHere = (pairs) => addressOf(pairs) === addressOf(settings.variant);
export const exists = (address) => fetch(address, { method: "HEAD" }).then(({ ok }) => ok, () => false);

export async function fetched(address) {
  const answer = await fetch(address);
  if (!answer.ok) throw new Error(`${address}: ${answer.status}`);
  return answer.json();
}

/** Where the places of a long text are. All languages share that file. */
export const placesOf = (address) => unseen(fetched(`${root}${address.slice(languageRoot.length)}places.json`));

/** With the rest of the query. Where the copy has no such page, this one says so. */
export async function leadTo(pairs, hash = location.hash) {
  const rest = new URLSearchParams([...asked].filter(([name]) => !settings.parameters.includes(name))).toString();
  if (await unseen(exists(addressOf(pairs)))) leave(`${addressOf(pairs)}${rest && "?"}${rest}${hash}`);
  else notice("view");
}

/** This page's text may not be the one that is wanted, so it is not shown meanwhile. */
export function unseen(promise) {
  document.documentElement.classList.add("undecided");
  return promise.finally(() => document.documentElement.classList.remove("undecided"));
}

export function leave(address) {
  document.documentElement.classList.add("undecided");
  location.replace(address);
}

export function notice(kind, reference = "") {
  const paragraph = document.getElementById("copy-notices").content.firstElementChild.cloneNode();
  paragraph.textContent = paragraph.dataset[kind].replace("{reference}", () => reference);
  (document.querySelector("main") ?? document.body.firstElementChild).before(paragraph);
  paragraph.scrollIntoView({ block: "center" });
}
