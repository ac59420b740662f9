// Every change to the work goes through here: it is read, priced, kept, and can be undone.

import { evaluate, readFiles } from "./api.js";
import { draftOf, heldUntil, problemOf, usesRoads } from "./request.js";
import { enqueue, prefer, save, state } from "./state.js";
import { recall } from "./store.js";

const MOST_UNDO_STEPS = 20;

/** @type {(input: Input) => Promise<Pick<State, "reading" | "loaded">>} */
async function read(input) {
  const reading = input.files.length ? await readFiles(input) : undefined;
  return { reading, loaded: reading && "request" in reading ? reading : undefined };
}

/** @type {(input: Input) => Promise<Pick<State, "reading" | "loaded">>} */
const readIfNew = async (input) => (input === state.work.input ? { reading: state.reading, loaded: state.loaded } : read(input));

/** Nothing if no route of the plan is left in the problem.
 * @type {(loaded: Loaded, rules: Rules, plan: Plan) => Promise<Answer | undefined>} */
async function price(loaded, rules, plan) {
  const problem = problemOf(loaded, rules);
  const draft = draftOf(loaded, rules, plan);
  if (draft.routes.length === 0 && loaded !== state.loaded) return undefined;
  const shapes = usesRoads(problem);
  const unheld = await evaluate({ problem, plan: draft, shapes });
  const held = heldUntil(draft, unheld.plan, rules.now);
  const evaluation = held ? await evaluate({ problem, plan: held, shapes }) : unheld;
  const { objective, shortfall, warnings } = evaluation;
  return { summary: { status: "", objective, shortfall, warnings }, plan: evaluation.plan, evaluation };
}

/** @type {(parts: Partial<State>) => Promise<void>} */
function adopt(parts) {
  Object.assign(state, parts);
  if (!state.loaded) prefer({ screen: "work" });
  return save({ work: state.work, past: state.past, future: state.future });
}

/** Makes `work` the present, as one step that can be undone.
 * @type {(work: Work, more?: Partial<State>) => Promise<void>} */
export const commit = (work, more) => adopt({ ...more, work, past: [...state.past, state.work].slice(-MOST_UNDO_STEPS), future: [] });

/** Ends a running search, and applies `update`. That may throw to refuse.
 * The plan is priced again if it, the files or the vehicles at hand have changed.
 * @type {(update: (work: Work) => Work | Promise<Work>) => void} */
export function change(update) {
  state.running?.abort();
  enqueue(async () => {
    const old = state.work;
    let work = await update(old);
    if (work === old) return;
    const fresh = await readIfNew(work.input);
    const isStale = work.input !== old.input || work.answer !== old.answer || work.rules.out !== old.rules.out;
    if (isStale && work.answer && (work.input.problem !== "dispatch" || !work.answer.plan)) {
      work = { ...work, answer: undefined, before: undefined };
    } else if (isStale && work.answer?.plan && fresh.loaded) {
      const answer = await price(fresh.loaded, work.rules, work.answer.plan).catch((error) => {
        if (work.input === old.input) throw error;
        // A plan that no longer suits the files must not keep them from being changed.
        state.error = `The plan could not be carried over, so plan again or undo. ${error.message}`;
        return undefined;
      });
      work = { ...work, answer, before: old.answer };
    }
    await commit(work, { ...fresh, ...(!work.answer && { samples: [] }) });
  });
}

/** @type {(update: (input: Input) => Partial<Input>) => void} */
export const changeInput = (update) => change((work) => ({ ...work, input: { ...work.input, ...update(work.input) } }));

/** @type {(from: "past" | "future", to: "past" | "future") => void} */
function travel(from, to) {
  state.running?.abort();
  enqueue(async () => {
    const work = state[from].at(-1);
    if (!work) return;
    await adopt({ ...(await readIfNew(work.input)), work, samples: [], [from]: state[from].slice(0, -1), [to]: [...state[to], state.work] });
  });
}

export const undo = () => travel("past", "future");
export const redo = () => travel("future", "past");

/** Takes up what the browser has kept from before a reload. */
export async function restore() {
  const keys = /** @type {const} */ (["work", "past", "future", "preferences"]);
  for (const key of keys) Object.assign(state, { [key]: (await recall(key).catch(() => undefined)) ?? state[key] });
  Object.assign(state, await read(state.work.input));
}
