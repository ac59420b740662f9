// What the planner has made. None of it is ever changed in place, so an earlier
// state costs little to keep, and a part that is the same object is unchanged.

interface CellEdit {
  table: string;
  line: number;
  column: number;
  text: string;
}

// All that the reader of the files gets.
interface Input {
  problem: string;
  files: File[];
  isExample: boolean;
  settings: Record<string, string>;
  columns: Map<string, string>; // Corrected fields, by heading.
  cells: CellEdit[];
}

// What a new plan has to respect beside the files.
interface Rules {
  kept: Map<string, string>; // The vehicle that a task must stay on.
  locked: Map<string, string[]>; // The stops that a vehicle begins with.
  out: Map<string, number>; // The vehicles taken out, with the stops that each still makes.
  now?: number;
}

interface Work {
  input: Input;
  rules: Rules;
  answer?: Answer;
  before?: Answer; // What the answer is compared with.
}

interface Preferences {
  screen: "work" | "plan";
  seconds: number;
  threads?: number;
  streets?: { url: string; on: boolean }; // Consent holds for one source of tiles.
}

interface State {
  work: Work;
  past: Work[];
  future: Work[];
  preferences: Preferences;
  reading?: Reading;
  loaded?: Loaded; // The reading, if it has no fault.
  selected: { stop?: string; route?: string };
  samples: Sample[];
  running?: AbortController;
  pending: number; // The steps that have not ended yet.
  progress: string;
  error: string;
}
