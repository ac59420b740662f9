// The reader's messages name flags of the command line. This is the one place
// that turns them into the page's own controls.

/** @typedef {{name: string, label: string, flags: string[], type?: string, choices?: string[], hint?: string, rare?: boolean, only?: string[]}} Setting */

/** Each `name` is a field of the form that the server reads.
 * @type {Setting[]} */
export const SETTINGS = [
  { name: "depot", label: "Depot", flags: ["depot"], hint: "id, or lat, lon" },
  { name: "speed", label: "Speed", flags: ["speed"], type: "number", hint: "km/h on a map" },
  { name: "vehicles", label: "Number of vehicles", flags: ["vehicles", "inspectors"], type: "number" },
  { name: "capacity", label: "Capacity of each", flags: ["capacity", "workload-limit"], type: "number" },
  { name: "openRoutes", label: "End at the last stop", flags: ["open-routes"], type: "checkbox", only: ["dispatch"] },
  { name: "balance", label: "Even out the work", flags: ["balance"], type: "checkbox", only: ["dispatch"] },
  { name: "periods", label: "Periods", flags: ["periods"], type: "number", only: ["inspection"] },
  { name: "dates", label: "Order of dates", flags: ["dates"], choices: ["day-first", "month-first"], rare: true },
  { name: "encoding", label: "Text encoding", flags: ["encoding"], hint: "windows-1252", rare: true },
  { name: "rounding", label: "Rounding of x/y legs", flags: ["rounding"], choices: ["none", "nearest", "down", "up"], rare: true },
  { name: "returnWeight", label: "Weight of the return", flags: ["return-weight"], type: "number", rare: true, only: ["order-delivery"] },
  { name: "settings", label: "Other fields", flags: ["set"], hint: "days=5 maxCost=300", rare: true },
];

/** @type {Record<string, string>} */
const OTHER_FLAGS = { column: "the menu under the column's heading", router: "router for roads", "max-message": "set by its operator" };

// Text in quotes is the user's own and is matched only to be passed over. A
// flag is matched with the sample value that follows it, which is dropped.
const FLAG = /"(?:[^"\\]|\\.)*"|(?<=^|[\s(])--([a-z][a-z-]*)(?: HEADING=\w+| day-first or --dates month-first| nearest(?= ))?/g;

/** @type {(flag: string) => Setting | undefined} */
const settingFor = (flag) => SETTINGS.find(({ flags }) => flags.includes(flag));

/** @type {(message: string) => string} */
export const reword = (message) =>
  message.replace(FLAG, (text, /** @type {string | undefined} */ flag, /** @type {number} */ offset) => {
    if (!flag) return text;
    const setting = settingFor(flag);
    if (setting) return `${offset === 0 ? "The" : "the"} setting “${setting.label}”`;
    return OTHER_FLAGS[flag] ?? `the operator's setting “${flag}”`;
  });

// What follows a table's name where a message begins with a row or a cell.
const PLACE = /^(?::\d+(?:: column \d+)?|, (?:cell|row|feature) \w+)(?: \("(?:[^"\\]|\\.)*"\))?: /;

/** The finding as it is said on its own row, where the place needs no naming.
 * @type {(finding: Finding) => string} */
export function withoutPlace({ message, table = "" }) {
  const rest = message.slice(table.length);
  return reword(PLACE.test(rest) ? rest.replace(PLACE, "") : message);
}

/** The setting that the message asks for, if any.
 * @type {(message: string) => Setting | undefined} */
export const settingIn = (message) => [...message.matchAll(FLAG)].map((match) => settingFor(match[1])).find(Boolean);
