// Paints a plan on the map's canvas, which stays quick with thousands of stops.

import { ALARM, INK } from "./draw.js";
import { titleOf } from "./names.js";
import { NIGHT, RELOAD, SERVICE, endsOf, indexOf, placedVisits } from "./routes.js";

/** @typedef {CanvasRenderingContext2D} Pen */
/** @typedef {{x: number, y: number, stop: string, title: string, colour: string, text: string, route?: Route, isAlarming: boolean}} Pin */
/** @typedef {{at: (location: number) => number[], project: (spot: number[]) => number[], width: number, height: number}} View */

// With more stops than these in sight, they lose their numbers, and their names.
const MOST_NUMBERED = 250;
const MOST_NAMED = 40;
const ARROW_SPACING = 110;
const SHORTEST_LEG_WITH_ARROW = 40;
const FADED = 0.3;
const UNPLANNED = "#6b7785";
export const PIN_RADIUS = 10;

/** @type {(pen: Pen, x: number, y: number, radius: number, fill: string, edge?: string, width?: number) => void} */
function disc(pen, x, y, radius, fill, edge, width = 1.5) {
  pen.beginPath();
  pen.arc(x, y, radius, 0, 2 * Math.PI);
  pen.fillStyle = fill;
  pen.fill();
  if (!edge) return;
  Object.assign(pen, { strokeStyle: edge, lineWidth: width });
  pen.stroke();
}

/** @type {(pen: Pen, points: number[][]) => void} */
function path(pen, points) {
  pen.beginPath();
  for (const [x, y] of points) pen.lineTo(x, y);
}

/** Arrows in the middle of long legs, and at even distances along a line of short ones.
 * @type {(pen: Pen, points: number[][]) => void} */
function paintArrows(pen, points) {
  let since = 0;
  for (let i = 1; i < points.length; ++i) {
    const [dx, dy] = [points[i][0] - points[i - 1][0], points[i][1] - points[i - 1][1]];
    const length = Math.hypot(dx, dy);
    since += length;
    if (length === 0 || (length < SHORTEST_LEG_WITH_ARROW && since < ARROW_SPACING)) continue;
    since = 0;
    const [x, y, u, v] = [points[i][0] - dx / 2, points[i][1] - dy / 2, (5 * dx) / length, (5 * dy) / length];
    path(pen, [[x + 1.4 * u, y + 1.4 * v], [x - u - v, y - v + u], [x - u + v, y - v - u]]);
    pen.fill();
  }
}

/** @type {(pen: Pen, scene: Scene, view: View, route: Route, isSparse: boolean) => void} */
function paintRoute(pen, { loaded, colour, route: selected }, { at, project }, route, isSparse) {
  const [start, end] = endsOf(loaded, route);
  const shape = loaded.sketch.kind === "globe" ? route.shape : undefined;
  const locations = [start, ...placedVisits(route).map(({ location }) => location), end].filter((location) => location >= 0);
  const points = shape?.longitudes.map((x, i) => project([x, shape.latitudes[i]])) ?? locations.map(at);
  const isSelected = route === selected;
  // A line one pixel wide is much quicker to paint than any wider one.
  const width = isSparse ? 2.5 : 1 / devicePixelRatio;
  Object.assign(pen, { strokeStyle: colour(route), fillStyle: colour(route), lineWidth: isSelected ? 3.5 : width, globalAlpha: selected && !isSelected ? FADED : 1 });
  path(pen, points);
  pen.stroke();
  if (isSparse || isSelected) paintArrows(pen, points);
  pen.globalAlpha = 1;
}

/** The stops in sight: those of the routes shown, and those on no route at all.
 * @type {(scene: Scene, view: View) => Pin[]} */
function pinsOf({ loaded, plan, routes, colour, broken }, { at, width, height }) {
  /** @type {Pin[]} */
  const pins = [];
  /** @type {(location: number, stop: string, colour: string, text: string, isAlarming: boolean, route?: Route) => void} */
  const add = (location, stop, paint, text, isAlarming, route) => {
    const [x, y] = at(location);
    if (x > -PIN_RADIUS && y > -PIN_RADIUS && x < width + PIN_RADIUS && y < height + PIN_RADIUS) pins.push({ x, y, stop, title: titleOf(loaded, stop), colour: paint, text, isAlarming, route });
  };
  for (const route of routes) {
    let count = 0;
    for (const { kind, id = "", location } of route.visits) if (kind === SERVICE) add(location, id, colour(route), String(++count), broken.has(id), route);
  }
  const { stops, tasks } = indexOf(loaded);
  if (!plan.routes && !plan.unserved) for (const { id, location } of stops.values()) add(location, id, UNPLANNED, "", false);
  const isMissed = loaded.name === "dispatch";
  for (const { id } of plan.unserved ?? []) {
    for (const call of tasks.get(id)?.calls ?? []) add(stops.get(call)?.location ?? 0, id, isMissed ? ALARM : UNPLANNED, isMissed ? "!" : "", isMissed);
  }
  return pins;
}

