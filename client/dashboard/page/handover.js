// Downloads and printing. The server writes each from the files and the plan as they stand.

import { exportPlan } from "./api.js";
import { byId, element, make } from "./dom.js";
import { enqueue, state } from "./state.js";

// Long enough for the browser to have begun the download.
const LINK_LIFE_MS = 60000;

const menu = byId("downloads", HTMLDetailsElement);

/** @type {(file: Blob, name: string) => void} */
function download(file, name) {
  const href = URL.createObjectURL(file);
  make("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), LINK_LIFE_MS);
}

/** The page's policy allows no inline style, so the document's is applied as a style sheet object.
 * @type {(html: string) => void} */
function print(html) {
  document.getElementById("paper")?.remove();
  const frame = document.body.appendChild(make("iframe", { id: "paper", title: "The drivers' pages", tabIndex: -1 }));
  const paper = /** @type {Window & typeof globalThis} */ (frame.contentWindow);
  const [, style = "", rest = ""] = /<style>(.*?)<\/style>(.*)/s.exec(html) ?? [];
  const sheet = new paper.CSSStyleSheet();
  sheet.replaceSync(style);
  paper.document.adoptedStyleSheets = [sheet];
  paper.document.body.append(...new DOMParser().parseFromString(rest, "text/html").body.childNodes);
  paper.print();
}

menu.addEventListener("click", ({ target }) => {
  if (!(target instanceof HTMLButtonElement)) return;
  menu.open = false;
  menu.querySelector("summary")?.focus();
  state.running?.abort();
  enqueue(async () => {
    const { input, answer } = state.work;
    if (!answer) return;
    const file = await exportPlan(input, answer, target.value || "html");
    if (target.value) download(file, `${input.problem}-plan.${target.value}`);
    else print(await file.text());
  });
});
addEventListener("click", ({ target }) => target instanceof Node && !menu.contains(target) && (menu.open = false));
menu.addEventListener("keydown", ({ key }) => key === "Escape" && (menu.open = false));

/** Offers the formats that can show the answer. */
export function showHandover() {
  const { loaded, work } = state;
  menu.hidden = !loaded || !(work.answer?.plan ?? work.answer?.front);
  const hasRoutes = Boolean(work.answer?.plan?.routes);
  /** @type {Record<string, boolean>} */
  const possible = { html: hasRoutes, gpx: hasRoutes && loaded?.sketch.kind === "globe", geojson: loaded?.sketch.kind !== "schematic" };
  for (const format of menu.querySelectorAll("button")) format.hidden = possible[format.value] === false;
  element("print").hidden = !hasRoutes;
}
