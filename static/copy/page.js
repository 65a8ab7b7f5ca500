// Every page of the static copy does here with its query what a server would have done.
// This runs before the page's other scripts, which then find what is marked.

import { arriveAtPage, arriveAtPages } from "./facsimile.js";
import { arriveAtReading } from "./reading.js";
import { addressOf, asked, folder, isHere, leadTo, leave, notice, settings, stated, unseen } from "./variants.js";

const FORMATS = { json: "jsonld", jsonld: "jsonld", nt: "nt", rdf: "rdf", ttl: "ttl" };

const byVariant = () => isHere(stated) || leadTo(stated);
const later = (module) => async () => (await unseen(import(module))).arrive(byVariant);
const ARRIVALS = {
  "edition:document": arriveAtReading,
  "releases:document": arriveAtReading,
  "edition:page": arriveAtPage,
  "edition:pages": () => arriveAtPages(byVariant),
  "edition:library": later("./lists/library.js"),
  "entities:index": later("./lists/registers.js"),
  "entities:register": later("./lists/registers.js"),
  "compare:page": later("./comparison.js"),
};

async function arrive() {
  const format = ["entities:entity", "edition:document"].includes(settings.route) && FORMATS[asked.get("format")];
  const file = format && document.querySelector(`:is(aside, footer) a[href$=".${format}"]`);
  if (file) location.replace(file.href);
  else if (format) notice("view");
  else await (ARRIVALS[settings.route] ?? byVariant)();
}

// A form with no action is for the list as a whole, and not for this page of it.
for (const form of document.querySelectorAll("form:not([action], [method])")) form.action = folder;

// The reader stays at the same place.
document.addEventListener("click", ({ target }) => {
  const link = target.closest(".languages a");
  if (link) Object.assign(link, { search: location.search, hash: location.hash });
});

// This page stands in for one that is missing, or for one whose name differs only by capitals.
const plain = (path) => decodeURIComponent(path).replace(/\/(index\.html)?$/, "");
if (plain(location.pathname) !== plain(addressOf(settings.variant))) {
  unseen(import("./missing.js").then(({ elsewhere }) => elsewhere())).then((address) => address && leave(address));
}
if (location.search || settings.route === "edition:page") {
  arrive().catch((error) => {
    notice("view");
    throw error;
  });
}
