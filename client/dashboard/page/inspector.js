// Below the list: what is selected, and what can be done with it.

import { fieldOf } from "./columns.js";
import { button, choice, make, refill } from "./dom.js";
import { moment } from "./draw.js";
import { lockedOn, move, shift, toggleKept, toggleLocked, toggleOut } from "./edits.js";
import { indexOf, windowsOf } from "./routes.js";
import { state } from "./state.js";

/** The stop's windows, and the notes in its row, such as the address.
 * @type {(loaded: Loaded, id: string) => string} */
function factsOf(loaded, id) {
  const show = (/** @type {number} */ time) => (Number.isFinite(time) ? moment(loaded.times, time) : "…");
  const windows = windowsOf(indexOf(loaded).stops.get(id)).map((ends) => ends.map(show).join("–"));
  const notes = loaded.tables.flatMap(({ rows, columns }) => {
    const cells = rows.find((row) => row.kind === "stop" && row.id === id)?.cells ?? [];
    return cells.filter((text, i) => text && columns[i] && ["note", "name"].includes(fieldOf(columns[i])));
  });
  return [...windows, ...notes].join(" · ");
}

/** @type {(scene: Scene, id: string) => HTMLElement[]} */
function stopActions({ loaded, route }, id) {
  const { rules } = state.work;
  const { vehicles, tasks } = indexOf(loaded);
  const others = [...vehicles.keys()].filter((vehicle) => vehicle !== route?.vehicle && !rules.out.has(vehicle));
  const menu = choice("Move to", [["", "Move to…"], ...others.map((vehicle) => [vehicle, vehicle])], "", (vehicle) => move(id, vehicle));
  const isKept = rules.kept.has(tasks.get(id)?.id ?? id);
  const keep = button(isKept ? "Unlock from vehicle" : "Lock to vehicle", () => toggleKept(id), { name: "keep", title: "L" });
  if (!route) return isKept ? [menu, keep] : [menu];
  const isLocked = lockedOn(loaded, rules, route.vehicle ?? "").includes(id);
  return [
    button("Earlier", () => shift(id, -1), { title: "Shift+↑" }),
    button("Later", () => shift(id, 1), { title: "Shift+↓" }),
    menu,
    button("Leave out", () => move(id), { title: "Delete" }),
    keep,
    button(isLocked ? "Unlock from here" : "Lock order up to here", () => toggleLocked(id), { name: "lock" }),
  ];
}

/** @type {(scene: Scene) => void} */
export function showInspector(scene) {
  const { loaded, stop } = scene;
  const vehicle = state.selected.route ?? "";
  const isEditable = loaded.name === "dispatch" && !state.running;
  /** @type {(text: string) => HTMLElement} */
  const hint = (text) => make("p", { className: "hint" }, text);
  /** @type {(title: string, facts: string, actions: HTMLElement[]) => void} */
  const show = (title, facts, actions) =>
    refill("inspector", [make("div", {}, make("strong", {}, title), hint(facts)), make("div", { className: "row", hidden: !isEditable }, ...actions)]);
  if (stop !== undefined) {
    show(stop, factsOf(loaded, stop), isEditable && state.work.answer?.plan ? stopActions(scene, stop) : []);
  } else if (indexOf(loaded).vehicles.has(vehicle)) {
    show(vehicle, "", [button(state.work.rules.out.has(vehicle) ? "Put back" : "Take out", () => toggleOut(vehicle), { name: "out" })]);
  } else {
    refill("inspector", [hint(isEditable ? "Drag a stop to move it, or select a stop or a vehicle. Shift with an arrow key moves the selected stop." : "Select a stop or a route.")]);
  }
}
