// A lemma and its entry are lit together. Without this, each is still a link to the other.

function light(event) {
  const numbers = event.target.closest?.("[data-entry]")?.dataset.entry.split(" ") ?? [];
  const number = numbers.at(-1);
  for (const lit of document.querySelectorAll("[data-entry].lit")) lit.classList.remove("lit");
  if (!number) return;
  for (const part of document.querySelectorAll(`[data-entry~="${number}"]`)) part.classList.add("lit");
}

document.addEventListener("pointerover", light);
document.addEventListener("focusin", light);
