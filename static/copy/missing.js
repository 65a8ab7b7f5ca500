// Some addresses cannot be the names of files. This finds the file that stands for one.

import { quoted, safePath } from "./names.js";
import { exists, fetched, root, settings } from "./variants.js";

export async function elsewhere() {
  const here = decodeURIComponent(location.pathname);
  if (!here.startsWith(decodeURIComponent(root))) return "";
  const { renamed, removed, folders } = await fetched(`${root}addresses.json`);
  const whole = here.slice(decodeURIComponent(root).length);
  const language = folders.find((each) => each && whole.startsWith(each)) ?? "";
  const path = whole.slice(language.length);
  const asFolder = path.replace(/\/?$/, "/");

  const candidates = [[language, asFolder]];
  if (settings.route === "") {
    const [, document, ref] = asFolder.match(/^((?:releases\/[^/]+\/)?documents\/[^/]+\/)at\/(.+)\/$/) ?? [];
    const gone = removed.find((each) => asFolder.startsWith(each) || path.startsWith(each.replace(/\/$/, ".")));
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
