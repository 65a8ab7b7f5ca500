// The worker that holds the graph and answers queries, so that the page does not freeze meanwhile.

import start, { Store } from "../../vendor/oxigraph/web.js";

const TABLE = "application/sparql-results+json";
const GRAPH = "text/turtle";
// What may stand before the first keyword: comments, addresses, and the names of prefixes.
const PROLOGUE = /^(?:\s|#.*|BASE|PREFIX\s*[^\s:]*:|VERSION\s*["'][^"']*["']|<[^>]*>)*/i;

let loading;

async function load(address) {
  const [answer] = await Promise.all([fetch(address), start()]);
  if (!answer.ok) throw new Error(`${address}: ${answer.status}`);
  const store = new Store();
  store.load(new Uint8Array(await answer.arrayBuffer()), { format: GRAPH, lenient: true, no_transaction: true });
  return store;
}

async function evaluate({ query, base, rows, tooMany, graph }) {
  loading ??= load(graph);
  const store = await loading.catch((error) => {
    loading = null;
    throw error;
  });
  const type = /^(CONSTRUCT|DESCRIBE)/i.test(query.replace(PROLOGUE, "")) ? GRAPH : TABLE;
  const content = store.query(query, { base_iri: base, results_format: type });
  if (type === TABLE && JSON.parse(content).results?.bindings.length > rows) throw new Error(tooMany);
  return { content, type, status: 200 };
}

onmessage = async ({ data, ports: [port] }) => {
  port.postMessage(await evaluate(data).catch((error) => ({ content: String(error.message ?? error), type: "text/plain", status: 400 })));
};
