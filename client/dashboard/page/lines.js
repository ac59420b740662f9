// The lines of the list of routes, and what each says.

import { number } from "./draw.js";
import { lockedOn } from "./edits.js";
import { titleOf } from "./names.js";
import { countBegun } from "./request.js";
import { BREAK, NIGHT, RELOAD, SERVICE, UNLOAD, durationOf, indexOf, servicesOf, windowsOf } from "./routes.js";
import { state } from "./state.js";
import { counted, distance, duration, explained, loads, timeOf } from "./units.js";

/**
 * @typedef {object} Line
 * @property {"heading" | "stop" | "pause" | "end" | "unserved"} kind
 * @property {string} [name] That of its route. The unserved have none.
 * @property {Route} [route] An idle vehicle has none.
 * @property {string} [stop]
 * @property {number} [position] Among the route's visits.
 * @property {number} [number] Among the route's stops.
 * @property {string} [reason]
 */

/** @typedef {{title: string, details: string[], badge?: string, time?: string, tag?: string}} Words */

/** @type {Record<string, string>} */
const PAUSES = { [BREAK]: "Break", [RELOAD]: "Reload", [UNLOAD]: "Unload", [NIGHT]: "Night" };

/** The unserved come first, and idle vehicles last.
 * @type {(scene: Scene) => Line[]} */
export function linesOf({ loaded, plan, routes, name }) {
  /** @type {Line[]} */
  const lines = plan.unserved?.length ? [{ kind: "heading" }] : [];
  for (const { id, detail, rule } of plan.unserved ?? []) {
    // Pricing a plan does not try to find room, so it cannot tell that there is none.
    const isUntried = rule === "no_room" && Boolean(state.work.answer?.evaluation);
    lines.push({ kind: "unserved", stop: id, reason: isUntried ? "on no route yet: move it to a vehicle, or plan again" : detail });
  }
  for (const route of routes) {
    const common = { name: name(route), route };
    let count = 0;
    lines.push({ kind: "heading", ...common });
    route.visits.forEach(({ kind, id }, position) => {
      lines.push(kind === SERVICE ? { kind: "stop", ...common, position, stop: id, number: ++count } : { kind: "pause", ...common, position });
    });
    lines.push({ kind: "end", ...common, position: route.visits.length });
  }
  const busy = new Set(plan.routes?.map(({ vehicle }) => vehicle));
  for (const vehicle of indexOf(loaded).vehicles.keys()) if (!busy.has(vehicle)) lines.push({ kind: "heading", name: vehicle });
  return lines;
}

/** @type {(visit: Visit) => number[]} */
const onBoard = ({ load, loads: all }) => all ?? (load === undefined ? [] : [load]);

/** The most that is on board, which may be before the first stop.
 * @type {(loaded: Loaded, route: Route) => number[]} */
function peakLoad(loaded, { visits }) {
  const amounts = visits.map(onBoard);
  const first = visits.findIndex(({ kind }) => kind === SERVICE);
  const stop = /** @type {{delivery?: number[], pickup?: number[]} | undefined} */ (indexOf(loaded).stops.get(visits[first]?.id ?? ""));
  if (stop?.delivery) amounts.push(amounts[first].map((amount, i) => amount + (stop.delivery?.[i] ?? 0) - (stop.pickup?.[i] ?? 0)));
  return amounts.reduce((peak, other) => (other.length ? other.map((amount, i) => Math.max(amount, peak[i] ?? 0)) : peak), []);
}

/** @type {(scene: Scene, line: Line) => Words} */
function headingWords({ loaded, plan }, { name, route }) {
  if (name === undefined) return { title: `Unserved: ${plan.unserved?.length}`, details: [] };
  const tag = state.work.rules.out.has(name) ? "taken out" : undefined;
  if (!route) return { title: name, details: ["No stops"], tag };
  const { totals } = route;
  const vehicle = indexOf(loaded).vehicles.get(name);
  const load = loads(loaded, peakLoad(loaded, route), vehicle?.capacity);
  const work = [counted(servicesOf(route).length, "stop"), explained("distance", distance(loaded, totals.distance ?? 0)), explained("time", duration(loaded, durationOf(route)))];
  const more = [load && `load ${load}`, totals.waitingTime && `waits ${duration(loaded, totals.waitingTime)}`, vehicle?.costs && `cost ${number(totals.cost ?? 0)}`];
  return { title: name, details: [work.join(" · "), more.filter(Boolean).join(" · ")], time: `leaves at ${timeOf(loaded, route.departure ?? 0)}`, tag };
}

/** @type {(scene: Scene, line: Line, route: Route, visit: Visit) => Words} */
function stopWords({ loaded, broken }, line, route, visit) {
  const { id = "", arrival, start, job } = visit;
  const { rules } = state.work;
  const closes = windowsOf(indexOf(loaded).stops.get(id)).find(([, end]) => end >= start)?.[1] ?? Infinity;
  const wait = duration(loaded, Math.max(0, start - arrival) || 0);
  const load = loads(loaded, onBoard(visit));
  const facts = [job, wait !== duration(loaded, 0) && `waits ${wait}`, closes < Infinity && `${duration(loaded, closes - start)} slack`, load && `${load} on board`];
  const tags = [
    (line.position ?? 0) < countBegun(route, rules.now) && "begun",
    lockedOn(loaded, rules, line.name ?? "").includes(id) && "order locked",
    rules.kept.has(indexOf(loaded).tasks.get(id)?.id ?? id) && "locked",
  ];
  const details = [broken.get(id) ?? facts.filter(Boolean).join(" · ")];
  return { title: titleOf(loaded, id), details, badge: String(line.number), time: start === undefined ? "" : timeOf(loaded, start), tag: tags.find(Boolean) || undefined };
}

/** Worked out only for the lines in sight.
 * @type {(scene: Scene, line: Line) => Words} */
export function wordsOf(scene, line) {
  const { loaded } = scene;
  const { kind, route, position = 0 } = line;
  if (kind === "heading") return headingWords(scene, line);
  if (!route) return { title: titleOf(loaded, line.stop ?? ""), details: [line.reason ?? ""], badge: "!" };
  if (kind === "end") {
    const end = route.totals.end ?? 0;
    const spare = Number(indexOf(loaded).vehicles.get(line.name ?? "")?.shift?.end ?? Infinity) - end;
    const slack = Number.isFinite(spare) ? `, ${duration(loaded, Math.abs(spare))} ${spare < 0 ? "past the shift" : "to spare"}` : "";
    return { title: `Done${slack}`, details: [], badge: "", time: timeOf(loaded, end) };
  }
  const visit = route.visits[position];
  if (kind === "stop") return stopWords(scene, line, route, visit);
  const title = `${PAUSES[visit.kind]}${visit.id ? `: ${visit.id}` : ""}, ${duration(loaded, visit.end - visit.start)}`;
  return { title, details: [], badge: "", time: timeOf(loaded, visit.start ?? 0) };
}
