// The controls: what is loaded, and the solve that is running.

import { exportPlan, fetchExample, listProblems, readFiles, stream } from "./api.js";
import { byId, element, write } from "./dom.js";
import { View } from "./view.js";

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

/** @type {Record<string, string>} */
const VERDICTS = {
  STATUS_OPTIMAL: "Optimal",
  STATUS_FEASIBLE: "Best plan found",
  STATUS_PARTIAL: "Partial plan: some required work is left out",
  STATUS_INFEASIBLE: "No plan exists",
  STATUS_NO_PLAN_FOUND: "No plan was found",
};

const form = byId("controls", HTMLFormElement);
const problem = byId("problem", HTMLSelectElement);
const view = new View();
/** The user's own; none for the example.
 * @type {File[]} */
let files = [];
let upload = new FormData();
let loading = Promise.resolve();
/** @type {AbortController | undefined} */
let running;

/** Shows what goes wrong in words.
 * @type {(work: () => Promise<void>) => Promise<void>} */
async function attempt(work) {
  element("error").hidden = true;
  try {
    await work();
  } catch (error) {
    write("error", error instanceof Error ? error.message : String(error));
    element("error").hidden = false;
  }
  enableControls();
}

function enableControls() {
  const answered = Boolean(view.answer?.plan ?? view.answer?.front);
  const focused = document.activeElement;
  const [solve, stop, resume] = ["solve", "stop", "continue"].map((id) => byId(id, HTMLButtonElement));
  solve.disabled = Boolean(running);
  stop.disabled = !running;
  resume.disabled = Boolean(running) || !view.answer?.plan || view.answer.summary.status === "STATUS_OPTIMAL";
  byId("downloads", HTMLFieldSetElement).disabled = !answered;
  if (focused instanceof HTMLButtonElement && focused.disabled) (running ? stop : solve).focus();
}

/** Loads are made one after another, so the last one stands. */
function load() {
  running?.abort();
  loading = loading.then(() =>
    attempt(async () => {
      const name = problem.value;
      view.reset(undefined);
      write("status", "Reading");
      write("about", ABOUT[name] ?? "");
      write("loaded", `Using ${files.map((file) => file.name).join(", ") || "the example"}.`);
      byId("starter", HTMLAnchorElement).href = `examples/${name}.csv`;
      const readsTables = name !== "dispatch";
      element("starter").hidden = !readsTables;
      write("formats", `${readsTables ? "CSV of stops, fleet and travel times; " : ""}JSON; benchmarks`);
      element("example").hidden = files.length === 0;
      element("options").hidden = files.length === 0 || !readsTables;
      upload = files.length && readsTables ? new FormData(form) : new FormData();
      for (const file of files.length ? files : [await fetchExample(name)]) upload.append("file", file);
      view.reset(await readFiles(name, upload).finally(() => write("status", "Waiting for input")));
      write("status", "Ready");
    }),
  );
}

/** @type {(answer: Answer) => string} */
function verdict({ summary, closestPlan }) {
  const why = summary.stopReason?.replace("STOP_REASON_", "").replaceAll("_", " ").toLowerCase();
  return `${VERDICTS[summary.status]} (${summary.algorithm}, ${why})${closestPlan ? "; shown is the least broken one" : ""}`;
}

/** @type {(event: Progress, earlier: number) => void} */
function hear({ fetching, queued, started, heartbeat, incumbent, result, error }, earlier) {
  if (error) throw new Error(error.message);
  if (fetching) write("status", `Fetching roads: ${Math.floor((100 * Number(fetching.legsDone ?? 0)) / Number(fetching.legs))}%`);
  if (queued) write("status", `Queued at position ${queued.position}`);
  if (started) write("status", "Searching");
  if (result) write("status", verdict(result));
  view.answer = result ?? incumbent ?? view.answer;
  const elapsed = heartbeat?.elapsed ?? (result ?? incumbent)?.summary.elapsed;
  const objective = view.answer?.front?.length ?? view.answer?.summary.objective;
  if (elapsed && objective !== undefined) {
    const { bound, shortfall } = view.answer?.summary ?? {};
    view.samples.push({ seconds: earlier + parseFloat(elapsed), objective, bound, shortfall });
  }
  view.redraw();
  enableControls();
}

/** @type {(given: Problem) => boolean} */
const usesRoads = (given) => [given, ...(given.profiles ?? [])].some(({ travel }) => travel?.roads);

/** @type {(resuming: boolean) => Promise<void>} */
async function solve(resuming) {
  await loading;
  const { loaded } = view;
  if (!loaded || running) return;
  const options = {
    ...loaded.request.options,
    timeLimit: `${byId("seconds", HTMLInputElement).valueAsNumber.toFixed(3)}s`,
    threads: byId("threads", HTMLInputElement).valueAsNumber,
    ...(usesRoads(loaded.request.problem) && { shapes: true }),
    ...(resuming && { seed: view.samples.length }),
  };
  const request = { ...loaded.request, options, ...(resuming && { initialPlan: view.answer?.plan }) };
  if (!resuming) view.reset(loaded);
  const earlier = view.samples[view.samples.length - 1]?.seconds ?? 0;
  const { signal } = (running = new AbortController());
  await attempt(async () => {
    enableControls();
    try {
      for await (const event of stream(problem.value, request, signal)) hear(event, earlier);
    } catch (error) {
      if (view.loaded === loaded) write("status", view.answer ? "Stopped; the best plan is kept" : "Stopped");
      if (!signal.aborted) throw error;
    } finally {
      running = undefined;
    }
  });
}

/** @type {(format: string) => Promise<void>} */
async function download(format) {
  const body = new FormData();
  upload.forEach((value, name) => body.append(name, value));
  body.append("response", JSON.stringify(view.answer));
  body.append("format", format);
  const href = URL.createObjectURL(await exportPlan(problem.value, body));
  Object.assign(document.createElement("a"), { href, download: `${problem.value}-plan.${format}` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}

/** @type {(chosen: FileList | null | undefined) => void} */
function use(chosen) {
  files = [...(chosen ?? [])];
  byId("files", HTMLInputElement).value = "";
  load();
}

form.addEventListener("submit", (event) => {
  event.preventDefault();
  solve(false);
});
element("stop").addEventListener("click", () => running?.abort());
element("continue").addEventListener("click", () => form.reportValidity() && solve(true));
element("example").addEventListener("click", () => use(null));
element("files").addEventListener("change", () => use(byId("files", HTMLInputElement).files));
for (const id of ["problem", "options"]) element(id).addEventListener("change", load);
element("downloads").addEventListener("click", ({ target }) => {
  if (target instanceof HTMLButtonElement) attempt(() => download(target.value));
});
for (const kind of ["dragover", "dragleave", "drop"]) {
  addEventListener(kind, (event) => {
    event.preventDefault();
    document.body.classList.toggle("dragging", kind === "dragover");
    if (kind === "drop" && event instanceof DragEvent && event.dataTransfer?.files.length) use(event.dataTransfer.files);
  });
}

attempt(async () => {
  const { problems, threads } = await listProblems();
  problem.append(...problems.map((name) => new Option(name[0].toUpperCase() + name.slice(1).replace("-", " "), name)));
  problem.value = "dispatch";
  byId("threads", HTMLInputElement).value = String(threads);
  load();
});
