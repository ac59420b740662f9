// Shows an answer: its figures, its pictures and its lists.

import { drawConvergence, drawFront } from "./charts.js";
import { byId, element, item, list, write } from "./dom.js";
import { PALETTE, number } from "./draw.js";
import { drawMap } from "./map.js";
import { ARM_KEY, drawMotion } from "./motion.js";
import { nameOf } from "./routes.js";
import { drawTimeline, timelineKey } from "./timeline.js";

/** @type {Record<string, (scene: Scene) => SVGElement>} */
const PICTURES = { Map: drawMap, Timeline: drawTimeline, Motion: drawMotion };

/** Offers these choices besides "all", and returns the one that is made.
 * @type {(id: string, choices: string[]) => string} */
function filter(id, choices) {
  const select = byId(id, HTMLSelectElement);
  const { value } = select;
  if (select.dataset.choices !== JSON.stringify(choices)) {
    select.dataset.choices = JSON.stringify(choices);
    select.replaceChildren(new Option("all", ""), ...choices.map((choice) => new Option(choice, choice)));
    select.value = choices.includes(value) ? value : "";
  }
  if (select.parentElement) select.parentElement.hidden = choices.length < 2;
  return select.value;
}

/** @type {(values: string[]) => string[]} */
const distinct = (values) => [...new Set(values)].sort((a, b) => a.localeCompare(b, "en", { numeric: true }));

export class View {
  /** @type {Loaded | undefined} */
  loaded;
  /** @type {Answer | undefined} */
  answer;
  /** @type {Sample[]} */
  samples = [];
  #picture = "";
  #chosenCost = Infinity;
  #due = false;

  constructor() {
    for (const id of ["day", "vehicle"]) element(id).addEventListener("change", () => this.redraw());
    addEventListener("resize", () => this.redraw());
  }

  /** @param {Loaded | undefined} loaded */
  reset(loaded) {
    this.loaded = loaded;
    this.answer = undefined;
    this.samples = [];
    this.#chosenCost = Infinity;
    const onLine = loaded?.sketch.kind === "line";
    const names = !loaded ? [] : loaded.request.problem.components ? ["Motion"] : [onLine ? "Motion" : "Map", "Timeline"];
    if (!names.includes(this.#picture)) this.#picture = names[0];
    const buttons = names.map((name) => {
      const button = Object.assign(document.createElement("button"), { textContent: name });
      button.addEventListener("click", () => {
        this.#picture = name;
        this.redraw();
      });
      return button;
    });
    element("views").replaceChildren(...buttons);
    this.redraw();
  }

  /** At most once a frame. */
  redraw() {
    if (this.#due) return;
    this.#due = true;
    requestAnimationFrame(() => {
      this.#due = false;
      this.#showFigures();
      const plan = this.#showFront() ?? this.answer?.plan ?? this.answer?.closestPlan ?? {};
      this.#showPlan(plan);
      list("unserved", (plan.unserved ?? []).map(({ id, detail, rule }) => `${id}: ${detail}${rule ? ` (${rule})` : ""}`));
      list("obstacles", (this.answer?.obstacles ?? []).map(({ message }) => message));
      list("warnings", [...(this.loaded?.warnings ?? []), ...(this.answer?.summary.warnings ?? [])]);
    });
  }

  #showFigures() {
    const { objective, shortfall, bound, gap } = this.answer?.summary ?? {};
    const points = this.answer?.front?.length;
    const last = this.samples[this.samples.length - 1];
    /** @type {(id: string, value: number | undefined, unit?: string) => void} */
    const show = (id, value, unit = "") => write(id, value === undefined ? "–" : number(value) + unit);
    write("measure", points ? "Points" : "Objective");
    show("objective", points ?? objective);
    show("shortfall", shortfall);
    element("shortfall").parentElement?.toggleAttribute("hidden", shortfall === undefined);
    show("bound", bound);
    show("gap", gap && Math.round(1e4 * gap) / 100, "%");
    show("elapsed", last && Math.round(100 * last.seconds) / 100, " s");
    const chart = element("convergence");
    // A plan that leaves out more work is cheaper, but no better.
    const comparable = this.samples.filter((sample) => sample.shortfall === last.shortfall);
    chart.replaceChildren(drawConvergence(comparable, chart.clientWidth, points ? "points" : "objective"));
  }

  /** @returns {Plan | undefined} That of the chosen point. */
  #showFront() {
    const front = this.answer?.front;
    const frame = element("front");
    frame.hidden = !front;
    if (!front) return undefined;
    const chosen = Math.max(0, front.filter(({ cost = 0 }) => cost <= this.#chosenCost).length - 1);
    const focused = frame.contains(document.activeElement);
    const svg = drawFront(front, chosen, frame.clientWidth, (index) => {
      this.#chosenCost = front[index].cost ?? 0;
      this.redraw();
    });
    frame.replaceChildren(svg);
    if (focused) svg.focus();
    return front[chosen].plan;
  }

  /** @param {Plan} plan */
  #showPlan(plan) {
    const all = plan.routes ?? [];
    /** @type {(route: Route) => string} */
    const dayOf = (route) => String(route.day ?? 0);
    /** @type {(route: Route) => string} */
    const vehicleOf = (route) => route.vehicle ?? nameOf(plan, route);
    const [days, vehicles] = [distinct(all.map(dayOf)), distinct(all.map(vehicleOf))];
    const [day, vehicle] = [filter("day", days), filter("vehicle", vehicles)];
    const routes = all.filter((route) => (!day || dayOf(route) === day) && (!vehicle || vehicleOf(route) === vehicle));
    const byDay = days.length > 1 && !day;
    const [groups, groupOf] = byDay ? [days, dayOf] : [vehicles, vehicleOf];
    /** @type {(group: string) => string} */
    const paint = (group) => PALETTE[groups.indexOf(group) % PALETTE.length];

    const frame = element("picture");
    const scene = this.loaded && { loaded: this.loaded, plan, routes, colour: (/** @type {Route} */ route) => paint(groupOf(route)), width: frame.clientWidth };
    frame.replaceChildren(scene ? PICTURES[this.#picture](scene) : "");
    for (const button of element("views").children) button.setAttribute("aria-pressed", String(button.textContent === this.#picture));

    const key = distinct(routes.map(groupOf)).map((group) => [paint(group), byDay ? `day ${group}` : group]);
    const entries = [...key, ...(this.#picture === "Timeline" ? timelineKey(routes) : plan.steps ? ARM_KEY : [])].map(([colour, name]) => {
      const swatch = document.createElement("span");
      swatch.style.background = colour;
      return item(swatch, name);
    });
    element("legend").replaceChildren(...entries);
  }
}
