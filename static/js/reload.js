// Under --watch: shows the page anew when the edition has changed. The browser keeps its place.

const { url, revision } = document.querySelector("script[data-revision]").dataset;

// It asks again and again, since a request that waited for news would hold one of the server's threads.
async function check() {
  // While the server is stopped there is no answer. It may be started again.
  const now = await fetch(url).then((answer) => (answer.ok ? answer.text() : revision)).catch(() => revision);
  if (now === revision) setTimeout(check, 1000);
  else location.reload();
}

setTimeout(check, 1000);
