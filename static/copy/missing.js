// Some addresses cannot be the names of files. This finds the file that stands for one.

import { quoted, safePath, variantName } from "./names.js";
import { asked, exists, fetched, root, settings } from "./variants.js";

export async function elsewhere() {
  const here = decodeURIComponent(location.pathname);
  if (!here.startsWith(decodeURIComponent(root))) return "";
  const { renamed, removed, folders, text_parameters } = await fetched(`${root}addresses.json`);
  const whole = here.slice(decodeURIComponent(root).length);
  const language = folders.find((each) => each && whole.startsWith(each)) ?? "";
  const path = whole.slice(language.length);
  const asFolder = path.replace(/\/?$/, "/");

  const gone = removed.find((each) => asFolder.startsWith(each) || path.startsWith(each.replace(/\/$/, ".")));
  const [, text] = path.match(/^((?:releases\/[^/]+\/)?documents\/[^/]+)\.txt$/) ?? [];
  const chosen = text_parameters.filter((name) => asked.get(name)).map((name) => [name, asked.get(name)]);
  if (text && chosen.length && !gone) return chosenText(text, chosen, (own) => root + quoted(safePath(own, renamed)));

  const candidates = [[language, asFolder]];
  if (settings.route === "") {
    const [, document, ref] = asFolder.match(/^((?:releases\/[^/]+\/)?documents\/[^/]+\/)at\/(.+)\/$/) ?? [];
    candidates.push(["", asFolder], ["", path]);
    if (gone) candidates.push([language, gone]);
    else if (ref) candidates.push([language, document, { ref }]);
  }
  for (const [beginning, rest, query = {}] of candidates) {
    const url = new URL(root + beginning + quoted(safePath(rest, renamed)), location);
    const isOther = decodeURIComponent(url.pathname).replace(/\/$/, "") !== here.replace(/\/$/, "");
    if (isOther && await exists(url)) {
      url.search = new URLSearchParams([...Object.entries(query), ...new URLSearchParams(location.search)]);
      return url + location.hash;
    }
  }
  return "";
}

/** The file with just the text that a query chose, or else the reading view at its unit. */
async function chosenText(document, chosen, addressOf) {
  const folder = addressOf(`${document}/`);
  const unusual = chosen.filter(([name, value]) => name !== "layer" || value !== "reading");
  const file = unusual.length ? `${folder}${variantName(unusual)}.txt` : addressOf(`${document}.txt`);
  if (await exists(file)) return file;
  return asked.get("ref") && await exists(folder) ? folder + location.search : "";
}
