// The pages that only list: undoing, and discarding a decision.

import { say, sendAndReload } from "./requests.js";

for (const button of document.querySelectorAll("[data-do=undo], [data-do=discard]")) {
  const { do: action, decision } = button.dataset;
  button.addEventListener("click", () => sendAndReload({ action, decision: decision && Number(decision) }).then(say));
}
