// What the host sends, as the C# records of the same names produce it.

export type Triple = readonly [number, number, number];
export type Table = "angles" | "positions" | "forces" | "moments" | "powers";
export type Level = "ok" | "warning" | "bad";

/** What is not known is absent. */
export type Frame = Record<Table, Record<string, number | undefined>> & {
  t: number;
  orientations: Record<string, readonly [w: number, x: number, y: number, z: number] | undefined>;
  cells?: Cells;
};

/** By insole, each cell's force in newtons. */
export type Cells = Record<string, readonly number[] | undefined>;

export interface Bone {
  name: string;
  /** Null if the segment above has no sensor; the offset is then from the ground under the pelvis. */
  parent: string | null;
  offset_m: Triple;
  tip_m: Triple;
}

export interface Sole {
  name: string;
  length_m: number;
  cells_m: readonly (readonly [forward: number, left: number])[];
}

export interface BodyShape {
  bones: readonly Bone[];
  soles: readonly Sole[];
}

export interface NodeRow {
  id: string;
  name: string;
  state: string;
  level: Level;
  rate_hz: number | null;
  lost: number;
  backlog: number;
  clock_ms: number | null;
  battery: string;
  field: string;
  calibration: string;
  troubles: readonly string[];
}

export interface AlarmRow {
  text: string;
  delivery: string | null;
}

export interface TestStatus {
  name: string;
  prompt: string;
  seconds_left: number | null;
  can_cancel: boolean;
  results: readonly string[];
}

export interface Wearer {
  id: string | null;
  mass_kg: number | null;
  height_m: number | null;
}

export type SetupStep = "nodes" | "stand" | "walk" | "ready";

export interface DeskStatus {
  phase: "idle" | "recording" | "finishing";
  file: string;
  seconds: number | null;
  level: Level;
  headline: string;
  problems: readonly string[];
  nodes: readonly NodeRow[];
  step: SetupStep;
  assigning: string | null;
  wearer: Wearer;
  body: BodyShape;
  alarms: readonly AlarmRow[];
  activity: string | null;
  ongoing: readonly string[];
  counts: Record<string, number>;
  tests: readonly string[];
  test: TestStatus | null;
  markers: readonly string[];
  stunts: readonly string[];
}

export interface PageStatus {
  desk: DeskStatus | null;
  /** Changes with each recording that can be replayed. */
  replay: number | null;
  has_report: boolean;
  share_link: string | null;
}

export interface ReplayEvent {
  start_s: number;
  end_s: number | null;
  lane: string;
  text: string;
}

export interface ReplayOutline {
  duration_s: number;
  bodies: readonly { name: string; shape: BodyShape }[];
  events: readonly ReplayEvent[];
  /** The recording's time at the video's first picture. */
  video_start_s: number | null;
}
