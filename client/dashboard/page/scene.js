// Works out once what the list, the map and the timeline all show.

import { byId } from "./dom.js";
import { colourAt } from "./draw.js";
import { SERVICE, indexOf, nameOf, servicesOf } from "./routes.js";
import { state } from "./state.js";
import { duration } from "./units.js";

/** Offers these choices besides "all", and returns the one that is made.
 * @type {(id: string, choices: string[]) => string} */
function filter(id, choices) {
  const select = byId(id, HTMLSelectElement);
  const { value } = select;
  if (select.dataset.choices !== JSON.stringify(choices)) {
    select.dataset.choices = JSON.stringify(choices);
    select.replaceChildren(new Option("all", ""), ...choices.map((choice) => new Option(choice, choice)));
    select.value = choices.includes(value) ? value : "";
  }
  if (select.parentElement) select.parentElement.hidden = choices.length < 2;
  return select.value;
}

const { compare } = new Intl.Collator("en", { numeric: true });

/** @type {(values: string[]) => string[]} */
const distinct = (values) => [...new Set(values)].sort(compare);

/** The stops that break a rule or miss a soft deadline, each with the reason.
 * @type {(loaded: Loaded, plan: Plan) => Map<string, string>} */
function brokenStops(loaded, plan) {
  const broken = new Map();
  const { stops } = indexOf(loaded);
  for (const { id = "", start } of plan.routes?.flatMap(servicesOf) ?? []) {
    const stop = stops.get(id);
    const late = start - Number(stop?.due ?? stop?.window?.end ?? Infinity);
    if (late > 1e-6) broken.set(id, `${duration(loaded, late)} late`);
  }
  for (const { id, message } of state.work.answer?.evaluation?.violations ?? []) if (id) broken.set(id, message.replace(`${JSON.stringify(id)}: `, ""));
  return broken;
}

/** Where routes have days and all are shown, the colours stand for the days, and `key` explains them.
 * @type {(loaded: Loaded, plan: Plan) => Scene & {key: string[][]}} */
export function sceneOf(loaded, plan) {
  const all = (plan.routes ?? []).filter(({ visits }) => visits?.length);
  const names = new Map(all.map((route) => [route, nameOf(plan, route)]));
  /** @type {(route: Route) => string} */
  const name = (route) => names.get(route) ?? "";
  /** @type {(route: Route) => string} */
  const dayOf = (route) => String(route.day ?? 0);
  /** @type {(route: Route) => string} */
  const vehicleOf = (route) => route.vehicle ?? name(route);
  const fleet = [...indexOf(loaded).vehicles.keys()];
  const [days, vehicles] = [distinct(all.map(dayOf)), distinct(all.map(vehicleOf))];
  const [day, vehicle] = [filter("day", days), filter("vehicle", vehicles)];
  const routes = all.filter((route) => (!day || dayOf(route) === day) && (!vehicle || vehicleOf(route) === vehicle));
  const byDay = days.length > 1 && !day;
  // A vehicle of the fleet keeps its colour and its place from one plan to the next.
  const [groups, groupOf] = byDay ? [days, dayOf] : [fleet.length ? fleet : vehicles, vehicleOf];
  const ranks = new Map(groups.map((group, i) => [group, i]));
  /** @type {(route: Route) => number} */
  const rankOf = (route) => ranks.get(groupOf(route)) ?? 0;
  routes.sort((a, b) => rankOf(a) - rankOf(b));

  const stop = indexOf(loaded).tasks.has(state.selected.stop ?? "") ? state.selected.stop : undefined;
  const serving = stop === undefined ? routes : routes.filter(({ visits }) => visits.some(({ id, kind }) => id === stop && kind === SERVICE));
  const route = serving.find((other) => name(other) === state.selected.route) ?? (stop === undefined ? undefined : serving[0]);
  const key = byDay ? days.map((text, i) => [colourAt(i), `day ${text}`]) : [];
  return { loaded, plan, routes, name, colour: (shown) => colourAt(rankOf(shown)), broken: brokenStops(loaded, plan), stop, route, key };
}
