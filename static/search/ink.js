// A crop whose image server cannot be reached is left out, and its hit still reads well.

const leaveOut = (image) => image.closest?.(".ink-crop")?.remove();

document.addEventListener("error", ({ target }) => leaveOut(target), true);
for (const image of document.querySelectorAll(".ink-crop img")) {
  if (image.complete && image.currentSrc && !image.naturalWidth) leaveOut(image);
}
