// The static copy has no SPARQL endpoint. Oxigraph answers in its place, from the dump of the graph.

/** YASGUI can only ask over HTTP, so its requests to `endpoint` are taken before they leave. */
export function answerInBrowser(endpoint, { graph, base, rows, tooMany }) {
  const send = window.fetch;
  let worker;

  function evaluate(query, signal) {
    worker ??= new Worker(new URL("worker.js", import.meta.url), { type: "module" });
    const [own, { port1, port2 }] = [worker, new MessageChannel()];
    return new Promise((resolve, reject) => {
      // A query can be stopped only by ending its worker.
      const stop = (reason) => {
        own.terminate();
        if (worker === own) worker = null;
        reject(reason);
      };
      signal.onabort = () => stop(signal.reason);
      own.onerror = ({ message }) => stop(new Error(message));
      port1.onmessage = ({ data }) => {
        signal.onabort = null;
        resolve(data);
      };
      own.postMessage({ query, base, rows: Number(rows), tooMany, graph: new URL(graph, location).href }, [port2]);
    });
  }

  window.fetch = async (request, ...rest) => {
    if (!(request instanceof Request) || request.url.split("?")[0] !== endpoint) return send(request, ...rest);
    const parameters = new URLSearchParams(request.method === "POST" ? await request.text() : new URL(request.url).search);
    const { content, type, status } = await evaluate(parameters.get("query") ?? parameters.get("update"), request.signal);
    return new Response(content, { status, headers: { "Content-Type": type } });
  };
}
