// The planner's changes to a plan of `dispatch`.

import { change } from "./history.js";
import { countBegun } from "./request.js";
import { BREAK, SERVICE, indexOf, servicesOf } from "./routes.js";
import { state } from "./state.js";

/** @typedef {{work: Work, loaded: Loaded, routes: Route[]}} Standing */

/** @type {(update: (standing: Standing) => {routes?: Route[], rules?: Partial<Rules>}) => void} */
function edit(update) {
  change((work) => {
    if (!state.loaded) return work;
    const { routes, rules } = update({ work, loaded: state.loaded, routes: work.answer?.plan?.routes ?? [] });
    if (!routes && !rules) return work;
    return { ...work, rules: { ...work.rules, ...rules }, answer: routes ? { summary: { status: "" }, plan: { routes } } : work.answer };
  });
}

/** A copy of the map with one entry set, or without it if there is no value.
 * @type {<V>(map: Map<string, V>, key: string, value: V | undefined) => Map<string, V>} */
function withEntry(map, key, value) {
  const copy = new Map(map);
  if (value === undefined) copy.delete(key);
  else copy.set(key, value);
  return copy;
}

/** @type {(route: Route, id: string) => number} */
const positionOf = (route, id) => route.visits.findIndex((visit) => visit.kind === SERVICE && visit.id === id);

/** @type {(loaded: Loaded, rules: Rules, vehicle: string) => string[]} */
export const lockedOn = (loaded, rules, vehicle) => rules.locked.get(vehicle) ?? indexOf(loaded).vehicles.get(vehicle)?.locked ?? [];

/** The first position that is neither locked nor past.
 * @type {(standing: Standing, route: Route) => number} */
function firstFree({ work, loaded }, route) {
  const locked = lockedOn(loaded, work.rules, route.vehicle ?? "").map((id) => positionOf(route, id) + 1);
  return Math.max(countBegun(route, work.rules.now), ...locked);
}

/** The free position where the stop is the least detour, as the crow flies.
 * @type {(standing: Standing, route: Route, id: string) => number} */
function nearestPosition(standing, route, id) {
  const { sketch } = standing.loaded;
  const [start, end] = sketch.bases[route.vehicle ?? ""];
  const path = [start, ...route.visits.map(({ location }) => location), end].map((location) => sketch.spots[location]);
  const spot = sketch.spots[indexOf(standing.loaded).stops.get(id)?.location ?? 0];
  /** @type {(from?: number[], to?: number[]) => number} */
  const leg = (from, to) => (from && to ? Math.hypot(from[0] - to[0], from[1] - to[1]) : 0);
  const first = firstFree(standing, route);
  const detours = path.slice(first + 1).map((next, i) => leg(path[first + i], spot) + leg(spot, next) - leg(path[first + i], next));
  return first + Math.max(0, detours.indexOf(Math.min(...detours)));
}

/** The routes with the stop before `position` of the vehicle's route. Without a
 * vehicle it is left out. A shipment changes vehicles with both its ends.
 * @type {(standing: Standing, id: string, vehicle?: string, position?: number) => Route[] | undefined} */
function moved(standing, id, vehicle, position = undefined) {
  const { work, loaded, routes } = standing;
  const task = indexOf(loaded).tasks.get(id);
  const source = routes.find((route) => positionOf(route, id) >= 0);
  if (!task || (!source && vehicle === undefined)) return undefined;
  const calls = source && source.vehicle === vehicle ? [id] : task.calls;
  if (source && calls.some((call) => positionOf(source, call) >= 0 && positionOf(source, call) < firstFree(standing, source))) {
    throw new Error(`${id} is locked, or already under way, so it stays where it is.`);
  }
  const keeper = work.rules.kept.get(task.id);
  if (keeper !== undefined && keeper !== vehicle) throw new Error(`${id} is locked to ${keeper}. Unlock it first.`);
  /** @type {(visits: Visit[]) => Visit[]} */
  const without = (visits) => visits.filter((visit) => visit.kind !== SERVICE || !calls.includes(visit.id ?? ""));
  const target = routes.find((route) => route.vehicle === vehicle) ?? { vehicle, departure: Infinity, visits: [], totals: {} };
  const others = routes.filter((route) => route !== target).map((route) => ({ ...route, visits: without(route.visits) }));
  if (vehicle === undefined) return others;
  if (work.rules.out.has(vehicle)) throw new Error(`${vehicle} is taken out. Put it back first.`);
  const at = position ?? nearestPosition(standing, target, calls[0]);
  if (at < firstFree(standing, target)) throw new Error("Nothing can go before a stop that is locked, or already under way.");
  if (source === target && [0, 1].includes(at - positionOf(target, id))) return undefined;
  const added = calls.map((call) => /** @type {Visit} */ ({ id: call, kind: SERVICE }));
  return [...others, { ...target, visits: [...without(target.visits.slice(0, at)), ...added, ...without(target.visits.slice(at))] }];
}

