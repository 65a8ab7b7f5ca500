// Mirador on one document, with its annotations showing.

const container = document.getElementById("mirador");
const { manifest, language, words } = container.dataset;
// No server reads the query of the static copy, and none searches its manifests.
const isCopy = "isCopy" in container.dataset;
const key = isCopy && new URLSearchParams(location.search).get("page");
const canvas = key ? manifest.replace(/manifest$/, () => `canvas/${encodeURI(key)}`) : container.dataset.canvas;
const style = getComputedStyle(document.documentElement);
const theme = { palette: { primary: { main: style.getPropertyValue("--accent").trim() } } };

// Ids begin with `base_url`, but a site that is being tried out is not there yet.
const published = `${new URL(manifest).origin}/`;
const local = (value) => JSON.parse(JSON.stringify(value).replaceAll(`"${published}`, `"${location.origin}/`));

/** Mirador keeps what it has fetched under a name such as `json` or `manifestJson`. */
function localise(url, answer) {
  for (const name of Object.keys(answer)) {
    if (/json$/i.test(name) && answer[name]) answer[name] = local(answer[name]);
  }
}

// Mirador would open its side bar before it knew of any annotations. If this fails, it asks and says why.
const content = fetch(local(manifest)).then((answer) => (answer.ok ? answer.json() : undefined)).catch(() => undefined);

// Without its words, Mirador still opens.
const translations = words ? await fetch(words).then(async (file) => ({ [language]: await file.json() })).catch(() => ({})) : {};
const spoken = [...Object.keys(translations), ...Object.keys(Mirador.settings.availableLanguages)];
const nearest = [language, language.split("-")[0]].map((code) => spoken.find((each) => each.toLowerCase() === code));
container.lang = nearest.find(Boolean) ?? "en";

Mirador.viewer({
  id: "mirador",
  language: container.lang,
  translations,
  selectedTheme: style.colorScheme === "dark" ? "dark" : "light",
  themes: { light: theme, dark: theme },
  windows: [local({ manifestId: manifest, manifest: await content, canvasId: canvas || undefined })],
  requests: { postprocessors: published === `${location.origin}/` ? [] : [localise] },
  window: {
    allowClose: false,
    allowFullscreen: true,
    allowMaximize: false,
    highlightAllAnnotations: true,
    sideBarOpen: matchMedia("(width >= 46rem)").matches,
    sideBarPanel: "annotations",
    panels: { search: !isCopy },
  },
  workspace: { allowNewWindows: false },
  workspaceControlPanel: { enabled: false },
});

const button = document.getElementById("copy-manifest");
button.hidden = false;
button.addEventListener("click", async () => {
  try {
    await navigator.clipboard.writeText(manifest);
    document.getElementById("copied").textContent = button.dataset.copied;
  } catch {
    // A site on plain http has no clipboard.
    prompt(button.dataset.prompt, manifest);
  }
});
