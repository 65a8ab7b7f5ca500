// Conveniences of the reading view and the page view. Both work without them.

for (const button of document.querySelectorAll("[data-copies]")) {
  const label = button.textContent;
  const source = document.getElementById(button.dataset.copies);
  button.parentElement.hidden = !navigator.clipboard;
  button.addEventListener("click", async () => {
    try {
      await navigator.clipboard.writeText(source.innerText);
      button.textContent = button.dataset.copied;
      setTimeout(() => (button.textContent = label), 2000);
    } catch {
      getSelection().selectAllChildren(source);
    }
  });
}

// A word that a search found in a note is shown where the note is called.
const note = document.querySelector(".note:has(#mark)");
if (note) {
  addEventListener("load", () => {
    const call = document.querySelector(`[popovertarget="${note.id}"]`);
    call.click();
    call.scrollIntoView({ block: "center" });
  });
}
