// Position against time, for problems on a line and for placement.

import { GREY, PALETTE, axes, canvas, extent, number, shape, trace } from "./draw.js";
import { describe, endsOf, placedVisits } from "./routes.js";

export const ARM_KEY = [
  [PALETTE[1], "pick"],
  [PALETTE[0], "place"],
];

/** @typedef {{time: number, position: number, fill?: string, tip?: string}} Mark */

/** @type {(steps: Step[]) => Mark[]} */
function armMarks(steps) {
  const marks = steps.flatMap((step) => [
    { time: step.pickStart, position: step.pickX, fill: ARM_KEY[0][0], tip: `pick ${step.id} at ${number(step.pickStart)}` },
    { time: step.placeStart, position: step.placeX, fill: ARM_KEY[1][0], tip: `place ${step.id} at ${number(step.placeStart)}` },
  ]);
  return [{ time: 0, position: 0 }, ...marks.sort((a, b) => a.time - b.time)];
}

/** @type {(loaded: Loaded, route: Route, fill: string) => Mark[]} */
function routeMarks(loaded, route, fill) {
  const { spots } = loaded.sketch;
  const [home, end] = endsOf(loaded, route);
  const visits = placedVisits(route);
  const [start] = spots[home < 0 ? visits[0].location : home];
  const stays = visits.flatMap((visit) => {
    const [position] = spots[visit.location];
    const stay = [{ time: visit.arrival, position }, { time: visit.start, position, fill, tip: describe(loaded.times, visit) }];
    // A crew that is dropped off works on without the route.
    return visit.job ? stay : [...stay, { time: visit.end, position }];
  });
  const back = end < 0 ? [] : [{ time: route.totals.end ?? 0, position: spots[end][0] }];
  return [{ time: route.departure, position: start }, ...stays, ...back];
}

/** @type {(scene: Scene, frame: HTMLElement) => SVGElement} */
export function drawMotion({ loaded, plan, routes, colour }, frame) {
  const lines = plan.steps
    ? [{ stroke: GREY, marks: armMarks(plan.steps) }]
    : routes.map((route) => ({ stroke: colour(route), marks: routeMarks(loaded, route, colour(route)) }));
  const all = lines.flatMap((line) => line.marks);
  const svg = canvas(frame.clientWidth, frame.clientHeight, "Position against time");
  const names = ["time", plan.steps ? "the arm's x" : "position"];
  const [x, y] = axes(svg, extent(all.map((mark) => mark.time)), extent(all.map((mark) => mark.position)), names, loaded.times);
  for (const { stroke, marks } of lines) trace(svg, marks.map((mark) => [x(mark.time), y(mark.position)]), stroke);
  for (const { time, position, fill, tip } of all) {
    if (fill) shape(svg, "circle", { cx: x(time), cy: y(position), r: all.length > 600 ? 2 : 4, fill }, tip);
  }
  return svg;
}
