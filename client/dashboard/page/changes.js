// What differs between a plan and the one before it.

import { number } from "./draw.js";
import { durationOf, servicesOf, total } from "./routes.js";
import { costsDistance, counted, distance, duration, explained } from "./units.js";

/** The vehicle of each stop that is served.
 * @type {(plan: Plan) => Map<string | undefined, string | undefined>} */
const vehiclesOf = (plan) => new Map((plan.routes ?? []).flatMap((route) => servicesOf(route).map(({ id }) => [id, route.vehicle])));

/** A word for each stop that is on another vehicle than before, or was on none.
 * @type {(plan: Plan, before: Plan | undefined) => Map<string | undefined, string>} */
export function marksOf(plan, before) {
  const marks = new Map();
  if (!before) return marks;
  const [now, then] = [vehiclesOf(plan), vehiclesOf(before)];
  for (const id of now.keys()) if (!then.has(id)) marks.set(id, "new");
  for (const [id, vehicle] of then) if (vehicle !== undefined && now.get(id) !== vehicle) marks.set(id, `was ${vehicle}`);
  return marks;
}

/** @type {(difference: number, show: (value: number) => string) => string} */
function signed(difference, show) {
  const size = show(Math.abs(difference));
  return size === show(0) || Math.abs(difference) < 1e-9 ? "" : `${difference > 0 ? "+" : "−"}${size}`;
}

/** One sentence, such as "+3.2 km, +10 min; 1 stop on another vehicle".
 * @type {(loaded: Loaded, answer: Answer, before: Answer) => string} */
export function describeChanges(loaded, answer, before) {
  const [plan, earlier] = [answer.plan ?? {}, before.plan ?? {}];
  const [now, then] = [vehiclesOf(plan), vehiclesOf(earlier)];
  /** @type {(measure: (route: Route) => number | undefined) => number} */
  const rise = (measure) => total(plan, measure) - total(earlier, measure);
  const cost = costsDistance(loaded) ? "" : signed((answer.summary.objective ?? 0) - (before.summary.objective ?? 0), number);
  const figures = [
    explained("distance", signed(rise(({ totals }) => totals.distance), (value) => distance(loaded, value))),
    explained("time", signed(rise(durationOf), (value) => duration(loaded, value))),
    cost && `${loaded.name === "dispatch" ? "cost" : "objective"} ${cost}`,
  ];
  /** The order of the route's stops that it has in both plans.
   * @type {(route: Route) => string} */
  const orderOf = (route) => JSON.stringify([route.day, servicesOf(route).flatMap(({ id }) => (now.has(id) && then.has(id) && now.get(id) === then.get(id) ? [id] : []))]);
  const orders = new Set(earlier.routes?.map(orderOf));
  /** @type {[number, string, string][]} */
  const counts = [
    [[...now].filter(([id, vehicle]) => then.has(id) && then.get(id) !== vehicle).length, "stop", "on another vehicle"],
    [[...now.keys()].filter((id) => !then.has(id)).length, "stop", "newly served"],
    [[...then.keys()].filter((id) => !now.has(id)).length, "stop", "no longer served"],
    [plan.routes?.filter((route) => !orderOf(route).endsWith("[]]") && !orders.has(orderOf(route))).length ?? 0, "route", "in another order"],
  ];
  const moves = counts.map(([count, noun, what]) => count && `${counted(count, noun)} ${what}`);
  return [figures, moves].map((parts) => parts.filter(Boolean).join(", ")).filter(Boolean).join("; ") || "The routes are the same.";
}
