// Choosing the problem, and bringing and removing files.

import { fetchExample } from "./api.js";
import { button, byId, element, make, named, refill, watcher, write } from "./dom.js";
import { change } from "./history.js";
import { NO_RULES, emptyWork, prefer, state } from "./state.js";

/** @type {Record<string, string>} */
const ABOUT = {
  dispatch: "A fleet's day, with shifts, breaks, loads and shipments.",
  "order-delivery": "One route that completes weighted orders early.",
  "job-times": "Drop a crew at each site, so that all finish early.",
  "soft-windows": "Deliveries, with a cost for being early or late.",
  inspection: "As much work as fits into several days on the road.",
  periodic: "Trucks that collect and unload, on one day or many.",
  repairman: "Customers whose profit falls while they wait.",
  "profit-tour": "A tour's cost against its profit.",
  patrol: "Cycles that never leave a site alone too long.",
  placement: "The motion of a pick-and-place machine.",
};

const picker = byId("files", HTMLInputElement);
const problems = byId("problem", HTMLSelectElement);

/** @type {(problem: string) => Promise<Work>} */
async function exampleWork(problem) {
  const { input, rules } = emptyWork(problem);
  return { input: { ...input, files: [await fetchExample(problem)], isExample: true }, rules };
}

/** Whether the table is the file, or one of its sheets.
 * @type {(table: string, names: string[]) => boolean} */
const isIn = (table, names) => names.some((name) => table === name || table.startsWith(`${name}, sheet `));

/** The input without these files, and without the edits of their cells.
 * @type {(input: Input, names: string[]) => Input} */
const without = (input, names) => ({
  ...input,
  files: input.files.filter(({ name }) => !names.includes(name)),
  cells: input.cells.filter(({ table }) => !isIn(table, names)),
});

/** A file takes the place of the example, or of an earlier one with its name.
 * @type {(chosen: File[]) => void} */
function add(chosen) {
  prefer({ screen: "work" });
  change(async (old) => {
    // A copy stays readable when the file on the disk is changed or deleted.
    const copies = await Promise.all(chosen.map(async (file) => new File([await file.arrayBuffer()], file.name)));
    const work = old.input.isExample ? emptyWork(old.input.problem) : old;
    const input = without(work.input, copies.map(({ name }) => name));
    return { ...work, input: { ...input, files: [...input.files, ...copies] } };
  });
}

/** @type {(name: string) => void} */
const remove = (name) =>
  change((work) => {
    const input = without(work.input, [name]);
    if (input.files.length === 0) return emptyWork(input.problem);
    const tables = state.reading?.tables.filter((table) => !isIn(table.name, [name])) ?? [];
    const headings = tables.flatMap(({ columns }) => columns.map(({ heading }) => heading));
    return { ...work, input: { ...input, columns: new Map([...input.columns].filter(([heading]) => headings.includes(heading))) } };
  });

/** @type {(names: string[]) => void} */
export function offerProblems(names) {
  problems.append(...names.map((name) => new Option(name[0].toUpperCase() + name.slice(1).replace("-", " "), name)));
}

problems.addEventListener("change", () => {
  const problem = problems.value;
  change(({ input }) => (input.isExample ? exampleWork(problem) : { input: { ...input, problem, settings: {} }, rules: NO_RULES }));
});
picker.addEventListener("change", () => {
  add([...(picker.files ?? [])]);
  picker.value = "";
});
element("example").addEventListener("click", () => change(({ input }) => exampleWork(input.problem)));
element("clear").addEventListener("click", () => change(({ input }) => emptyWork(input.problem)));
for (const kind of ["dragover", "dragleave", "drop"]) {
  addEventListener(kind, (event) => {
    if (!(event instanceof DragEvent && event.dataTransfer?.types.includes("Files"))) return;
    event.preventDefault();
    document.body.classList.toggle("dragging", kind === "dragover");
    if (kind === "drop") add([...event.dataTransfer.files]);
  });
}

const changed = watcher();

export function showFiles() {
  const { input } = state.work;
  if (state.pending === 0) problems.value = input.problem;
  if (!changed(input)) return;
  element("work").classList.toggle("empty", input.files.length === 0);
  write("about", ABOUT[input.problem] ?? "");
  write("invitation", input.files.length && !input.isExample ? "Add more files" : "Drop your files here, or choose them");
  byId("starter", HTMLAnchorElement).href = `examples/${input.problem}.csv`;
  const chips = input.files.map(({ name }) => make("li", {}, name, named(`Remove ${name}`, button("×", () => remove(name), { className: "quiet" }))));
  refill("loaded", chips);
}
