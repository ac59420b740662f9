// Runs a search, and shows each better plan as it arrives.

import { stream } from "./api.js";
import { commit } from "./history.js";
import { problemOf, usesRoads } from "./request.js";
import { enqueue, prefer, redraw, save, state } from "./state.js";

// How often the best plan so far is kept for a reload.
const SAVE_EVERY_MS = 2000;

/** @type {(event: Progress, earlier: number) => Answer | undefined} */
function hear({ fetching, queued, started, heartbeat, incumbent, result, error }, earlier) {
  if (error) throw new Error(error.message);
  if (fetching) state.progress = `Fetching roads: ${Math.floor((100 * Number(fetching.legsDone ?? 0)) / Number(fetching.legs))}%`;
  if (queued) state.progress = `Queued at position ${queued.position}`;
  if (started) state.progress = "Searching";
  const answer = result ?? incumbent;
  const elapsed = heartbeat?.elapsed ?? answer?.summary.elapsed;
  const objective = answer?.front?.length ?? answer?.summary.objective;
  const sample = objective === undefined ? state.samples.at(-1) : { objective, bound: answer?.summary.bound, shortfall: answer?.summary.shortfall };
  if (elapsed && sample) state.samples = [...state.samples, { ...sample, seconds: earlier + parseFloat(elapsed) }];
  return answer;
}

/** @type {(loaded: Loaded, rules: Rules, standing: Plan | undefined) => object} */
function requestOf(loaded, rules, standing) {
  const problem = problemOf(loaded, rules);
  const options = {
    ...loaded.request.options,
    timeLimit: `${state.preferences.seconds.toFixed(3)}s`,
    threads: state.preferences.threads,
    ...(usesRoads(problem) && { shapes: true }),
    ...(standing && { seed: state.past.length + state.samples.length }),
  };
  return { ...loaded.request, problem, options, ...(standing && { initialPlan: standing, now: rules.now }) };
}

/** Goes on from the plan that stands, unless `afresh`.
 * @type {(afresh: boolean) => void} */
export function search(afresh) {
  enqueue(async () => {
    const { loaded, work } = state;
    if (!loaded) return;
    const standing = afresh ? undefined : work.answer?.plan;
    const body = requestOf(loaded, work.rules, standing);
    if (!standing || work.answer?.evaluation) state.samples = [];
    const earlier = state.samples.at(-1)?.seconds ?? 0;
    const { signal } = (state.running = new AbortController());
    state.progress = "Starting the search";
    prefer({ screen: "plan" });
    let savedAt = performance.now();
    try {
      for await (const event of stream(loaded.name, body, signal)) {
        const answer = hear(event, earlier);
        // The whole search is one step to undo, from its first plan on.
        if (answer && state.work === work) await commit({ ...work, answer, before: work.answer });
        else if (answer) state.work = { ...state.work, answer };
        if (performance.now() - savedAt > SAVE_EVERY_MS) {
          savedAt = performance.now();
          save({ work: state.work });
        }
        redraw();
      }
    } catch (error) {
      if (!signal.aborted) throw error;
    } finally {
      await save({ work: state.work, past: state.past });
      state.running = undefined;
    }
  });
}
