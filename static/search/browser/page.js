// The search page of the static copy. It answers the parameters of its address as a server would.

import { load } from "./files.js";
import { answer } from "./results.js";
import { truncated } from "./templates.js";

const main = document.getElementById("search");
const notice = document.getElementById("searching");
const parameters = new URLSearchParams(location.search);
const query = parameters.getAll("q").at(-1);

document.getElementById("not-started").remove();
if (location.search) search().catch(fail).finally(() => main.removeAttribute("aria-busy"));

async function search() {
  const { root, languageRoot } = document.getElementById("browser-search").dataset;
  main.querySelector("[name=q]").value = query ?? "";
  main.setAttribute("aria-busy", "true");
  notice.hidden = !query;
  await load(root, languageRoot, document.documentElement.lang);
  main.innerHTML = await answer(parameters);
  if (query) document.title = `${truncated(query, 60)} · ${document.title}`;
}

function fail(error) {
  Object.assign(notice, { textContent: notice.dataset.failure, role: "alert", hidden: false });
  console.error(error);
}
