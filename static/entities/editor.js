// Puts YASGUI in the place of the plain example forms.

const editor = document.querySelector(".editor");
const shelf = document.querySelector(".examples");
const endpoint = new URL(editor.dataset.endpoint, location).href;

// Its other completers, for prefixes, classes and properties, ask outside services.
Yasgui.Yasqe.defaults.autocompleters = ["variables"];
Yasgui.Yasqe.defaults.value = shelf.querySelector("textarea").value;

// The static copy has no endpoint. Its engine is large, and is loaded only here.
if (editor.dataset.graph) (await import("../copy/sparql/endpoint.js")).answerInBrowser(endpoint, editor.dataset);

editor.hidden = false;
const yasgui = new Yasgui(editor, {
  requestConfig: { endpoint },
  endpointCatalogueOptions: { getData: () => [] },
  copyEndpointOnNewTab: true,
  autofocus: false,
  persistenceId: `sparql ${endpoint}`,
});

// A shared link may name an endpoint of its own, which this page would not show.
yasgui.on("queryBefore", (_, tab) => tab.setEndpoint(endpoint));

function exampleButton(example) {
  const button = document.createElement("button");
  button.textContent = example.querySelector("summary").textContent;
  const query = example.querySelector("textarea").value;
  button.addEventListener("click", () => {
    const tabs = Object.values(yasgui._tabs);
    const open = tabs.find((tab) => tab.getPersistedJson().yasqe.value === query);
    const tab = open ?? yasgui.addTab(true);
    tab.select();
    tab.setName(button.textContent);
    tab.setQuery(query);
    // The results pane shows any error.
    tab.query().catch(() => {});
  });
  return button;
}

shelf.replaceChildren(...[...shelf.children].map(exampleButton));
shelf.classList.add("toolbar");
