// The map. Leaflet pans, zooms and shows the streets; the plan is painted on one canvas above them.

import { byId, element, make, watcher, write } from "./dom.js";
import { extent } from "./draw.js";
import * as leaflet from "./leaflet.js";
import { PIN_RADIUS, paint } from "./paint.js";
import { indexOf } from "./routes.js";
import { prefer, select, state } from "./state.js";

const MOST_ZOOM = 19;
// The zoom for showing all stops, where they are all in one street.
const MOST_FITTED_ZOOM = 16;
// Coordinates that are not on the globe are scaled to a square with this side.
const PLANE_SIZE = 100;
const PADDING = 30;
const CLICK_REACH = PIN_RADIUS + 6;

const frame = element("map");
const canvas = make("canvas");
const streets = byId("streets", HTMLInputElement);
/** @type {Tiles} */
let tiles = { url: "", credit: "", own: false };
/** @type {leaflet.Map | undefined} */
let map;
/** @type {leaflet.Layer | undefined} */
let layer;
/** @type {Scene | undefined} */
let scene;
/** @type {(spot: number[]) => leaflet.LatLng} */
let place = ([x, y]) => [y, x];
/** Each location in pixels at zoom 0, from which any view is a scaling and a shift.
 * @type {leaflet.Point[]} */
let points = [];
/** @type {import("./paint.js").Pin[]} */
let pins = [];

/** @type {(given: Tiles) => void} */
export function offerTiles(given) {
  tiles = given;
  write("streets-name", tiles.own ? "Streets" : "Streets from OpenStreetMap");
}

function repaint() {
  const pen = canvas.getContext("2d");
  const shown = map;
  if (!pen || !shown || !scene) return;
  const { clientWidth: width, clientHeight: height } = frame;
  Object.assign(canvas, { width: width * devicePixelRatio, height: height * devicePixelRatio });
  pen.scale(devicePixelRatio, devicePixelRatio);
  const [factor, { min }] = [2 ** shown.getZoom(), shown.getPixelBounds()];
  /** @type {(point: leaflet.Point) => number[]} */
  const onScreen = ({ x, y }) => [x * factor - min.x, y * factor - min.y];
  pins = paint(pen, scene, { width, height, at: (location) => onScreen(points[location]), project: (spot) => onScreen(shown.project(place(spot), 0)) });
}

function fit() {
  const spots = scene?.loaded.sketch.spots ?? [];
  const places = spots.map(place);
  const [[south, north], [west, east]] = [0, 1].map((axis) => {
    const values = places.map((other) => other[axis]);
    return values.every((value) => value === values[0]) ? [values[0] ?? 0, values[0] ?? 0] : extent(values);
  });
  map?.fitBounds([[south, west], [north, east]], { padding: [PADDING, PADDING], maxZoom: MOST_FITTED_ZOOM, animate: false });
}

/** @type {(point: leaflet.Point) => import("./paint.js").Pin | undefined} */
function pinAt({ x, y }) {
  const away = (/** @type {leaflet.Point} */ pin) => Math.hypot(pin.x - x, pin.y - y);
  return pins.filter((pin) => away(pin) <= CLICK_REACH).sort((a, b) => away(a) - away(b))[0];
}

/** @type {(sketch: Loaded["sketch"]) => void} */
function build({ kind, spots }) {
  map?.remove();
  layer = undefined;
  const [[left, right], [low, high]] = [0, 1].map((axis) => extent(spots.map((spot) => spot[axis])));
  const factor = PLANE_SIZE / Math.max(right - left, high - low);
  place = kind === "globe" ? ([x, y]) => [y, x] : ([x, y]) => [(y - low) * factor, (x - left) * factor];
  const crs = kind === "globe" ? leaflet.CRS.EPSG3857 : leaflet.CRS.Simple;
  const built = leaflet.map(frame, { crs, maxZoom: MOST_ZOOM, zoomSnap: 0.25, zoomAnimation: false, attributionControl: false, trackResize: false });
  map = built;
  frame.append(canvas);
  points = spots.map((spot) => built.project(place(spot), 0));
  fit();
  built.on("move", repaint);
  built.on("click", ({ containerPoint }) => {
    const pin = pinAt(containerPoint);
    select({ stop: pin?.stop, route: pin?.route && scene?.name(pin.route) });
  });
  built.on("mousemove", ({ containerPoint }) => {
    const pin = pinAt(containerPoint);
    frame.title = pin?.stop ?? "";
    frame.style.cursor = pin ? "pointer" : "";
  });
}

/** @type {(kind: string) => void} */
function showStreets(kind) {
  const chosen = state.preferences.streets;
  streets.checked = kind === "globe" && (chosen?.url === tiles.url ? chosen.on : tiles.own);
  element("streets-switch").hidden = kind !== "globe";
  if (streets.checked && map) layer ??= leaflet.tileLayer(tiles.url, { maxZoom: MOST_ZOOM }).addTo(map);
  if (!streets.checked) {
    layer?.remove();
    layer = undefined;
  }
  const credit = streets.checked && tiles.own ? tiles.credit : "";
  write("map-note", kind === "schematic" ? "A diagram: the travel has no coordinates." : credit);
  write("osm", tiles.credit);
  element("osm").hidden = !streets.checked || tiles.own;
}

/** Brings the selected stop into sight.
 * @type {(shown: Scene) => void} */
function follow({ loaded, stop }) {
  const { stops, tasks } = indexOf(loaded);
  const location = stops.get(stop ?? "")?.location ?? stops.get(tasks.get(stop ?? "")?.calls[0] ?? "")?.location;
  if (location !== undefined && !pins.some((pin) => pin.stop === stop)) map?.panTo(place(loaded.sketch.spots[location]), { animate: false });
}

const [problemChanged, placesChanged, selectionMoved] = [watcher(), watcher(), watcher()];
// The map goes on showing all stops as its frame changes, until the planner moves it.
let isFitted = true;

/** @type {(shown: Scene) => void} */
export function showMap(shown) {
  scene = shown;
  const { sketch } = shown.loaded;
  if (problemChanged(sketch) && placesChanged(JSON.stringify([sketch.kind, sketch.spots]))) {
    build(sketch);
    isFitted = true;
  }
  showStreets(sketch.kind);
  repaint();
  if (selectionMoved(shown.stop)) follow(shown);
}

streets.addEventListener("change", () => prefer({ streets: { url: tiles.url, on: streets.checked } }));
element("fit").addEventListener("click", () => {
  isFitted = true;
  fit();
});
for (const kind of ["pointerdown", "wheel", "keydown"]) frame.addEventListener(kind, () => (isFitted = false), { capture: true, passive: true });
new ResizeObserver(() => {
  if (!frame.clientWidth) return;
  map?.invalidateSize();
  if (isFitted) fit();
  repaint();
}).observe(frame);
