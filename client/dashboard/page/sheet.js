// Rows of one of the user's tables, with cells to edit and faults marked.

import { columnMenus } from "./columns.js";
import { button, isRefilling, make, named } from "./dom.js";
import { changeInput } from "./history.js";
import { state } from "./state.js";
import { withoutPlace } from "./wording.js";

/** Each text goes into the column of its key.
 * @type {(table: Table, line: number, texts: Iterable<[number, string]>) => CellEdit[]} */
export const editsOf = (table, line, texts) => [...texts].map(([column, text]) => ({ table: table.name, line, column, text }));

/** @type {(edits: CellEdit[]) => void} */
export const editCells = (edits) => changeInput(({ cells }) => ({ cells: [...cells, ...edits] }));

/** Adds a row below all others, those included that were added and removed again.
 * @type {(table: Table, texts: Iterable<[number, string]>) => void} */
export const addRow = (table, texts) =>
  changeInput(({ cells }) => {
    const line = cells.reduce((next, edit) => (edit.table === table.name ? Math.max(next, edit.line + 1) : next), table.nextLine);
    return { cells: [...cells, ...editsOf(table, line, texts)] };
  });

/** @type {(table: Table, line: number) => Finding[]} */
export const findingsAt = (table, line) => state.reading?.findings.filter((finding) => finding.table === table.name && finding.line === line) ?? [];

/** @type {(table: Table, row: Row, column: number, isFaulty: boolean) => HTMLElement} */
function drawCell(table, row, column, isFaulty) {
  const input = named(`${table.columns[column].heading}, row ${row.line}`, make("input", { defaultValue: row.cells[column] ?? "", spellcheck: false }));
  input.dataset.key = `${table.name} ${row.line} ${column}`;
  if (isFaulty) input.setAttribute("aria-invalid", "true");
  const submit = () => {
    if (isRefilling() || input.value === input.defaultValue) return;
    input.defaultValue = input.value;
    editCells(editsOf(table, row.line, [[column, input.value]]));
  };
  input.addEventListener("blur", submit);
  input.addEventListener("keydown", ({ key }) => key === "Enter" && submit());
  return make("td", {}, input);
}

/** The row, and below it one for each of its faults and warnings.
 * @type {(table: Table, row: Row, columns: number[]) => HTMLElement[]} */
function drawRow(table, row, columns) {
  const findings = findingsAt(table, row.line);
  const cells = columns.map((column) => drawCell(table, row, column, findings.some((finding) => finding.kind === "fault" && finding.column === column)));
  const erase = () => editCells(editsOf(table, row.line, row.cells.map((_, column) => [column, ""])));
  const remove = named(`Remove row ${row.line}`, button("×", erase, { className: "quiet" }));
  const number = make("th", { scope: "row" }, `${row.line}${["stop", "vehicle"].includes(row.kind) ? "" : ` ${row.kind}`}`);
  const messages = findings.map((finding) => make("tr", { className: `message ${finding.kind}` }, make("td", { colSpan: columns.length + 2 }, withoutPlace(finding))));
  return [make("tr", { className: findings[0]?.kind ?? "" }, number, ...cells, make("td", {}, remove)), ...messages];
}

/** @type {(table: Table, rows: Row[], columns: number[]) => HTMLElement} */
export function drawSheet(table, rows, columns) {
  const findings = findingsAt(table, table.headerLine);
  const headings = columns.map((index) => {
    const finding = findings.find(({ column }) => column === index);
    const column = table.columns[index];
    return make("th", { scope: "col", className: finding?.kind ?? "", title: finding ? withoutPlace(finding) : "" }, column.heading, column.heading && columnMenus(column));
  });
  const head = make("thead", {}, make("tr", {}, make("th", {}, "Row", make("div", { className: "hint" }, "read as")), ...headings, make("th")));
  return make("div", { className: "sheet" }, make("table", {}, head, make("tbody", {}, ...rows.flatMap((row) => drawRow(table, row, columns)))));
}

/** The columns that some of the rows fill, or that have a finding.
 * @type {(table: Table, rows: Row[]) => number[]} */
export function columnsInUse(table, rows) {
  const marked = state.reading?.findings.filter((finding) => finding.table === table.name).map(({ column }) => column) ?? [];
  return [...table.columns.keys()].filter((column) => marked.includes(column) || rows.some(({ cells }) => cells[column]));
}
