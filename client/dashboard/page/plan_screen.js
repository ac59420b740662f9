// The screen of the routes: it puts the figures, the list and the pictures together.

import { drawConvergence, drawFront } from "./charts.js";
import { byId, element, make, watcher } from "./dom.js";
import { setNow } from "./edits.js";
import { showFigures } from "./figures.js";
import { showInspector } from "./inspector.js";
import { showList } from "./list.js";
import { showMap } from "./map.js";
import { ARM_KEY, drawMotion } from "./motion.js";
import { tableOfStops } from "./order.js";
import { sceneOf } from "./scene.js";
import { search } from "./search.js";
import { prefer, redraw, select, state } from "./state.js";
import { drawTimeline, timelineKey } from "./timeline.js";
import { readTime, writeTime } from "./units.js";

// While plans stream in, the timeline draws no more routes than these.
const MOST_STREAMED_ROUTES = 25;

const [now, seconds, threads] = ["now", "seconds", "threads"].map((id) => byId(id, HTMLInputElement));
const timeline = element("timeline");
// The cost of the front's chosen point, which stays chosen as the front grows.
let chosenCost = Infinity;
// Counts the changes to the view that the state does not show.
let viewChanges = 0;

function redrawView() {
  ++viewChanges;
  redraw();
}

/** @type {(front: FrontPoint[]) => number} */
const chosenOf = (front) => Math.max(0, front.filter(({ cost = 0 }) => cost <= chosenCost).length - 1);

/** @type {(front: FrontPoint[]) => void} */
function showFront(front) {
  const frame = element("front");
  const focused = frame.contains(document.activeElement);
  const svg = drawFront(front, chosenOf(front), frame, (index) => {
    chosenCost = front[index].cost ?? 0;
    redrawView();
  });
  frame.replaceChildren(svg);
  if (focused) svg.focus();
}

/** Keeps the timeline's times in sight while its rows scroll. */
const pinAxis = () => timeline.querySelector(".axis")?.setAttribute("transform", `translate(0 ${timeline.scrollTop})`);

const selectionMoved = watcher();

function showProgress() {
  const { samples, work } = state;
  const chart = element("convergence");
  chart.hidden = samples.length === 0 || Boolean(work.answer?.evaluation);
  // A plan that leaves out more work is cheaper, but no better.
  const comparable = samples.filter(({ shortfall }) => shortfall === samples.at(-1)?.shortfall);
  chart.replaceChildren(drawConvergence(comparable, chart.clientWidth, work.answer?.front ? "points" : "objective"));
}

/** @type {(scene: Scene & {key: string[][]}) => void} */
function showTimeline(scene) {
  const routes = state.running ? scene.routes.filter((route, i) => i < MOST_STREAMED_ROUTES || route === scene.route) : scene.routes;
  timeline.replaceChildren(routes.length ? drawTimeline({ ...scene, routes }, timeline.clientWidth) : "");
  const row = selectionMoved(state.selected) && timeline.querySelector(".selected");
  if (row) timeline.scrollTop += row.getBoundingClientRect().top - timeline.getBoundingClientRect().top - timeline.clientHeight / 2;
  pinAxis();

  const key = [...scene.key, ...(scene.routes.length ? timelineKey(scene.routes) : []), ...(scene.plan.steps ? ARM_KEY : [])];
  const entries = key.map(([colour, name]) => {
    const swatch = make("span");
    swatch.style.background = colour;
    return make("li", {}, swatch, name);
  });
  element("legend").replaceChildren(...entries);
}

/** @type {(loaded: Loaded) => void} */
function showControls(loaded) {
  const { work, preferences, running } = state;
  element("clock").hidden = loaded.name !== "dispatch" || !work.answer?.plan;
  element("urgent").hidden = loaded.name !== "dispatch" || !tableOfStops();
  byId("afresh", HTMLButtonElement).disabled = Boolean(running) || !work.answer || work.rules.now !== undefined;
  if (document.activeElement !== now) writeTime(loaded.times, work.rules.now, now);
  if (document.activeElement !== seconds) seconds.valueAsNumber = preferences.seconds;
  if (document.activeElement !== threads) threads.valueAsNumber = preferences.threads ?? 1;
}

const [changed, figuresChanged, progressChanged] = [watcher(), watcher(), watcher()];

/** @type {(loaded: Loaded) => void} */
export function showPlanScreen(loaded) {
  const { work, selected, running, preferences, samples } = state;
  // A heartbeat brings no new plan, so it draws only the search's progress.
  if (progressChanged(work, samples, viewChanges)) showProgress();
  if (!changed(loaded, work, selected, running, preferences, viewChanges)) return;
  const { answer } = work;
  const front = answer?.front?.length ? answer.front : undefined;
  const plan = front?.[chosenOf(front)].plan ?? answer?.plan ?? answer?.closestPlan ?? {};
  const isMachine = Boolean(loaded.request.problem.components);
  const isMotion = isMachine || loaded.sketch.kind === "line";
  element("routes").hidden = isMachine;
  element("front").hidden = !front;
  element("motion").hidden = !isMotion;
  for (const id of ["atlas", "fit", "streets-switch"]) element(id).hidden = isMotion;

  // The pictures come last, since they fill the room that the rest leaves.
  const scene = sceneOf(loaded, plan);
  showControls(loaded);
  if (figuresChanged(loaded, work, running, viewChanges)) showFigures(scene);
  showInspector(scene);
  showTimeline(scene);
  showList(scene);
  if (front) showFront(front);
  if (isMotion) element("motion").replaceChildren(drawMotion(scene, element("motion")));
  else showMap(scene);
}

for (const id of ["day", "vehicle"]) element(id).addEventListener("change", redrawView);
addEventListener("resize", redrawView);
timeline.addEventListener("scroll", pinAxis);
timeline.addEventListener("click", ({ target }) => {
  if (!(target instanceof Element)) return;
  const [stop, route] = ["data-stop", "data-route"].map((name) => target.closest(`[${name}]`)?.getAttribute(name) ?? undefined);
  select({ stop, route });
});
element("search").addEventListener("submit", (event) => event.preventDefault());
element("afresh").addEventListener("click", () => search(true));
now.addEventListener("change", () => state.loaded && setNow(readTime(state.loaded.times, now)));
seconds.addEventListener("change", () => seconds.reportValidity() && prefer({ seconds: seconds.valueAsNumber }));
threads.addEventListener("change", () => threads.reportValidity() && prefer({ threads: threads.valueAsNumber }));
