// What all pictures share. Users' text only ever becomes text nodes.

/** @typedef {(value: number) => number} Scale */

export const INK = "#17212b";
export const ALARM = "#c4161c";
export const GREY = "#b4bdc7";
export const PALETTE = ["#0b63b6", "#d55e00", "#009e73", "#b5509c", "#c98a00", "#3aa5d9", "#6f4ca5", "#7a7a00", "#8a5a3c", "#40606f"];

// Steps of this angle keep the hues of neighbours far apart.
const GOLDEN_ANGLE = 137.5;

/** @type {(index: number) => string} */
export const colourAt = (index) => PALETTE[index] ?? `hsl(${(index * GOLDEN_ANGLE) % 360} 55% 40%)`;

/** @type {(parent: Element | null, tag: string, attributes: Record<string, string | number>, tip?: string) => SVGElement} */
export function shape(parent, tag, attributes, tip = "") {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  if (tip) shape(element, "title", {}).textContent = tip;
  parent?.append(element);
  return element;
}

/** @type {(width: number, height: number, description: string) => SVGElement} */
export const canvas = (width, height, description) =>
  shape(null, "svg", { width, height, role: "img", "aria-label": description });

/** @type {(parent: Element, x: number, y: number, text: string, anchor?: string) => void} */
export function label(parent, x, y, text, anchor = "middle") {
  shape(parent, "text", { x, y, "text-anchor": anchor }).textContent = text;
}

/** @type {(parent: Element, points: number[][], stroke: string, more?: Record<string, string | number>) => SVGElement} */
export const trace = (parent, points, stroke, more = {}) =>
  shape(parent, "polyline", { class: "trace", points: points.join(" "), stroke, ...more });

/** The least and the most of the finite values, never equal.
 * @type {(values: number[]) => [number, number]} */
export function extent(values) {
  let [low, high] = [Infinity, -Infinity];
  for (const value of values.filter(Number.isFinite)) [low, high] = [Math.min(low, value), Math.max(high, value)];
  if (low > high) return [0, 1];
  return low < high ? [low, high] : [low - 1, high + 1];
}

/** @type {(domain: [number, number], from: number, to: number) => Scale} */
export const scale = ([low, high], from, to) => (value) => from + ((value - low) / (high - low)) * (to - from);

const SMALL_NUMBERS = new Intl.NumberFormat("en", { maximumSignificantDigits: 4 });
const LARGE_NUMBERS = new Intl.NumberFormat("en", { maximumFractionDigits: 1 });

/** @type {(value: number) => string} */
export const number = (value) => (Math.abs(value) < 100 ? SMALL_NUMBERS : LARGE_NUMBERS).format(value);

/** @type {(times: Times, value: number) => string} */
export function moment({ kind, origin }, value) {
  if (kind === "number" || !(Math.abs(origin + value) < 1e10)) return number(value);
  const text = new Date(Math.round(origin + value) * 60000).toISOString();
  return kind === "clock" ? text.slice(11, 16) : `${text.slice(5, 10)} ${text.slice(11, 16)}`;
}

/** About `count` round values.
 * @type {(domain: [number, number], count: number, times?: Times) => number[]} */
export function ticks([low, high], count, times = undefined) {
  const least = (high - low) / Math.max(count, 1);
  const power = 10 ** Math.floor(Math.log10(least));
  const clock = times && times.kind !== "number";
  const steps = clock ? [1, 5, 15, 30, 60, 120, 240, 480, 1440] : [1, 2, 5, 10].map((step) => step * power);
  const step = steps.find((candidate) => candidate >= least) ?? 1440 * Math.ceil(least / 1440);
  const shift = clock ? times.origin : 0;
  const first = Math.ceil((low + shift) / step);
  const length = Math.min(50, Math.floor((high + shift) / step) - first + 1);
  return Array.from({ length }, (_, i) => (first + i) * step - shift + 0);
}

/** Draws a grid with its labels, and returns the scales.
 * @type {(svg: SVGElement, across: [number, number], up: [number, number], names: string[], times?: Times) => [Scale, Scale]} */
export function axes(svg, across, up, names, times = undefined) {
  const [width, height] = ["width", "height"].map((name) => Number(svg.getAttribute(name)));
  const [x, y] = [scale(across, 66, width - 22), scale(up, height - 36, 20)];
  for (const tick of ticks(across, width / 100, times)) {
    shape(svg, "line", { class: "grid", x1: x(tick), x2: x(tick), y1: 20, y2: height - 36 });
    label(svg, x(tick), height - 20, times ? moment(times, tick) : number(tick));
  }
  for (const tick of ticks(up, height / 45)) {
    shape(svg, "line", { class: "grid", x1: 66, x2: width - 22, y1: y(tick), y2: y(tick) });
    label(svg, 60, y(tick) + 4, number(tick), "end");
  }
  label(svg, width - 22, height - 4, names[0], "end");
  label(svg, 66, 11, names[1], "start");
  return [x, y];
}
