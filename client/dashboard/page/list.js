// The list of routes. Only the lines in sight are in the document, however long it is.

import { marksOf } from "./changes.js";
import { element, make, watcher } from "./dom.js";
import { ALARM, GREY } from "./draw.js";
import { move, passOn, shift, toggleKept } from "./edits.js";
import { linesOf, wordsOf } from "./lines.js";
import { select, state } from "./state.js";

/** @typedef {import("./lines.js").Line} Line */

const HEIGHTS = { heading: 38, stop: 44, pause: 28, end: 30, unserved: 60 };
const ROUTE_HEADING_HEIGHT = 68;
const IDLE_HEADING_HEIGHT = 48;
// Lines this many pixels out of sight are drawn too, so that scrolling shows no gap.
const MARGIN = 200;

const list = element("list");
const frame = element("rows");
/** @type {Scene | undefined} */
let scene;
/** @type {Line[]} */
let lines = [];
/** Where each line begins, and where the last one ends. */
let tops = [0];
/** @type {Map<string | undefined, string>} */
let marks = new Map();
/** The rows in the document, by the index of their line.
 * @type {Map<number, HTMLElement>} */
const drawn = new Map();
/** @type {string | undefined} */
let dragged;

/** @type {(line: Line) => number} */
function heightOf({ kind, name, route }) {
  if (kind !== "heading" || name === undefined) return HEIGHTS[kind];
  return route ? ROUTE_HEADING_HEIGHT : IDLE_HEADING_HEIGHT;
}

/** @type {(line: Line) => boolean} */
const isSelectable = (line) => line.stop !== undefined || (line.kind === "heading" && line.name !== undefined);

function selectedIndex() {
  const { stop, route } = state.selected;
  if (stop === undefined) return route === undefined ? -1 : lines.findIndex(({ name }) => name === route);
  return lines.findIndex((line) => line.stop === stop && line.route === scene?.route);
}

const isEditable = () => scene?.loaded.name === "dispatch" && !state.running;

/** @type {(row: HTMLElement, line: Line) => void} */
function allowDragging(row, { kind, stop, name, position }) {
  row.draggable = stop !== undefined;
  row.ondragstart = (event) => {
    dragged = stop;
    event.dataTransfer?.setData("text/plain", stop ?? "");
  };
  /** @type {(event: DragEvent) => boolean} */
  const isBelow = ({ clientY }) => kind === "heading" || (kind !== "end" && clientY > row.getBoundingClientRect().top + row.offsetHeight / 2);
  row.ondragover = (event) => {
    if (dragged === undefined) return;
    event.preventDefault();
    row.classList.toggle("below", isBelow(event));
    row.classList.toggle("above", !isBelow(event));
  };
  row.ondragleave = () => row.classList.remove("above", "below");
  row.ondrop = (event) => {
    if (dragged === undefined) return;
    event.preventDefault();
    row.classList.remove("above", "below");
    move(dragged, name, position === undefined ? undefined : position + Number(isBelow(event)));
    select({ stop: dragged });
    dragged = undefined;
  };
  row.ondragend = () => (dragged = undefined);
}

/** @type {(shown: Scene, index: number, isSelected: boolean) => HTMLElement} */
function drawLine(shown, index, isSelected) {
  const line = lines[index];
  const { title, details, badge, time, tag = marks.get(line.stop) } = wordsOf(shown, line);
  const isBroken = line.kind === "stop" && shown.broken.has(line.stop ?? "");
  const row = make(
    "div",
    { id: `line-${index}`, className: `line ${line.kind}${isBroken ? " broken" : ""}`, title: [title, ...details].join("\n") },
    badge !== undefined && make("span", { className: "badge" }, badge),
    make("div", {}, make("p", {}, title), ...details.map((text) => make("p", { className: "hint" }, text))),
    tag && make("span", { className: "tag" }, tag),
    time && make("span", { className: "time" }, time),
  );
  row.setAttribute("role", "option");
  row.setAttribute("aria-selected", String(isSelected));
  row.setAttribute("aria-posinset", String(index + 1));
  row.setAttribute("aria-setsize", String(lines.length));
  Object.assign(row.style, { top: `${tops[index]}px`, height: `${heightOf(line)}px` });
  const idle = line.name === undefined ? ALARM : GREY;
  row.style.setProperty("--colour", line.route ? shown.colour(line.route) : idle);
  row.onclick = () => select({ stop: line.stop, route: line.name });
  if (isEditable()) allowDragging(row, line);
  return row;
}

/** Adds the rows that have come into sight, and removes those that have left it. */
function drawLines() {
  if (!scene) return;
  const selected = selectedIndex();
  const [from, to] = [list.scrollTop - MARGIN, list.scrollTop + list.clientHeight + MARGIN];
  /** @type {HTMLElement | null} */
  let next = null;
  for (let i = lines.length - 1; i >= 0; --i) {
    const isNeeded = (tops[i + 1] > from && tops[i] < to) || i === selected || (dragged !== undefined && lines[i].stop === dragged);
    if (isNeeded) {
      /** @type {HTMLElement} */
      const row = drawn.get(i) ?? frame.insertBefore(drawLine(scene, i, i === selected), next);
      drawn.set(i, row);
      next = row;
    } else {
      drawn.get(i)?.remove();
      drawn.delete(i);
    }
  }
  list.setAttribute("aria-activedescendant", selected < 0 ? "" : `line-${selected}`);
}

/** @type {(from: number, step: number) => void} */
function selectNext(from, step) {
  let index = from + step;
  while (lines[index] && !isSelectable(lines[index])) index += step;
  if (lines[index]) select({ stop: lines[index].stop, route: lines[index].name });
}

/** @type {Record<string, () => void>} */
const BROWSING_KEYS = {
  ArrowDown: () => selectNext(selectedIndex(), 1),
  ArrowUp: () => selectNext(selectedIndex(), -1),
  Home: () => selectNext(-1, 1),
  End: () => selectNext(lines.length, -1),
  Escape: () => select({}),
};

/** @type {Record<string, (stop: string) => void>} */
const EDITING_KEYS = {
  "Shift+ArrowUp": (stop) => shift(stop, -1),
  "Shift+ArrowDown": (stop) => shift(stop, 1),
  "Shift+ArrowLeft": (stop) => passOn(stop, -1),
  "Shift+ArrowRight": (stop) => passOn(stop, 1),
  Delete: (stop) => move(stop),
  l: toggleKept,
};

list.addEventListener("scroll", drawLines);
list.addEventListener("keydown", (event) => {
  const key = `${event.shiftKey ? "Shift+" : ""}${event.key}`;
  const { stop } = state.selected;
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  if (key in BROWSING_KEYS) BROWSING_KEYS[key]();
  else if (key in EDITING_KEYS && stop !== undefined && isEditable()) EDITING_KEYS[key](stop);
  else return;
  event.preventDefault();
});

const selectionMoved = watcher();

/** @type {(shown: Scene) => void} */
export function showList(shown) {
  scene = shown;
  lines = linesOf(shown);
  tops = [0];
  for (const line of lines) tops.push(tops[tops.length - 1] + heightOf(line));
  marks = marksOf(shown.plan, state.running ? undefined : state.work.before?.plan);
  frame.style.height = `${tops[lines.length]}px`;
  const selected = selectedIndex();
  if (selectionMoved(state.selected, state.running ?? selected) && selected >= 0) {
    list.scrollTop = Math.min(tops[selected], Math.max(list.scrollTop, tops[selected + 1] - list.clientHeight));
  }
  frame.replaceChildren();
  drawn.clear();
  drawLines();
}
