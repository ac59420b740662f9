// Starts the page, and runs the bar at its top.

import { listProblems } from "./api.js";
import { byId, element, write } from "./dom.js";
import { offerProblems, showFiles } from "./files.js";
import { showFleet } from "./fleet.js";
import { showHandover } from "./handover.js";
import { redo, restore, undo } from "./history.js";
import { offerTiles } from "./map.js";
import { showPlanScreen } from "./plan_screen.js";
import { search } from "./search.js";
import { showSettings } from "./settings.js";
import { drawWith, enqueue, prefer, redraw, state } from "./state.js";
import { showTables } from "./tables.js";
import { reword } from "./wording.js";

/** @type {Record<string, string>} */
const VERDICTS = {
  STATUS_OPTIMAL: "Optimal",
  STATUS_FEASIBLE: "Best plan found",
  STATUS_PARTIAL: "Partial plan: some work is left out",
  STATUS_INFEASIBLE: "No plan exists",
  STATUS_NO_PLAN_FOUND: "No plan was found",
};

function statusInWords() {
  const { running, pending, loaded, reading, work } = state;
  if (running) return state.progress;
  if (pending) return "Working";
  if (!loaded) return reading ? "The files have faults" : "Waiting for files";
  if (!work.answer) return "Ready to plan";
  const { summary, evaluation, closestPlan } = work.answer;
  if (evaluation) return evaluation.feasible ? "Changed by hand" : "Changed by hand; rules are broken";
  if (!summary.stopReason) return "Stopped; the best plan is kept";
  return `${VERDICTS[summary.status]}${closestPlan ? "; shown is the least broken one" : ""}`;
}

// Leaving a cell for a button redraws its table. That waits for the click, which would else be lost.
let isPressing = false;

function draw() {
  const { loaded, running, work, error } = state;
  const screen = loaded ? state.preferences.screen : "work";
  for (const name of ["work", "plan"]) {
    element(name).hidden = name !== screen;
    element(`show-${name}`).setAttribute("aria-pressed", String(name === screen));
  }
  const disabled = { "show-plan": !loaded, solve: !loaded, undo: state.past.length === 0, redo: state.future.length === 0 };
  for (const [id, value] of Object.entries(disabled)) byId(id, HTMLButtonElement).disabled = value;
  const start = work.answer ? "Plan again" : "Plan";
  write("solve", running ? "Stop" : start);
  write("status", statusInWords());
  write("error", reword(error));
  element("error").hidden = !error;
  document.body.setAttribute("aria-busy", String(state.pending > 0 && !running));
  showHandover();
  showFiles();
  if (loaded && screen === "plan") showPlanScreen(loaded);
  else if (!isPressing) for (const show of [showSettings, showFleet, showTables]) show();
}

for (const kind of ["pointerdown", "pointerup", "pointercancel"]) {
  addEventListener(kind, ({ target }) => {
    isPressing = kind === "pointerdown" && target instanceof HTMLButtonElement;
    redraw();
  });
}
element("show-work").addEventListener("click", () => prefer({ screen: "work" }));
element("show-plan").addEventListener("click", () => prefer({ screen: "plan" }));
element("solve").addEventListener("click", () => (state.running ? state.running.abort() : search(false)));
element("undo").addEventListener("click", undo);
element("redo").addEventListener("click", redo);
addEventListener("keydown", (event) => {
  // A field that is being typed in has an undo of its own.
  if (!(event.ctrlKey || event.metaKey) || event.key.toLowerCase() !== "z" || event.target instanceof HTMLInputElement) return;
  event.preventDefault();
  (event.shiftKey ? redo : undo)();
});

enqueue(async () => {
  try {
    const { problems, threads, tiles } = await listProblems();
    offerProblems(problems);
    offerTiles(tiles);
    state.preferences.threads = threads;
    await restore();
  } finally {
    drawWith(draw);
  }
});
