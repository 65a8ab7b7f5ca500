// Mirador on one document, with its annotations showing.

const { manifest, canvas } = document.getElementById("mirador").dataset;
const style = getComputedStyle(document.documentElement);
const theme = { palette: { primary: { main: style.getPropertyValue("--accent").trim() } } };

Mirador.viewer({
  id: "mirador",
  selectedTheme: style.colorScheme === "dark" ? "dark" : "light",
  themes: { light: theme, dark: theme },
  windows: [{ manifestId: manifest, canvasId: canvas || undefined }],
  window: {
    allowClose: false,
    allowFullscreen: true,
    allowMaximize: false,
    highlightAllAnnotations: true,
    sideBarOpen: matchMedia("(width >= 46rem)").matches,
    sideBarPanel: "annotations",
    panels: { search: true },
  },
  workspace: { allowNewWindows: false },
  workspaceControlPanel: { enabled: false },
});

const button = document.getElementById("copy-manifest");
button.hidden = false;
button.addEventListener("click", async () => {
  try {
    await navigator.clipboard.writeText(manifest);
    document.getElementById("copied").textContent = "Copied";
  } catch {
    // A site on plain http has no clipboard.
    prompt("The address of the manifest", manifest);
  }
});
