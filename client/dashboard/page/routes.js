// What the pictures of routes need to know of a problem and its plan.

import { moment } from "./draw.js";

export const UNLOAD = "VISIT_KIND_UNLOAD";
export const NIGHT = "VISIT_KIND_OVERNIGHT";

/** @type {(problem: Problem) => Stop[]} */
export const stopsOf = (problem) =>
  problem.stops ?? problem.customers ?? problem.sites ?? problem.orders?.flatMap((order) => order.jobs) ?? [];

/** The location where the route begins; -1 if that is its first stop.
 * @type {(loaded: Loaded, route: Route) => number} */
export function homeOf({ sketch }, route) {
  const vehicle = route.vehicle ?? "";
  return Object.keys(sketch.homes).includes(vehicle) ? sketch.homes[vehicle] : sketch.depot;
}

/** @type {(plan: Plan, route: Route) => string} */
export function nameOf(plan, route) {
  const routes = plan.routes ?? [];
  const name = route.vehicle ?? (routes.length > 1 ? `route ${routes.indexOf(route) + 1}` : "route");
  return routes.some((other) => other.day) ? `${name}, day ${route.day ?? 0}` : name;
}

/** @type {(times: Times, visit: Visit) => string} */
export function describe(times, visit) {
  const what = visit.kind === NIGHT ? "night" : `${visit.kind === UNLOAD ? "unload at " : ""}${visit.id}`;
  const wait = visit.start > visit.arrival ? `, after waiting from ${moment(times, visit.arrival)}` : "";
  return `${what}${visit.job ? ` (${visit.job})` : ""}: ${moment(times, visit.start)} to ${moment(times, visit.end)}${wait}`;
}
