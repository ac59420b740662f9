import { GREY, INK, canvas, extent, label, moment, scale, shape, ticks } from "./draw.js";
import { BREAK, NIGHT, RELOAD, SERVICE, UNLOAD, describe, nameOf, stopsOf } from "./routes.js";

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
  const windows = new Map(stopsOf(request.problem).map((stop) => [stop.id, stop.window ? [stop.window] : stop.windows]));
  for (const route of routes) {
    beginRow(nameOf(plan, route), 0);
    bar(route.departure, route.totals.end ?? 0, 2, colour(route), nameOf(plan, route));
    for (const visit of route.visits) {
      if (detailed) beginRow(visit.id ?? "night", 12);
      for (const window of (detailed && visit.kind === SERVICE && windows.get(visit.id ?? "")) || []) {
        const [from, to] = [Math.max(Number(window.start ?? -Infinity), span[0]), Math.min(Number(window.end ?? Infinity), span[1])];
        if (from <= to) bar(from, to, 13, WINDOW_FILL);
      }
      if (visit.start > visit.arrival + 1e-9) bar(visit.arrival, visit.start, 5, WAIT_FILL);
      const fill = PAUSES[visit.kind]?.[0] ?? colour(route);
      bar(visit.start, visit.end, detailed ? 9 : 13, fill, describe(times, visit));
    }
  }
  return svg;
}
