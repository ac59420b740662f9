// What a stop is called on the screen. An id is often a bare number, so the name in its row goes with it.

import { fieldOf } from "./columns.js";

/** @type {WeakMap<Loaded, Map<string, string>>} */
const known = new WeakMap();

/** @type {(table: Table) => [string, string][]} */
function namesIn({ columns, rows }) {
  const column = columns.findIndex((other) => fieldOf(other) === "name");
  return rows.filter(({ kind, cells }) => kind === "stop" && cells[column]).map(({ id, cells }) => [id, cells[column]]);
}

/** "7 · Station bakery", or only the id if the stop has no other name.
 * @type {(loaded: Loaded, id: string) => string} */
export function titleOf(loaded, id) {
  if (!known.has(loaded)) known.set(loaded, new Map(loaded.tables.flatMap(namesIn)));
  const name = known.get(loaded)?.get(id) ?? id;
  return name === id ? id : `${id} · ${name}`;
}
