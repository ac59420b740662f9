// The dialog for an urgent order, which has the columns of the user's own table.

import { fieldOf } from "./columns.js";
import { byId, element, make } from "./dom.js";
import { addRow, columnsInUse } from "./sheet.js";
import { state } from "./state.js";

const NEEDED_FIELDS = ["id", "latitude", "longitude", "coordinates", "x", "y"];

const dialog = byId("order", HTMLDialogElement);

/** The table that a new stop goes into, if the work came as tables. */
export const tableOfStops = () => state.loaded?.tables.find(({ rows }) => rows.some(({ kind }) => kind === "stop"));

element("urgent").addEventListener("click", () => {
  const table = tableOfStops();
  if (!table) return;
  const stops = table.rows.filter(({ kind }) => kind === "stop");
  const inputs = columnsInUse(table, stops).map((column) => {
    const sample = stops.find(({ cells }) => cells[column])?.cells[column];
    const required = NEEDED_FIELDS.includes(fieldOf(table.columns[column]));
    return { column, input: make("input", { required, placeholder: sample ? `e.g. ${sample}` : "" }) };
  });
  element("order-fields").replaceChildren(...inputs.map(({ column, input }) => make("label", {}, table.columns[column].heading, input)));
  element("order-form").onsubmit = () => addRow(table, inputs.map(({ column, input }) => [column, input.value]));
  dialog.showModal();
});
element("order-cancel").addEventListener("click", () => dialog.close());
