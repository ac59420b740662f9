// The front, and the search's progress.

import { GREY, PALETTE, axes, canvas, extent, number, shape, trace } from "./draw.js";

/** Joins points by steps that keep each value until the next.
 * @type {(points: number[][]) => number[][]} */
const stairs = (points) => points.flatMap((point, i) => (i > 0 ? [[point[0], points[i - 1][1]], point] : [point]));

/** The picture is one control: a click takes the nearest point, and the arrow keys the next.
 * @type {(front: FrontPoint[], chosen: number, frame: HTMLElement, choose: (index: number) => void) => SVGElement} */
export function drawFront(front, chosen, frame, choose) {
  const values = front.map(({ cost = 0, profit = 0 }) => [cost, profit]);
  const caption = `cost ${number(values[chosen][0])}, profit ${number(values[chosen][1])}`;
  const svg = canvas(frame.clientWidth, frame.clientHeight, "Point of the front");
  const slider = { role: "slider", tabindex: 0, class: "point", "aria-valuemin": 0, "aria-valuemax": front.length - 1, "aria-valuenow": chosen, "aria-valuetext": caption };
  for (const [name, value] of Object.entries(slider)) svg.setAttribute(name, String(value));
  const [x, y] = axes(svg, extent(values.map(([cost]) => cost)), extent(values.map(([, profit]) => profit)), ["cost", `profit · chosen: ${caption}`]);
  const points = values.map(([cost, profit]) => [x(cost), y(profit)]);
  trace(svg, stairs(points), GREY);
  for (const [cx, cy] of points.length <= 2000 ? points : []) shape(svg, "circle", { cx, cy, r: 2.6, fill: PALETTE[0] });
  shape(svg, "circle", { cx: points[chosen][0], cy: points[chosen][1], r: 7, fill: PALETTE[1], stroke: "#fff", "stroke-width": 2 });

  svg.addEventListener("pointerdown", (event) => {
    const corner = svg.getBoundingClientRect();
    const away = points.map(([cx, cy]) => Math.hypot(corner.x + cx - event.clientX, corner.y + cy - event.clientY));
    choose(away.reduce((best, distance, i) => (distance < away[best] ? i : best), 0));
  });
  svg.addEventListener("keydown", (event) => {
    const step = { ArrowLeft: -1, ArrowDown: -1, ArrowRight: 1, ArrowUp: 1, Home: -Infinity, End: Infinity }[event.key];
    if (!step) return;
    event.preventDefault();
    choose(Math.max(0, Math.min(front.length - 1, chosen + step)));
  });
  return svg;
}

/** @type {(samples: Sample[], width: number, measure: string) => SVGElement} */
export function drawConvergence(samples, width, measure) {
  const svg = canvas(width, 120, `The ${measure} over time`);
  if (samples.length === 0) return svg;
  const end = Math.max(0.01, samples[samples.length - 1].seconds);
  const bounded = samples.filter((sample) => sample.bound !== undefined);
  const range = extent(samples.flatMap(({ objective, bound }) => [objective, bound ?? objective]));
  const [x, y] = axes(svg, [0, end], range, ["seconds", bounded.length ? `${measure}; bound dashed` : measure]);
  trace(svg, stairs(bounded.map(({ seconds, bound = 0 }) => [x(seconds), y(bound)])), PALETTE[1], { "stroke-dasharray": "4 3" });
  const points = samples.map(({ seconds, objective }) => [x(seconds), y(objective)]);
  trace(svg, stairs(points), PALETTE[0]);
  const [cx, cy] = points[points.length - 1];
  shape(svg, "circle", { cx, cy, r: 3.5, fill: PALETTE[0] });
  return svg;
}
