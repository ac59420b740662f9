// What is sent for planning and pricing: the files' problem with the planner's rules.

import { BREAK, RELOAD, SERVICE, indexOf } from "./routes.js";

/** @type {(problem: Problem) => boolean} */
export const usesRoads = (problem) => [problem, ...(problem.profiles ?? [])].some(({ travel }) => travel?.roads);

/** Rules about stops and vehicles that are gone from the files are passed over.
 * @type {(loaded: Loaded, rules: Rules) => Problem} */
export function problemOf(loaded, { kept, locked, out }) {
  const { problem } = loaded.request;
  if (loaded.name !== "dispatch") return problem;
  const { stops, vehicles } = indexOf(loaded);
  /** @type {<T extends {id: string}>(task: T) => T} */
  const bind = (task) => (vehicles.has(kept.get(task.id) ?? "") ? { ...task, allowedVehicles: [kept.get(task.id)] } : task);
  return {
    ...problem,
    stops: problem.stops?.map(bind),
    shipments: problem.shipments?.map(bind),
    vehicles: problem.vehicles?.map((vehicle) => ({
      ...vehicle,
      locked: (locked.get(vehicle.id) ?? vehicle.locked)?.filter((id) => stops.has(id)),
      ...(out.has(vehicle.id) && { maxStops: out.get(vehicle.id) }),
    })),
  };
}

/** How many of the route's first visits have begun by `now`, or are being driven to.
 * @type {(route: Route, now: number | undefined) => number} */
export function countBegun({ departure, visits }, now) {
  if (now === undefined) return 0;
  const next = visits.findIndex((visit, i) => visit.start === undefined || !((i > 0 ? visits[i - 1].end : departure) < now));
  return next < 0 ? visits.length : next;
}

/** The plan with times only for what is past, so that the rest is worked out again.
 * @type {(loaded: Loaded, rules: Rules, plan: Plan) => Draft} */
export function draftOf(loaded, { now }, plan) {
  const { stops, vehicles } = indexOf(loaded);
  const routes = (plan.routes ?? []).flatMap((route) => {
    const vehicle = vehicles.get(route.vehicle ?? "");
    const begun = countBegun(route, now);
    /** @type {Partial<Visit>[]} */
    const visits = route.visits.flatMap(({ id = "", kind, start }, i) => {
      if (kind === SERVICE ? !stops.has(id) : kind === BREAK && i >= begun) return [];
      return [{ id, kind, ...(i < begun && { start }) }];
    });
    // A reload needs a stop on either side.
    const needed = visits.filter(({ kind }, i) => kind !== RELOAD || (i > 0 && visits[i + 1]?.kind !== RELOAD && i + 1 < visits.length));
    if (!vehicle || !needed.some(({ kind }) => kind === SERVICE)) return [];
    const isOnTheWay = now !== undefined && route.departure < now;
    return [{ vehicle: vehicle.id, departure: isOnTheWay ? route.departure : undefined, visits: needed }];
  });
  return { routes };
}

/** The draft with each vehicle held until `now` that has not left, but would leave
 * earlier by the times in `priced`. Nothing if there is no such vehicle.
 * @type {(draft: Draft, priced: Plan | undefined, now: number | undefined) => Draft | undefined} */
export function heldUntil(draft, priced, now) {
  const early = new Set(priced?.routes?.filter(({ departure }) => departure < (now ?? -Infinity)).map(({ vehicle }) => vehicle));
  const routes = draft.routes.map((route) => (route.departure === undefined && early.has(route.vehicle) ? { ...route, departure: now } : route));
  return routes.some((route, i) => route !== draft.routes[i]) ? { routes } : undefined;
}
