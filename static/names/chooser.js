// The dialog in which an editor says what some words are: a record, a new record, or a date.

const dialog = document.getElementById("chooser");
const finding = document.getElementById("finding");
const making = document.getElementById("making");
const found = document.getElementById("found");
const failure = dialog.querySelector(".failed");
const { kind, q: query, when } = finding.elements;

let submit;
let searching = Promise.resolve();
let searches = 0;

// `decide` is given the meaning, and resolves to the server's answer.
export function choose({ words, element, date = "" }, decide) {
  dialog.querySelector("h2").textContent = words;
  making.reset();
  dialog.querySelector("details").open = false;
  [kind.value, query.value, when.value, making.elements.name.value] = [element, words, date, words];
  failure.textContent = "";
  submit = async (meaning) => {
    // A second click would make a second record.
    if (dialog.ariaBusy) return;
    dialog.ariaBusy = "true";
    const { error } = await decide({ element: kind.value, ...meaning });
    dialog.ariaBusy = null;
    failure.textContent = error ?? "";
    if (!error) dialog.close();
  };
  showKind();
  dialog.showModal();
  const field = element === "date" ? when : query;
  field.focus();
  field.select();
}

export const whenClosed = (run) => dialog.addEventListener("close", run);

function showKind() {
  const wanted = kind.value === "date" ? "date" : "name";
  for (const part of dialog.querySelectorAll("[data-for]")) part.hidden = part.dataset.for !== wanted;
  for (const field of making.querySelectorAll("[data-kind]")) field.parentElement.hidden = field.dataset.kind !== kind.value;
  found.replaceChildren();
  if (wanted === "name") search();
}

function search() {
  const number = ++searches;
  searching = fetch(`${dialog.dataset.url}?${new URLSearchParams({ kind: kind.value, q: query.value })}`)
    .then((response) => (response.ok && !response.redirected ? response.text() : Promise.reject()))
    .then((html) => number === searches && (found.innerHTML = html))
    .catch(() => (failure.textContent = document.getElementById("names").dataset.failed));
}

// Enter leads to the first record, and does not take it: the editor may not have seen it yet.
async function goToFirst() {
  await searching;
  (found.querySelector("button") ?? dialog.querySelector("summary")).focus();
}

kind.addEventListener("change", showKind);
query.addEventListener("input", search);
query.addEventListener("keydown", ({ key }) => key === "ArrowDown" && goToFirst());
finding.addEventListener("submit", (event) => {
  event.preventDefault();
  if (kind.value === "date") submit({ when: when.value });
  else goToFirst();
});
making.addEventListener("submit", (event) => {
  event.preventDefault();
  submit({ record: Object.fromEntries(new FormData(making)) });
});
found.addEventListener("click", ({ target }) => {
  const button = target.closest("button");
  if (button) submit({ entity: button.dataset.entity });
});
found.addEventListener("keydown", (event) => {
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (!step) return;
  event.preventDefault();
  const stops = [query, ...found.querySelectorAll("button"), dialog.querySelector("summary")];
  stops[stops.indexOf(event.target) + step].focus();
});
