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

/** @type {(...content: (string | Node)[]) => HTMLLIElement} */
export function item(...content) {
  const made = document.createElement("li");
  made.append(...content);
  return made;
}

/** Fills a card's list, and hides the card if that is empty.
 * @type {(id: string, lines: string[]) => void} */
export function list(id, lines) {
  element(id).hidden = lines.length === 0;
  element(id).querySelector("ul")?.replaceChildren(...lines.map((line) => item(line)));
}