/** @type {(pen: Pen, pin: Pin, isNumbered: boolean) => void} */
function paintPin(pen, { x, y, colour, text, route, isAlarming }, isNumbered) {
  if (!isNumbered && !isAlarming) {
    pen.fillStyle = colour;
    pen.fillRect(x - 2, y - 2, 4, 4);
    return;
  }
  const radius = isNumbered && text ? PIN_RADIUS : 4;
  if (isAlarming && route) disc(pen, x, y, radius + 4, "#fff", ALARM, 3);
  disc(pen, x, y, radius, route ? colour : "#fff", route ? "#fff" : colour, route ? 1.5 : 2.5);
  pen.fillStyle = route ? "#fff" : colour;
  if (isNumbered) pen.fillText(text, x, y + 0.5);
}

/** Writes each name that covers no pin and no other name.
 * @type {(pen: Pen, named: Pin[], all: Pin[], width: number) => void} */
function paintNames(pen, named, all, width) {
  const taken = named.length > 1 ? all.map(({ x, y }) => [x - PIN_RADIUS, x + PIN_RADIUS, y]) : [];
  Object.assign(pen, { font: "12px system-ui, sans-serif", textAlign: "left", strokeStyle: "#fff", fillStyle: INK, lineWidth: 3.5 });
  for (const { x, y, title } of named) {
    const size = pen.measureText(title).width;
    const isFree = (/** @type {number} */ left) => left > 0 && left + size < width && !taken.some(([from, to, level]) => from < left + size && to > left && Math.abs(level - y) < 15);
    const left = [x + PIN_RADIUS + 6, x - PIN_RADIUS - 6 - size].find(isFree);
    if (left === undefined) continue;
    taken.push([left, left + size, y]);
    pen.strokeText(title, left, y);
    pen.fillText(title, left, y);
  }
}

/** Depots as squares, facilities and reloads elsewhere as triangles, and nights as rings.
 * @type {(pen: Pen, scene: Scene, view: View) => void} */
function paintPlaces(pen, { loaded: { sketch, request }, routes }, { at }) {
  const homes = new Set([sketch.depot, ...Object.values(sketch.homes), ...Object.values(sketch.bases).flat()].filter((home) => home >= 0));
  const pauses = routes.flatMap(({ visits }) => visits.filter(({ kind }) => kind !== SERVICE));
  for (const [x, y] of pauses.filter(({ kind }) => kind === NIGHT).map(({ location }) => at(location))) disc(pen, x, y, PIN_RADIUS + 4, "transparent", INK, 2);
  const reloads = pauses.filter(({ kind, location }) => kind === RELOAD && !homes.has(location));
  pen.fillStyle = INK;
  for (const [x, y] of [...(request.problem.facilities ?? []), ...reloads].map(({ location }) => at(location))) {
    path(pen, [[x, y - 9], [x + 9, y + 7], [x - 9, y + 7]]);
    pen.fill();
  }
  for (const [x, y] of [...homes].map(at)) pen.fillRect(x - 8, y - 8, 16, 16);
}

/** Returns the stops in sight, for finding the one that is clicked.
 * @type {(pen: Pen, scene: Scene, view: View) => Pin[]} */
export function paint(pen, scene, view) {
  const pins = pinsOf(scene, view);
  const isSparse = pins.length <= MOST_NUMBERED;
  Object.assign(pen, { lineJoin: "round", font: "bold 11px system-ui, sans-serif", textAlign: "center", textBaseline: "middle" });
  for (const route of scene.routes) paintRoute(pen, scene, view, route, isSparse);
  const isInFront = (/** @type {Pin} */ pin) => scene.route !== undefined && pin.route === scene.route;
  const front = pins.filter(isInFront);
  for (const pin of pins) if (!isInFront(pin)) paintPin(pen, pin, isSparse);
  for (const pin of front) paintPin(pen, pin, front.length <= MOST_NUMBERED);
  paintPlaces(pen, scene, view);
  const selected = pins.filter(({ stop }) => stop === scene.stop);
  for (const pin of selected) {
    disc(pen, pin.x, pin.y, PIN_RADIUS + 4, "#fff", INK, 2.5);
    paintPin(pen, { ...pin, isAlarming: false }, true);
  }
  paintNames(pen, pins.length <= MOST_NAMED ? pins : selected, pins, view.width);
  return pins;
}
