// What the pictures of routes need to know of a problem and its plan.

import { moment } from "./draw.js";

export const UNLOAD = "VISIT_KIND_UNLOAD";
export const NIGHT = "VISIT_KIND_OVERNIGHT";
export const BREAK = "VISIT_KIND_BREAK";
export const RELOAD = "VISIT_KIND_RELOAD";
export const SERVICE = "VISIT_KIND_SERVICE";

/** @type {Record<string, string>} */
const PREFIXES = { [UNLOAD]: "unload at ", [RELOAD]: "reload at ", [BREAK]: "break " };

/** With both ends of each shipment.
 * @type {(problem: Problem) => Stop[]} */
export const stopsOf = (problem) => [
  ...(problem.stops ?? problem.customers ?? problem.sites ?? problem.orders?.flatMap((order) => order.jobs) ?? []),
  ...(problem.shipments ?? []).flatMap(({ pickup, delivery }) => [pickup, delivery]),
];

/** @typedef {{id: string, calls: string[]}} Task A stop, or a shipment with its two ends. */
/** @typedef {{stops: Map<string, Stop>, tasks: Map<string, Task>, vehicles: Map<string, Vehicle>}} Index */

/** @type {WeakMap<Loaded, Index>} */
const indexes = new WeakMap();

/** The problem's parts by id. A task is also found by the id of either end.
 * @type {(loaded: Loaded) => Index} */
export function indexOf(loaded) {
  const known = indexes.get(loaded);
  if (known) return known;
  const { problem } = loaded.request;
  const stops = new Map(stopsOf(problem).map((stop) => [stop.id, stop]));
  const tasks = new Map([...stops.keys()].map((id) => [id, { id, calls: [id] }]));
  for (const { id, pickup, delivery } of problem.shipments ?? []) {
    for (const key of [id, pickup.id, delivery.id]) tasks.set(key, { id, calls: [pickup.id, delivery.id] });
  }
  const vehicles = new Map(loaded.name === "dispatch" ? problem.vehicles?.map((vehicle) => [vehicle.id, vehicle]) : []);
  indexes.set(loaded, { stops, tasks, vehicles });
  return { stops, tasks, vehicles };
}

/** Each as its start and its end, which are infinite where it is open.
 * @type {(stop: Stop | undefined) => number[][]} */
export const windowsOf = (stop) =>
  (stop?.window ? [stop.window] : (stop?.windows ?? [])).map(({ start, end }) => [Number(start ?? -Infinity), Number(end ?? Infinity)]);

/** @type {(route: Route) => Visit[]} */
export const servicesOf = (route) => route.visits.filter(({ kind }) => kind === SERVICE);

/** From the departure to the end.
 * @type {(route: Route) => number} */
export const durationOf = (route) => Math.max(0, (route.totals.end ?? 0) - (route.departure ?? 0));

/** @type {(plan: Plan, measure: (route: Route) => number | undefined) => number} */
export const total = (plan, measure) => (plan.routes ?? []).reduce((sum, route) => sum + (measure(route) ?? 0), 0);

/** The visits that have a place. A break may be anywhere on a leg.
 * @type {(route: Route) => Visit[]} */
export const placedVisits = (route) => route.visits.filter(({ kind }) => kind !== BREAK);

/** The locations where the route begins and ends; -1 where it is open.
 * @type {(loaded: Loaded, route: Route) => [number, number]} */
export function endsOf({ sketch }, route) {
  const vehicle = route.vehicle ?? "";
  if (Object.hasOwn(sketch.bases, vehicle)) return sketch.bases[vehicle];
  const home = Object.hasOwn(sketch.homes, vehicle) ? sketch.homes[vehicle] : sketch.depot;
  if (!sketch.returns) return [home, -1];
  return [home, home < 0 ? route.visits[0].location : home];
}

/** @type {(plan: Plan, route: Route) => string} */
export function nameOf(plan, route) {
  const routes = plan.routes ?? [];
  const name = route.vehicle ?? (routes.length > 1 ? `route ${routes.indexOf(route) + 1}` : "route");
  return routes.some((other) => other.day) ? `${name}, day ${route.day ?? 0}` : name;
}

/** @type {(times: Times, visit: Visit) => string} */
export function describe(times, visit) {
  const what = visit.kind === NIGHT ? "night" : `${PREFIXES[visit.kind] ?? ""}${visit.id}`;
  const wait = visit.start > visit.arrival ? `, after waiting from ${moment(times, visit.arrival)}` : "";
  return `${what}${visit.job ? ` (${visit.job})` : ""}: ${moment(times, visit.start)} to ${moment(times, visit.end)}${wait}`;
}
