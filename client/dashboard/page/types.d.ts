// The JSON that the page gets. A field at its default value is absent.

interface Visit {
  id?: string;
  kind: string;
  location: number;
  arrival: number;
  start: number;
  end: number;
  job?: string;
}

interface Route {
  vehicle?: string;
  day?: number;
  departure: number;
  visits: Visit[];
  totals: { distance?: number; end?: number };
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

interface Answer {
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
  shipments?: { pickup: Stop; delivery: Stop }[];
  periods?: Span[];
  components?: object[];
}

interface Times {
  kind: "number" | "clock" | "date";
  origin: number;
}

interface Loaded {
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
  width: number;
}

interface Sample {
  seconds: number;
  objective: number;
  shortfall?: number;
  bound?: number;
}
