import { GREY, INK, canvas, extent, label, shape, trace } from "./draw.js";
import { NIGHT, RELOAD, SERVICE, describe, endsOf, nameOf, placedVisits, stopsOf } from "./routes.js";

/** @type {(scene: Scene) => SVGElement} */
export function drawMap({ loaded, plan, routes, colour, width }) {
  const { sketch, times, request } = loaded;
  const height = Math.min(540, 0.9 * width);
  const svg = canvas(width, height, `Map of ${routes.length} routes`);
  /** The route's line along the streets, if it has one and the map has coordinates.
   * @type {(route: Route) => number[][] | undefined} */
  const streets = ({ shape: line }) => (sketch.kind === "globe" ? line?.longitudes.map((x, i) => [x, line.latitudes[i]]) : undefined);
  const spots = [...sketch.spots, ...(plan.routes ?? []).flatMap((route) => streets(route) ?? [])];
  const [left, right] = extent(spots.map((spot) => spot[0]));
  const [low, high] = extent(spots.map((spot) => spot[1]));
  const squeeze = sketch.kind === "globe" ? Math.cos(((low + high) * Math.PI) / 360) : 1;
  const zoom = Math.min((width - 40) / (squeeze * (right - left)), (height - 40) / (high - low));
  /** @type {(spot: number[]) => number[]} */
  const project = ([x, y]) => [width / 2 + zoom * squeeze * (x - (left + right) / 2), height / 2 - zoom * (y - (low + high) / 2)];
  /** @type {(location: number) => number[]} */
  const at = (location) => project(sketch.spots[location]);
  /** @type {(location: number, r: number, paint: Record<string, string | number>, tip: string) => void} */
  const dot = (location, r, paint, tip) => {
    const [cx, cy] = at(location);
    shape(svg, "circle", { cx, cy, r, ...paint }, tip);
  };

  const stops = stopsOf(request.problem);
  const radius = Math.max(1.8, Math.min(5, 50 / Math.sqrt(stops.length)));
  const shown = new Set(routes.flatMap((route) => route.visits.filter(({ kind }) => kind === SERVICE).map((visit) => visit.id)));
  for (const stop of stops.filter(({ id }) => !shown.has(id))) {
    dot(stop.location, radius - 0.5, { fill: "#fff", stroke: GREY, "stroke-width": 1.5 }, stop.id);
  }
  for (const route of routes) {
    const [start, end] = endsOf(loaded, route);
    const path = [start, ...placedVisits(route).map((visit) => visit.location), end].filter((location) => location >= 0);
    const line = trace(svg, streets(route)?.map(project) ?? path.map(at), colour(route), { opacity: 0.8 });
    shape(line, "title", {}).textContent = nameOf(plan, route);
  }
  for (const route of routes) {
    for (const visit of route.visits.filter(({ kind }) => kind === SERVICE || kind === NIGHT)) {
      const night = visit.kind === NIGHT;
      const paint = { fill: night ? "none" : colour(route), stroke: night ? INK : "#fff", "stroke-width": night ? 2 : 0.8 };
      dot(visit.location, night ? radius + 4 : radius, paint, describe(times, visit));
    }
  }
  const homes = new Set([sketch.depot, ...Object.values(sketch.homes), ...Object.values(sketch.bases).flat()]);
  const reloads = routes.flatMap((route) => route.visits.filter(({ kind, location }) => kind === RELOAD && !homes.has(location)));
  for (const facility of [...(request.problem.facilities ?? []), ...reloads]) {
    const [x, y] = at(facility.location);
    shape(svg, "path", { d: `M${x} ${y - 9}l9 16h-18z`, fill: INK, stroke: "#fff" }, facility.id);
  }
  for (const home of homes) {
    if (home < 0) continue;
    const [x, y] = at(home);
    shape(svg, "rect", { x: x - 7, y: y - 7, width: 14, height: 14, rx: 2, fill: INK, stroke: "#fff" }, "depot");
  }
  if (sketch.kind === "schematic") label(svg, 0, 12, "A diagram: the travel has no coordinates", "start");
  return svg;
}
