// The fleet's table. Its rows are those of the user's files, so that one reader makes sense of all.

import { fieldOf } from "./columns.js";
import { button, choice, element, make, notice, refill, watcher } from "./dom.js";
import { changeInput } from "./history.js";
import { addRow, columnsInUse, drawSheet, editCells, editsOf } from "./sheet.js";
import { prefer, state } from "./state.js";
import { counted } from "./units.js";

const OWN_FILE = "fleet (made here).csv";

/** The heading for each field that a vehicle is often given.
 * @type {Record<string, string>} */
const HEADINGS = {
  count: "count",
  "window start": "earliest",
  "window end": "latest",
  skills: "skills",
  "max stops": "max stops",
  "max duration": "max duration (h)",
  "fixed cost": "fixed cost",
  "cost per distance": "cost per km",
  "cost per time": "cost per hour",
};

/** @type {(table: Table) => Row[]} */
const vehiclesIn = (table) => table.rows.filter(({ kind }) => kind === "vehicle");

/** The heading of a capacity for each kind of load that the stops have.
 * @type {(tables: Table[]) => string[]} */
function capacityHeadings(tables) {
  const amounts = tables.flatMap(({ columns }) => columns).filter(({ field }) => ["demand", "delivery", "pickup", "load"].includes(field));
  const byDimension = new Map(amounts.map(({ unit, dimension }) => [dimension, unit ? `capacity (${unit})` : `capacity ${dimension}`.trim()]));
  return [...byDimension.values()];
}

/** Turns the vehicles that the settings stand for into a table. */
function setUpFleet() {
  prefer({ screen: "work" });
  changeInput(({ files, cells, settings: { vehicles, capacity = "", ...settings } }) => {
    const capacities = capacityHeadings(state.reading?.tables ?? []);
    const headings = ["id", "count", ...capacities, "earliest", "latest"];
    const van = ["Van", vehicles || "1", ...capacities.map((_, i) => (i === 0 ? capacity : "")), "", ""];
    const text = [headings, van].map((row) => row.map((cell) => `"${cell.replaceAll('"', '""')}"`).join(",")).join("\n");
    const others = files.filter(({ name }) => name !== OWN_FILE);
    return { settings, files: [...others, new File([text], OWN_FILE)], cells: cells.filter(({ table }) => table !== OWN_FILE) };
  });
}

/** Says so if the files have no vehicles, so that nobody takes the default for their fleet. */
export function defaultFleetNotice() {
  const { loaded } = state;
  if (loaded?.name !== "dispatch" || loaded.tables.length === 0 || loaded.tables.some((table) => vehiclesIn(table).length)) return [];
  const vehicles = loaded.request.problem.vehicles ?? [];
  const limit = vehicles.some(({ capacity }) => capacity) ? "the capacity under Settings" : "no limit on the load";
  const words = `The plan assumes ${counted(vehicles.length, "vehicle")} with ${limit}, and no shift but the depot's hours.`;
  return notice("warning", "Your files name no vehicles", [[words, button("Set up the fleet", setUpFleet)]]);
}

/** Copies the table's last vehicle under a new name.
 * @type {(table: Table) => void} */
function addVehicle(table) {
  const model = vehiclesIn(table).at(-1);
  if (!model) return;
  const taken = new Set(state.reading?.tables.flatMap(({ rows }) => rows.map(({ id }) => id)));
  let number = vehiclesIn(table).length + 1;
  while (taken.has(`Vehicle ${number}`)) ++number;
  const cells = model.cells.map((text, column) => {
    const field = table.columns[column] ? fieldOf(table.columns[column]) : "note";
    if (["id", "name", "vehicle"].includes(field)) return `Vehicle ${number}`;
    return ["count", "note"].includes(field) ? "" : text;
  });
  addRow(table, cells.entries());
}

/** @type {(table: Table, tables: Table[]) => HTMLElement[]} */
function drawFleet(table, tables) {
  const rows = vehiclesIn(table);
  const fields = table.columns.map(fieldOf);
  const filled = columnsInUse(table, rows);
  const columns = [...fields.keys()].filter((i) => filled.includes(i) || fields[i] === "capacity" || Object.hasOwn(HEADINGS, fields[i]));
  const lacking = Object.keys(HEADINGS).filter((field) => !fields.includes(field));
  const headings = [...(fields.includes("capacity") ? [] : capacityHeadings(tables)), ...lacking.map((field) => HEADINGS[field])];
  const addColumn = (/** @type {string} */ heading) => editCells(editsOf(table, table.headerLine, [[table.columns.length, heading]]));
  const menu = choice("Add a column", [["", "Add a column…"], ...headings.map((heading) => [heading, heading])], "", addColumn);
  return [drawSheet(table, rows, columns), make("div", { className: "row" }, button("Add a vehicle", () => addVehicle(table)), menu)];
}

/** The rows that the fleet's table shows in place of their own.
 * @type {(row: Row) => boolean} */
export const isInFleet = ({ kind }) => kind === "vehicle" && state.work.input.problem === "dispatch";

const changed = watcher();

export function showFleet() {
  if (!changed(state.reading)) return;
  const tables = state.reading?.tables ?? [];
  const own = tables.filter(({ rows }) => rows.some(isInFleet));
  element("fleet").hidden = own.length === 0;
  const count = state.loaded?.request.problem.vehicles?.length;
  const title = make("h2", {}, count ? `Fleet: ${counted(count, "vehicle")}` : "Fleet");
  refill("fleet", [title, make("p", { className: "hint" }, "An empty cell means no limit."), ...own.flatMap((table) => drawFleet(table, tables))]);
}
