// The menus under a heading, which show how its column was read and correct it.

import { choice, make } from "./dom.js";
import { changeInput } from "./history.js";
import { state } from "./state.js";

const NOTE = "note";
const DURATIONS = ["min", "h", "s"];
const AMOUNTS = ["kg", "t", "lb", "l", "m3", "pallets", "parcels"];

/** @type {(field: string, units: string[]) => [string, string[]]} */
const entry = (field, units) => [field, units];

/** The fields on offer, as the reader spells them, with the units that each can have.
 * @type {Map<string, string[]>} */
const FIELDS = new Map([
  ...[NOTE, "id", "name", "type", "latitude", "longitude", "coordinates", "x", "y"].map((field) => entry(field, [])),
  ...["demand", "pickup", "capacity"].map((field) => entry(field, AMOUNTS)),
  ...["service time", "setup time", "max duration", "max driving"].map((field) => entry(field, DURATIONS)),
  ...["window start", "window end", "window", "date", "skills", "priority", "penalty", "profit", "order"].map((field) => entry(field, [])),
  ...["vehicle", "depot", "count", "max stops", "fixed cost"].map((field) => entry(field, [])),
  ...["max distance", "cost per distance"].map((field) => entry(field, ["km", "mi", "m"])),
  entry("cost per time", DURATIONS),
]);

/** The name on offer for what the reader calls a field.
 * @type {(column: Column) => string} */
export function fieldOf({ field }) {
  const key = field.replaceAll(" ", "");
  return [...FIELDS.keys()].find((offered) => offered.replaceAll(" ", "") === key) ?? (field || NOTE);
}

/** Without a meaning, the reader goes by the heading again.
 * @type {(heading: string, meaning: string) => void} */
const correct = (heading, meaning) =>
  changeInput((input) => {
    const columns = new Map(input.columns);
    if (meaning) columns.set(heading, meaning);
    else columns.delete(heading);
    return { columns };
  });

/** @type {(column: Column) => HTMLElement} */
export function columnMenus(column) {
  const { heading } = column;
  const field = fieldOf(column);
  const fields = [...new Set([field, ...FIELDS.keys()])].map((name) => [name, name]);
  if (state.work.input.columns.has(heading)) fields.push(["", "as its heading says"]);
  const meaning = choice(`Meaning of ${heading}`, fields, field, (value) => correct(heading, value));
  meaning.classList.toggle("note", field === NOTE);
  const offered = FIELDS.get(field) ?? (["load", "delivery"].includes(field) ? AMOUNTS : []);
  const unit = field === NOTE ? "" : column.unit || column.dimension;
  const units = [...new Set([unit, ...offered])].map((name) => [name, name || "unit"]);
  const menu = choice(`Unit of ${heading}`, units, unit, (value) => correct(heading, `${field} (${value})`));
  return make("div", {}, meaning, Boolean(unit || offered.length) && menu);
}