/** @type {(id: string, vehicle?: string, position?: number) => void} */
export const move = (id, vehicle, position) => edit((standing) => ({ routes: moved(standing, id, vehicle, position) }));

/** Moves the stop past its neighbour: the one before it for -1, and after it for 1.
 * @type {(id: string, step: number) => void} */
export const shift = (id, step) =>
  edit((standing) => {
    const route = standing.routes.find((other) => positionOf(other, id) >= 0);
    if (!route) return {};
    let neighbour = positionOf(route, id) + step;
    while (route.visits[neighbour]?.kind === BREAK) neighbour += step;
    return { routes: route.visits[neighbour] && moved(standing, id, route.vehicle, step < 0 ? neighbour : neighbour + 1) };
  });

/** Moves the stop to the vehicle before or after its own, among those that are not taken out.
 * @type {(id: string, step: number) => void} */
export const passOn = (id, step) =>
  edit((standing) => {
    const vehicles = [...indexOf(standing.loaded).vehicles.keys()].filter((vehicle) => !standing.work.rules.out.has(vehicle));
    const own = vehicles.indexOf(standing.routes.find((route) => positionOf(route, id) >= 0)?.vehicle ?? "");
    return { routes: vehicles.length ? moved(standing, id, vehicles.at((own + step) % vehicles.length)) : undefined };
  });

/** Locks the stop to its vehicle, or frees it again.
 * @type {(id: string) => void} */
export const toggleKept = (id) =>
  edit(({ work, loaded, routes }) => {
    const task = indexOf(loaded).tasks.get(id)?.id ?? id;
    const vehicle = routes.find((route) => positionOf(route, id) >= 0)?.vehicle;
    return { rules: { kept: withEntry(work.rules.kept, task, work.rules.kept.has(task) ? undefined : vehicle) } };
  });

/** Locks the route's order up to the stop, or frees it from there on.
 * @type {(id: string) => void} */
export const toggleLocked = (id) =>
  edit(({ work, loaded, routes }) => {
    const route = routes.find((other) => positionOf(other, id) >= 0);
    if (route?.vehicle === undefined) return {};
    const ids = servicesOf(route).map((visit) => visit.id ?? "");
    const count = ids.indexOf(id) + (lockedOn(loaded, work.rules, route.vehicle).includes(id) ? 0 : 1);
    return { rules: { locked: withEntry(work.rules.locked, route.vehicle, ids.slice(0, count)) } };
  });

/** Takes the vehicle out after the stops that it has begun, or puts it back.
 * @type {(vehicle: string) => void} */
export const toggleOut = (vehicle) =>
  edit(({ work: { rules }, routes }) => {
    if (rules.out.has(vehicle)) return { rules: { out: withEntry(rules.out, vehicle, undefined) } };
    const cut = routes.map((route) => (route.vehicle === vehicle ? { ...route, visits: route.visits.slice(0, countBegun(route, rules.now)) } : route));
    const own = cut.find((route) => route.vehicle === vehicle);
    return {
      routes: own && cut,
      rules: {
        out: withEntry(rules.out, vehicle, own ? servicesOf(own).length : 0),
        locked: withEntry(rules.locked, vehicle, []),
        kept: new Map([...rules.kept].filter(([, keeper]) => keeper !== vehicle)),
      },
    };
  });

/** @type {(now: number | undefined) => void} */
export const setNow = (now) => edit(({ work }) => (now === work.rules.now ? {} : { rules: { now } }));
