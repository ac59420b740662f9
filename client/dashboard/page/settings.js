// The settings that say what the files do not.

import { element, make, watcher, write } from "./dom.js";
import { changeInput } from "./history.js";
import { prefer, state } from "./state.js";
import { SETTINGS, reword } from "./wording.js";

// A browser's list of suggestions is slow beyond this.
const MOST_DEPOTS_OFFERED = 1000;

const controls = SETTINGS.map((setting) => {
  const { name, label, type = "text", choices, hint = "" } = setting;
  const control = choices
    ? make("select", { name }, new Option("as the file suggests", ""), ...choices.map((text) => new Option(text)))
    : make("input", { name, type, placeholder: hint, step: "any", min: "0" });
  if (name === "depot") control.setAttribute("list", "places");
  control.addEventListener("change", () => {
    const value = control instanceof HTMLInputElement && type === "checkbox" && !control.checked ? "" : control.value;
    changeInput(({ settings }) => ({ settings: { ...settings, [name]: value } }));
  });
  const frame = type === "checkbox" ? make("label", {}, control, label) : make("label", {}, label, control);
  element(setting.rare ? "rare" : "usual").append(frame);
  return { setting, control, frame };
});
element("settings").addEventListener("submit", (event) => event.preventDefault());

/** @type {(name: string) => void} */
export function focusSetting(name) {
  const found = controls.find(({ setting }) => setting.name === name);
  if (!found) return;
  prefer({ screen: "work" });
  found.frame.hidden = false;
  found.frame.closest("details")?.setAttribute("open", "");
  found.control.focus();
}

const changed = watcher();

export function showSettings() {
  const { reading, work } = state;
  const { problem, settings, files } = work.input;
  if (!changed(reading, work.input)) return;
  element("settings").hidden = files.length === 0;
  const rows = reading?.tables.flatMap((table) => table.rows) ?? [];
  const hasFleet = rows.some(({ kind }) => kind === "vehicle");
  for (const { setting, control, frame } of controls) {
    const value = settings[setting.name] ?? "";
    const isForOthers = setting.only?.includes(problem) === false || (hasFleet && ["vehicles", "capacity"].includes(setting.name));
    frame.hidden = isForOthers && !value;
    if (control instanceof HTMLInputElement && control.type === "checkbox") control.checked = Boolean(value);
    else if (control !== document.activeElement) control.value = value;
  }
  const depots = rows.filter(({ kind }) => kind === "depot").map(({ id }) => id);
  const remarks = [...(depots.length ? [`vehicles start from ${depots.join(", ")}`] : []), ...(reading?.remarks ?? [])];
  write("remarks", state.loaded && remarks.length ? reword(`As read: ${remarks.join("; ")}.`) : "");
  const places = rows.filter(({ kind, id }) => id && ["stop", "depot"].includes(kind)).slice(0, MOST_DEPOTS_OFFERED);
  element("places").replaceChildren(...places.map(({ id }) => new Option(id)));
}
