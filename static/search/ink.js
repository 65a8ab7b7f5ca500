// A crop whose image server cannot be reached is left out, and its hit still reads well.

for (const image of document.querySelectorAll(".ink-crop img")) {
  const leaveOut = () => image.parentElement.remove();
  if (image.complete && image.currentSrc && !image.naturalWidth) leaveOut();
  else image.addEventListener("error", leaveOut);
}
