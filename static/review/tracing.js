// The tracing over the image, and its threshold.

export function offerTracing(proof, boxes) {
  const [shown, slider, automatic] = ["show-tracing", "threshold", "automatic"].map((id) => document.getElementById(id));
  if (!shown) return;
  let latest = 0;

  async function load() {
    boxes.svg.classList.toggle("traced", shown.checked);
    if (!shown.checked) return;
    const own = ++latest;
    const response = await fetch(shown.dataset.url);
    // The server has rebuilt it from groups and paths alone.
    const svg = new DOMParser().parseFromString(await response.text(), "image/svg+xml");
    if (own === latest) boxes.tracing.replaceChildren(...(response.ok ? svg.documentElement.children : []));
  }

  function setThreshold(threshold) {
    shown.checked = true;
    proof.send(() => ({ action: "trace", threshold }));
  }

  shown.addEventListener("change", load);
  proof.addEventListener("state", load);
  if (!slider) return;
  slider.addEventListener("change", () => setThreshold(slider.valueAsNumber));
  automatic.addEventListener("change", () => setThreshold(automatic.checked ? null : slider.valueAsNumber));
  proof.addEventListener("state", () => {
    automatic.checked = !proof.threshold;
    if (proof.threshold && document.activeElement !== slider) slider.value = proof.threshold;
  });
}
