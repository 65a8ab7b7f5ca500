// A map of one place or of all. Without a tile server it draws the coasts from the site's own file.

const container = document.querySelector(".map");
const { point, places, root, land, countries, tiles, attribution, zoomIn, zoomOut, close } = container.dataset;

const fetched = async (url) => (await fetch(url)).json();
const outlines = tiles ? null : Promise.all([fetched(land), fetched(countries)]);

// Leaflet takes strings as HTML.
function element(name, text, properties = {}) {
  return Object.assign(document.createElement(name), { textContent: text }, properties);
}

// Russia, Fiji and Antarctica cross the date line, and would be smeared across the map.
function unwrapped(line) {
  let previous = line[0][0];
  return line.map(([longitude, latitude]) => {
    previous = longitude + 360 * Math.round((previous - longitude) / 360);
    return [latitude, previous];
  });
}

function recentred(ring) {
  const turns = Math.round(ring.reduce((sum, [, longitude]) => sum + longitude, 0) / ring.length / 360);
  return ring.map(([latitude, longitude]) => [latitude, longitude - 360 * turns]);
}

async function drawLand(map) {
  const [world, states] = await outlines;
  const options = { pane: "tilePane", interactive: false };
  const [{ geometry }] = topojson.feature(world, world.objects.land).features;
  const rings = geometry.coordinates.map((polygon) => polygon.map(unwrapped).map(recentred));
  L.polygon(rings, { ...options, className: "land" }).addTo(map);
  const borders = topojson.mesh(states, states.objects.countries, (one, other) => one !== other);
  L.polyline(borders.coordinates.map(unwrapped), { ...options, className: "border" }).addTo(map);
}

function marker({ id, geometry, properties: { name, mentions, page } }, most, labels) {
  const radius = 3.5 + Math.min(22, 3 * Math.sqrt(most)) * Math.sqrt(mentions / most);
  const popup = element("p", ` ${labels[mentions] ?? ""}`);
  popup.prepend(element("a", name, { href: page ? root + page : id, dir: "auto" }));
  return L.circleMarker(geometry.coordinates.toReversed(), { radius, className: "place" })
    .bindTooltip(element("span", name, { dir: "auto" }), { direction: "right", offset: [radius, 0] })
    .bindPopup(popup);
}

// Names as many places as there is room for, the most mentioned first.
function drawNames(map, features, layer) {
  layer.clearLayers();
  const taken = [];
  const view = map.getBounds();
  for (const { geometry, properties: { name } } of features) {
    const position = geometry.coordinates.toReversed();
    if (!view.contains(position)) continue;
    const { x, y } = map.latLngToContainerPoint(position);
    const reach = 4 * name.length + 14;
    const box = L.bounds([x - reach, y - 30], [x + reach, y + 6]);
    if (taken.some((other) => other.intersects(box))) continue;
    if (taken.push(box) > 40) break;
    const icon = L.divIcon({ html: element("span", name, { dir: "auto" }), className: "place-name", iconSize: [0, 0] });
    L.marker(position, { icon, interactive: false, keyboard: false }).addTo(layer);
  }
}

// Around nearly all mentions, so that one remark on Peru does not shrink Europe to a dot.
function mainBounds(features) {
  const span = (axis) => {
    const values = features.flatMap((f) => Array(Math.min(f.properties.mentions, 100) + 1).fill(f.geometry.coordinates[axis]));
    values.sort((a, b) => a - b);
    const outliers = features.length > 50 ? Math.floor(values.length * 0.03) : 0;
    return [values[outliers], values.at(-1 - outliers)];
  };
  const [[west, east], [south, north]] = [span(0), span(1)];
  return [[south, west], [north, east]];
}

async function drawPlaces(map) {
  const { features } = await fetched(places);
  features.sort((a, b) => b.properties.mentions - a.properties.mentions);
  map.fitBounds(mainBounds(features), { padding: [50, 50], maxZoom: 7 });
  // The smallest are drawn last, so that all can be clicked.
  const most = Math.max(features[0].properties.mentions, 1);
  const labels = JSON.parse(document.getElementById("mention-labels").textContent);
  for (const feature of features) marker(feature, most, labels).addTo(map);
  const names = L.layerGroup().addTo(map);
  map.on("moveend", () => drawNames(map, features, names)).fire("moveend");
}

container.hidden = false;
const map = L.map(container, { minZoom: 1, maxZoom: tiles ? 18 : 11, zoomSnap: 0.25, scrollWheelZoom: false, zoomControl: false });
L.control.zoom({ zoomInTitle: zoomIn, zoomOutTitle: zoomOut }).addTo(map);
map.on("popupopen", ({ popup }) => (popup.getElement().querySelector(".leaflet-popup-close-button").ariaLabel = close));
map.attributionControl.setPrefix(false);
// The wheel scrolls the page until the reader has chosen the map.
map.on("focus", () => map.scrollWheelZoom.enable()).on("blur", () => map.scrollWheelZoom.disable());

if (point) {
  const position = point.split(",").map(Number);
  map.setView(position, tiles ? 8 : 3.5);
  L.circleMarker(position, { radius: 6, className: "place", interactive: false }).addTo(map);
} else {
  await drawPlaces(map);
}
if (tiles) {
  L.tileLayer(tiles, { attribution, referrerPolicy: "origin" }).addTo(map);
} else {
  map.attributionControl.addAttribution(attribution);
  await drawLand(map);
}
