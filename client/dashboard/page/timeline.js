// Each route as a row of bars, and the selected one as a row for each visit.

import { ALARM, GREY, INK, canvas, extent, label, moment, scale, shape, ticks } from "./draw.js";
import { BREAK, NIGHT, RELOAD, SERVICE, UNLOAD, describe, indexOf, windowsOf } from "./routes.js";

const WINDOW_FILL = "#dbe6f1";
const WAIT_FILL = "#f3c969";

/** The colour and the name of each kind of visit other than a service.
 * @type {Record<string, string[]>} */
const PAUSES = {
  [NIGHT]: [GREY, "night"],
  [UNLOAD]: [INK, "unloading"],
  [BREAK]: [GREY, "break"],
  [RELOAD]: [INK, "reloading"],
};

/** @type {(routes: Route[]) => string[][]} */
export function timelineKey(routes) {
  const kinds = new Set(routes.flatMap((route) => route.visits.map(({ kind }) => kind)));
  const pauses = Object.keys(PAUSES).filter((kind) => kinds.has(kind));
  return [[WINDOW_FILL, "window"], [WAIT_FILL, "waiting"], ...pauses.map((kind) => PAUSES[kind])];
}

// A route with more visits than this does not open into a row for each.
const MOST_ROWS = 120;
// Above this many visits in all, only the selected route shows its own.
const MOST_BARS = 1000;
const ROW_HEIGHT = 19;
const NAMES_WIDTH = 124;
const SELECTED_FILL = "#eef4fc";

/** Whatever stands for a route or a stop has `data-route`, and `data-stop`.
 * @type {(scene: Scene, width: number) => SVGElement} */
export function drawTimeline({ loaded, routes, colour, name, broken, stop, route: selected }, width) {
  const { times } = loaded;
  const visits = routes.flatMap((route) => route.visits);
  const focus = routes.length === 1 ? routes[0] : routes.find((route) => route === selected);
  const opened = focus && focus.visits.length <= MOST_ROWS ? focus : undefined;
  const height = 26 + ROW_HEIGHT * (routes.length + (opened?.visits.length ?? 0));
  const svg = canvas(width, height, `Timeline of ${routes.length} routes`);
  const span = extent([...routes.flatMap((route) => [route.departure, route.totals.end ?? 0]), ...visits.map((visit) => visit.end)]);
  const unclipped = scale(span, NAMES_WIDTH, width - 20);
  /** @type {(time: number) => number} */
  const x = (time) => unclipped(Math.max(span[0], Math.min(span[1], time)));
  const axis = shape(null, "g", { class: "axis" });
  shape(axis, "rect", { width, height: 18, fill: "#fff" });
  for (const tick of ticks(span, (width - NAMES_WIDTH) / (times.kind === "date" ? 130 : 70), times)) {
    shape(svg, "line", { class: "grid", x1: x(tick), x2: x(tick), y1: 18, y2: height });
    label(axis, x(tick), 12, moment(times, tick));
  }

  let y = 30 - ROW_HEIGHT;
  /** @type {(row: Element, from: number, to: number, thickness: number, fill: string, tip?: string) => SVGElement | undefined} */
  const bar = (row, from, to, thickness, fill, tip) => {
    if (Number.isNaN(from + to)) return undefined;
    return shape(row, "rect", { x: x(from), y: y - thickness / 2, width: Math.max(2, x(to) - x(from)), height: thickness, rx: 1.5, fill }, tip);
  };
  /** @type {(route: Route, text: string, indent: number, isSelected: boolean) => SVGElement} */
  const beginRow = (route, text, indent, isSelected) => {
    y += ROW_HEIGHT;
    const row = shape(svg, "g", { "data-route": name(route), class: isSelected ? "selected" : "" });
    shape(row, "rect", { y: y - ROW_HEIGHT / 2, width, height: ROW_HEIGHT, fill: isSelected ? SELECTED_FILL : "transparent" });
    label(row, indent, y + 4, text.length > 17 ? `${text.slice(0, 16)}…` : text, "start");
    return row;
  };
  /** @type {(row: Element, route: Route, visit: Visit) => void} */
  const drawVisit = (row, route, visit) => {
    if (visit.start > visit.arrival + 1e-9) bar(row, visit.arrival, visit.start, 5, WAIT_FILL);
    const fill = PAUSES[visit.kind]?.[0] ?? (broken.has(visit.id ?? "") ? ALARM : colour(route));
    const drawn = bar(row, visit.start, visit.end, 11, fill, describe(times, visit));
    if (visit.kind === SERVICE) drawn?.setAttribute("data-stop", visit.id ?? "");
  };
  for (const route of routes) {
    const heading = beginRow(route, name(route), 2, route === selected && stop === undefined);
    bar(heading, route.departure, route.totals.end ?? 0, 2, colour(route), name(route));
    for (const visit of visits.length <= MOST_BARS || route === focus ? route.visits : []) drawVisit(heading, route, visit);
    for (const visit of route === opened ? route.visits : []) {
      const isStop = visit.kind === SERVICE;
      const row = beginRow(route, visit.id ?? "night", 12, isStop && visit.id === stop);
      if (isStop) row.setAttribute("data-stop", visit.id ?? "");
      for (const [from, to] of isStop ? windowsOf(indexOf(loaded).stops.get(visit.id ?? "")) : []) {
        if (from <= span[1] && to >= span[0]) bar(row, from, to, 15, WINDOW_FILL);
      }
      drawVisit(row, route, visit);
    }
  }
  svg.append(axis);
  return svg;
}
