// Sends decisions one after another, in the order in which they were made, and follows their publishing.

const root = document.getElementById("names");
const message = document.getElementById("message");
const publication = document.getElementById("publication");
const headers = { "X-CSRFToken": root.querySelector("[name=csrfmiddlewaretoken]").value };
const POLL_MS = 700;

let queue = Promise.resolve();
let unanswered = 0;
let timer;
let shownStatus;

// Resolves to the answer, which has `error` if the action was not carried out.
export function send(action) {
  unanswered += 1;
  root.dataset.busy = "yes";
  queue = queue.then(async () => {
    const answer = await post(action);
    unanswered -= 1;
    follow(answer);
    if (!unanswered) delete root.dataset.busy;
    return answer;
  });
  return queue;
}

export const isIdle = () => !unanswered;
export const whenIdle = (run) => queue.then(run);

export function say({ error, message: text }) {
  message.textContent = error ?? text ?? "";
  message.className = error ? "failed" : "";
}

// For the pages that show the result by being loaded again.
export async function sendAndReload(action) {
  const answer = await send(action);
  if (answer.error) return answer;
  sessionStorage.setItem("names-message", answer.message);
  location.reload();
  return answer;
}

async function post(action) {
  try {
    const response = await fetch(root.dataset.url, { method: "POST", headers, body: JSON.stringify(action) });
    return await response.json();
  } catch {
    return { error: root.dataset.failed };
  }
}

function follow({ status, waiting }) {
  if (status === undefined) return;
  if (status !== shownStatus) publication.innerHTML = shownStatus = status;
  clearTimeout(timer);
  if (waiting) timer = setTimeout(poll, POLL_MS);
}

async function poll() {
  const before = queue;
  const answer = await post({ action: "publish" });
  // A later decision has an answer of its own.
  if (before === queue && isIdle()) follow(answer);
  else timer = setTimeout(poll, POLL_MS);
}

publication.addEventListener("click", ({ target }) => target.dataset.do === "again" && send({ action: "publish", again: true }).then(say));
addEventListener("beforeunload", (event) => isIdle() || event.preventDefault());

say({ message: sessionStorage.getItem("names-message") });
sessionStorage.removeItem("names-message");
if (root.dataset.waiting) poll();
