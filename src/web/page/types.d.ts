// The JSON of `web/view/`.

interface Problem {
  file: string;
  sheet: string | null;
  cell: string | null;
  cause: string;
  remedy: string;
}

interface State {
  revision: number;
  errors: Problem[];
  running: Progress | null;
  desk: Desk | null;
}

interface Progress {
  is_replan: boolean;
  seconds: number;
  limit: number;
  objective: number | null;
  gap: number | null;
}

interface Desk {
  earlier_areas: string[];
  files: Files | null;
  area: Area | null;
  roster: Roster | null;
  outcome: Outcome | null;
}

interface Files {
  area: string;
  office: string;
  has_workbook: boolean;
  months: { first: string; name: string; standing: "draft" | "published" | "closed" | null }[];
  month: string | null;
  versions: number;
  question: Problem[];
  may_redo: boolean;
  added: { role: string; label: string; name: string }[];
  errors: Problem[];
  warnings: Problem[];
  notes: Problem[];
  remarks: string[];
}

interface Area {
  name: string;
  days: { date: string; is_weekend: boolean; holiday: string | null }[];
  windows: { name: string; times: string; colour: string }[];
  inspectors: { id: string; name: string | null; team: string; depot: string; account_limits: [number, number] }[];
  order: number[];
  sections: { name: string; stretch: string; junctions: string[] }[];
  positions: Record<string, [number, number]>;
}

/** Its text, its first window, and its marks. */
type Cell = [string, number | null, string];

interface Roster {
  objective: number;
  cells: Cell[][];
  accounts: number[];
  breach_count: number;
  breaches: { rule: string; label: string; message: string; places: [number, number | null][] }[];
  statute: string[];
  events: string[];
  staffing: { windows: string | null; days: [number, number | null, number | null][] }[];
  control_hours: number[];
  gaps: [number, number][];
  sick_notes: SickNote[];
  may_undo: boolean;
  may_redo: boolean;
}

interface Notice {
  inspector: string;
  name: string | null;
  changes: { message: string }[];
}

interface SickNote {
  inspector: string;
  first: string;
  last: string | null;
}

interface Outcome {
  status: "optimal" | "feasible" | "relaxed" | "infeasible" | "unknown" | null;
  verdict: string;
  lines: string[];
  errors: Problem[];
  is_replan: boolean;
  changes: { inspector: string; date: string; before: string | null; after: string | null }[];
  route_changes: number;
  proposal: number | null;
}

interface Tour {
  team: string;
  depot: string;
  window: number;
  crew: number[];
  steps: { kind: "control" | "drive" | "break"; section: number | null; minutes: number; line: string }[];
  actions: string[];
}

type Choice = { way: "alone" | "dropped" } | { way: "office"; window: number } | { way: "stand-in"; inspector: string };

interface Ways {
  own: { choice: Choice; objective: number; partner: [number, number] | null; breach: string | null }[];
  options: {
    inspector: string;
    name: string | null;
    depot: string;
    within_reach: boolean;
    objective: number;
    account_end: number;
  }[];
  barred: { inspector: string; name: string | null; rule: string; message: string }[];
}

/** One of the page's tabs. It is drawn anew after every change. */
type View = (desk: Desk) => Node;

// What Chromium's browsers offer for reading a chosen file again.
interface Window {
  showOpenFilePicker?: (options: { multiple: boolean }) => Promise<FileSystemFileHandle[]>;
}

interface DataTransferItem {
  getAsFileSystemHandle?: () => Promise<FileSystemHandle | null>;
}
