// The JSON that the page gets. A field at its default value is absent.

interface Visit {
  id?: string;
  kind: string;
  location: number;
  arrival: number;
  start: number;
  end: number;
  job?: string;
  load?: number;
  loads?: number[];
}

interface Route {
  vehicle?: string;
  day?: number;
  departure: number;
  visits: Visit[];
  totals: { distance?: number; end?: number; cost?: number; waitingTime?: number };
  shape?: { latitudes: number[]; longitudes: number[] };
}

interface Step {
  id: string;
  pickX: number;
  pickStart: number;
  placeX: number;
  placeStart: number;
}

interface Plan {
  routes?: Route[];
  steps?: Step[];
  unserved?: { id: string; detail: string; rule?: string }[];
}

interface FrontPoint {
  cost?: number;
  profit?: number;
  plan?: Plan;
}

interface Summary {
  status: string;
  stopReason?: string;
  objective?: number;
  shortfall?: number;
  bound?: number;
  gap?: number;
  elapsed?: string;
  algorithm?: string;
  warnings?: string[];
}

interface Violation {
  rule: string;
  message: string;
  id?: string;
  vehicle?: string;
}

// A plan as it is sent: what has no times yet is worked out.
interface Draft {
  routes: { vehicle?: string; departure?: number; visits: Partial<Visit>[] }[];
}

interface Evaluation {
  feasible: boolean;
  objective?: number;
  shortfall?: number;
  violations?: Violation[];
  plan?: Plan;
  warnings?: string[];
}

interface Answer {
  evaluation?: Evaluation; // The page adds it to a plan that was changed by hand.
  summary: Summary;
  plan?: Plan;
  closestPlan?: Plan;
  front?: FrontPoint[];
  obstacles?: { message: string }[];
}

interface Progress {
  fetching?: { legsDone?: string; legs: string };
  queued?: { position: number };
  started?: object;
  heartbeat?: { elapsed?: string };
  incumbent?: Answer;
  result?: Answer;
  error?: { message: string };
}

// An open end may be the text "Infinity".
interface Span {
  start?: number | string;
  end?: number | string;
}

interface Stop {
  id: string;
  location: number;
  window?: Span;
  windows?: Span[];
  due?: number;
  penalty?: number;
}

interface Vehicle {
  id: string;
  shift?: Span;
  capacity?: (number | string)[];
  costs?: object;
  locked?: string[];
}

interface Travel {
  roads?: object;
}

interface Problem {
  travel?: Travel;
  profiles?: { travel?: Travel }[];
  stops?: Stop[];
  customers?: Stop[];
  sites?: Stop[];
  facilities?: Stop[];
  orders?: { jobs: Stop[] }[];
  shipments?: { id: string; pickup: Stop; delivery: Stop; penalty?: number }[];
  vehicles?: Vehicle[];
  periods?: Span[];
  components?: object[];
}

interface Times {
  kind: "number" | "clock" | "date";
  origin: number;
}

interface Column {
  heading: string;
  field: string; // Empty for a note.
  unit: string;
  dimension: string; // Of a load.
}

interface Row {
  line: number;
  kind: string;
  id: string;
  cells: string[];
}

interface Table {
  name: string;
  headerLine: number;
  nextLine: number; // Where a new row goes.
  columns: Column[];
  rows: Row[];
}

interface Finding {
  kind: "fault" | "warning";
  message: string;
  table?: string;
  line?: number;
  column?: number;
}

// How the files were read, with or without success.
interface Reading {
  tables: Table[];
  findings: Finding[];
  remarks: string[];
}

interface Loaded extends Reading {
  name: string; // The page adds the problem's.
  notation: { timeUnit?: string; distanceUnit?: string; loadUnits?: string[] };
  request: { problem: Problem; options?: object };
  sketch: {
    kind: "plane" | "globe" | "line" | "schematic";
    spots: [number, number][];
    depot: number;
    homes: Record<string, number>;
    bases: Record<string, [number, number]>; // A vehicle's own start and end.
    returns: boolean;
  };
  times: Times;
  warnings: string[];
}

// What a picture is drawn from.
interface Scene {
  loaded: Loaded;
  plan: Plan;
  routes: Route[]; // Those that the filters let through.
  colour: (route: Route) => string;
  name: (route: Route) => string;
  broken: Map<string, string>; // What is wrong at a stop, by its id.
  stop?: string; // The selected one.
  route?: Route; // The selected one, or that of the selected stop.
}

interface Sample {
  seconds: number;
  objective: number;
  shortfall?: number;
  bound?: number;
}

interface Tiles {
  url: string;
  credit: string;
  own: boolean;
}
