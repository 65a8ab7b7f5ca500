// The citation at the foot of a page, narrowed to the line or the unit that the address names.

/** `place` and `address` each make the new from the old. */
export function narrowCitation(place, address) {
  const citation = document.getElementById("citation");
  const [words, link] = [citation?.querySelector(".place"), citation?.querySelector("a")];
  if (!words || !link) return;
  words.textContent = `${place(words.textContent.replace(/\.$/, ""), words.dataset)}.`;
  link.href = link.textContent = address(new URL(link.textContent));
  const heading = document.querySelector("[data-narrower]");
  heading.textContent = heading.dataset.narrower;
}
