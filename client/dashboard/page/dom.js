// Building the page. Users' text only ever becomes text nodes and values.

/** @type {<T extends HTMLElement>(id: string, type: new () => T) => T} */
export function byId(id, type) {
  const element = document.getElementById(id);
  if (!(element instanceof type)) throw new TypeError(`the page lacks ${id}`);
  return element;
}

/** @type {(id: string) => HTMLElement} */
export const element = (id) => byId(id, HTMLElement);

/** Leaves the same text alone, which a screen reader would say again.
 * @type {(id: string, text: string) => void} */
export function write(id, text) {
  if (element(id).textContent !== text) element(id).textContent = text;
}

/** @typedef {string | Node | false | undefined} Child */

/** @type {<K extends keyof HTMLElementTagNameMap>(tag: K, properties?: Partial<HTMLElementTagNameMap[K]>, ...children: Child[]) => HTMLElementTagNameMap[K]} */
export function make(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  for (const child of children) if (child) made.append(child);
  return made;
}

/** Gives a control its spoken name, by which `refill` also finds it again.
 * @type {<T extends HTMLElement>(name: string, control: T) => T} */
export function named(name, control) {
  control.setAttribute("aria-label", name);
  control.dataset.key = name;
  return control;
}

/** @type {(text: string, onclick: () => void, properties?: Partial<HTMLButtonElement>) => HTMLButtonElement} */
export function button(text, onclick, properties = {}) {
  const made = make("button", { type: "button", onclick, ...properties }, text);
  made.dataset.key = properties.name ?? text;
  return made;
}

/** Each option is a value and its text.
 * @type {(name: string, options: string[][], value: string, choose: (value: string) => void) => HTMLSelectElement} */
export function choice(name, options, value, choose) {
  const select = make("select", {}, ...options.map(([key, text]) => new Option(text, key)));
  select.addEventListener("change", () => choose(select.value));
  select.value = value;
  return named(name, select);
}

/** A box with a title and a list, or nothing if there are no lines.
 * @type {(kind: string, title: string, lines: Child[][]) => HTMLElement[]} */
export function notice(kind, title, lines) {
  const items = lines.map((line) => make("li", {}, ...line));
  return lines.length ? [make("div", { className: `notice ${kind}` }, make("strong", {}, title), make("ul", {}, ...items))] : [];
}

let refilling = false;

/** Whether a control is losing the focus only because it is being replaced. */
export const isRefilling = () => refilling;

/** Replaces the children, but keeps the focus, what is being typed, and how far tables are scrolled.
 * @type {(id: string, children: Node[]) => void} */
export function refill(id, children) {
  const parent = element(id);
  const old = document.activeElement;
  const key = old instanceof HTMLElement && parent.contains(old) ? old.dataset.key : undefined;
  const scrolled = [...parent.querySelectorAll(".sheet")].map((sheet) => sheet.scrollLeft);
  refilling = true;
  parent.replaceChildren(...children);
  refilling = false;
  parent.querySelectorAll(".sheet").forEach((sheet, i) => (sheet.scrollLeft = scrolled[i] ?? 0));
  const successor = key && parent.querySelector(`[data-key="${CSS.escape(key)}"]`);
  if (!(successor instanceof HTMLElement)) return;
  successor.focus({ preventScroll: true });
  if (!(old instanceof HTMLInputElement && successor instanceof HTMLInputElement)) return;
  if (old.value !== old.defaultValue) successor.value = old.value;
  successor.setSelectionRange(old.selectionStart, old.selectionEnd);
}

/** Makes a test for whether any of some values differs from the last time.
 * @type {() => (...values: unknown[]) => boolean} */
export function watcher() {
  /** @type {unknown[] | undefined} */
  let last;
  return (...values) => {
    const changed = values.some((value, i) => !last || value !== last[i]);
    last = values;
    return changed;
  };
}
