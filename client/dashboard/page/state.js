// The one state of the page, and the queue of the steps that change it.

import { keep } from "./store.js";

/** @type {Rules} */
export const NO_RULES = { kept: new Map(), locked: new Map(), out: new Map() };

/** @type {(problem: string) => Work} */
export const emptyWork = (problem) => ({
  input: { problem, files: [], isExample: false, settings: {}, columns: new Map(), cells: [] },
  rules: NO_RULES,
});

/** @type {State} */
export const state = {
  work: emptyWork("dispatch"),
  past: [],
  future: [],
  preferences: { screen: "work", seconds: 5 },
  selected: {},
  samples: [],
  pending: 0,
  progress: "",
  error: "",
};

let draw = () => {};
let isDue = false;

/** @type {(drawer: () => void) => void} */
export function drawWith(drawer) {
  draw = drawer;
}

/** At most once a frame, however many plans arrive. */
export function redraw() {
  if (isDue) return;
  isDue = true;
  requestAnimationFrame(() => {
    isDue = false;
    draw();
  });
}

let queue = Promise.resolve();

/** Runs a step after those before it, and shows what goes wrong in words.
 * @type {(step: () => Promise<void>) => void} */
export function enqueue(step) {
  ++state.pending;
  document.body.setAttribute("aria-busy", "true");
  redraw();
  queue = queue.then(async () => {
    state.error = "";
    try {
      await step();
    } catch (error) {
      state.error = error instanceof Error ? error.message : String(error);
    }
    --state.pending;
    redraw();
  });
}

/** @type {(parts: Partial<State>) => Promise<void>} */
export const save = (parts) =>
  keep(parts).catch(() => {
    state.error = "This browser does not let the page keep your work, so a reload would lose it.";
    redraw();
  });

/** @type {(changes: Partial<Preferences>) => void} */
export function prefer(changes) {
  state.preferences = { ...state.preferences, ...changes };
  save({ preferences: state.preferences });
  redraw();
}

/** @type {(selected: State["selected"]) => void} */
export function select(selected) {
  state.selected = selected;
  redraw();
}
