// A number in the margin is a link to its unit. Here a plain click also copies its citation.

const status = document.querySelector(".copied");
let fading;

document.addEventListener("click", async (event) => {
  const link = event.target.closest("a.unit");
  if (!link || !navigator.clipboard || event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  const reference = link.getAttribute("aria-label");
  try {
    await navigator.clipboard.writeText(`${status.dataset.work.trim()} ${reference}. ${link.href}`);
  } catch {
    location.assign(link.href);
    return;
  }
  status.textContent = status.dataset.copied.replace("{reference}", () => reference);
  clearTimeout(fading);
  fading = setTimeout(() => (status.textContent = ""), 3000);
});
