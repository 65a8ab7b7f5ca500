// A remote image may be gone. A blank leaf then stands in for it, and a strip or figure is left out.

function replace(image) {
  if (image.matches(".leaf")) {
    const blank = document.createElement("span");
    blank.className = "leaf blank";
    image.replaceWith(blank);
  } else if (image.matches(".strip, .picture img")) {
    document.getElementById("no-strips")?.removeAttribute("hidden");
    image.remove();
  }
}

document.addEventListener("error", ({ target }) => target.localName === "img" && replace(target), true);
for (const image of [...document.images]) {
  if (image.complete && !image.naturalWidth) replace(image);
}
