import { GREY, INK, canvas, extent, label, moment, scale, shape, ticks } from "./draw.js";
import { NIGHT, UNLOAD, describe, nameOf, stopsOf } from "./routes.js";

export const TIMELINE_KEY = [
  ["#dbe6f1", "window"],
  ["#f3c969", "waiting"],
  [GREY, "night"],
  [INK, "unloading"],
];

// Up to this many visits, each has a row of its own.
const MOST_ROWS = 120;

/** @type {(scene: Scene) => SVGElement} */
export function drawTimeline({ loaded, plan, routes, colour, width }) {
  const { times, request } = loaded;
  const visits = routes.flatMap((route) => route.visits);
  const detailed = visits.length <= MOST_ROWS;
  const rowHeight = detailed ? 15 : 22;
  const height = 30 + rowHeight * (routes.length + (detailed ? visits.length : 0));
  const svg = canvas(width, height, `Timeline of ${routes.length} routes`);
  const span = extent([...routes.flatMap((route) => [route.departure, route.totals.end ?? 0]), ...visits.map((visit) => visit.end)]);
  const unclipped = scale(span, 124, width - 30);
  /** @type {(time: number) => number} */
  const x = (time) => unclipped(Math.max(span[0], Math.min(span[1], time)));
  for (const tick of ticks(span, (width - 150) / (times.kind === "date" ? 130 : 90), times)) {
    shape(svg, "line", { class: "grid", x1: x(tick), x2: x(tick), y1: 18, y2: height });
    label(svg, x(tick), 12, moment(times, tick));
  }

  let y = 32 - rowHeight;
  /** @type {(from: number, to: number, thickness: number, fill: string, tip?: string) => void} */
  const bar = (from, to, thickness, fill, tip) => {
    if (Number.isNaN(from + to)) return;
    shape(svg, "rect", { x: x(from), y: y - thickness / 2, width: Math.max(2, x(to) - x(from)), height: thickness, rx: 1.5, fill }, tip);
  };
  /** @type {(name: string, indent: number) => void} */
  const beginRow = (name, indent) => {
    y += rowHeight;
    label(svg, indent, y + 4, name.length > 18 ? `${name.slice(0, 17)}…` : name, "start");
  };
  const windows = new Map(stopsOf(request.problem).map((stop) => [stop.id, stop.window]));
  const [[windowFill], [waitFill]] = TIMELINE_KEY;
  for (const route of routes) {
    beginRow(nameOf(plan, route), 0);
    bar(route.departure, route.totals.end ?? 0, 2, colour(route), nameOf(plan, route));
    for (const visit of route.visits) {
      if (detailed) beginRow(visit.id ?? "night", 12);
      const window = detailed && visit.kind !== UNLOAD && windows.get(visit.id ?? "");
      if (window) bar(Math.max(Number(window.start ?? -Infinity), span[0]), Number(window.end ?? Infinity), 13, windowFill);
      if (visit.start > visit.arrival + 1e-9) bar(visit.arrival, visit.start, 5, waitFill);
      const fill = visit.kind === NIGHT ? GREY : visit.kind === UNLOAD ? INK : colour(route);
      bar(visit.start, visit.end, detailed ? 9 : 13, fill, describe(times, visit));
    }
  }
  return svg;
}
