import type { Remark } from "../common/language.ts";
import type { FrequencyRange, Limit } from "../limits/limit.ts";
import type { DecimalText } from "../quantity/decimal.ts";
import type {
  Condition,
  ErrorTerm,
  InstrumentRecord,
  LockCheck,
  MeasurementSettings,
  Reason,
  TraceSummary,
} from "./evidence.ts";

export type Verdict = "pass" | "fail" | "inconclusive";
export type RunStatus = "running" | "complete" | "aborted" | "interrupted" | "error";
export type RunSourceKind = "instrument" | "simulator" | "import" | "replay";
export type Criterion = "mean" | "every";
export type Decision = "simple" | "guarded";

/** What a point is judged against. All of it is known before anything is measured. */
export interface PointPlan {
  /** f_п. */
  frequencyHz: DecimalText;
  /** Where the measured frequency should lie relative to f_п (§3.10–3.12). */
  characteristicOffsetHz: DecimalText;
  limit: Limit;
  criterion: Criterion;
  decision: Decision;
  requiredReadings: number;
  /** For a watch: how long readings are taken, in place of a count. */
  watchS?: DecimalText;
  conditions: Condition[];
}

/** Figures over the valid readings. They are null where there are too few to give one. */
export interface Statistics {
  n: number;
  invalidCount: number;
  beyondLimitCount: number;
  meanHz: DecimalText | null;
  minHz: DecimalText | null;
  maxHz: DecimalText | null;
  /** The mean of Δf_i, with its sign. */
  meanDeviationHz: DecimalText | null;
  /** Δf_ср: the mean of |Δf_i|. */
  meanAbsDeviationHz: DecimalText | null;
  maxAbsDeviationHz: DecimalText | null;
  stdDevHz: DecimalText | null;
  driftHzPerReading: DecimalText | null;
}

/** Fractional Allan deviations at one averaging factor. */
export interface StabilityRow {
  m: number;
  tauS?: number;
  adev: number;
  oadev: number;
  /** Null where the log is too short for it. */
  mdev: number | null;
}

export interface LockRecord {
  /** The kind of evidence that the verdict rests on. */
  evidence: LockCheck["evidence"];
  /** A check that repeats an earlier one word for word is kept once. */
  checks: LockCheck[];
}

export interface PointResult extends PointPlan, Statistics {
  startedAt?: string;
  finishedAt?: string;
  settings?: MeasurementSettings;
  errorHz: DecimalText | null;
  errorTerms: ErrorTerm[];
  /** U: `errorHz` plus the 95 % bound on the scatter of the mean. */
  uncertaintyHz: DecimalText | null;
  /** Absent for imported readings, whose error the user states. */
  lock?: LockRecord;
  stability: StabilityRow[];
  /** A cold-start watch: when the transmitter came into tolerance and stayed, if it did. */
  watch?: { durationS: DecimalText; settledAfterS: DecimalText | null };
  trace?: TraceSummary;
  /** The lowest and highest edge of the emission over all traces. */
  emission?: FrequencyRange;
  verdict: Verdict;
  reasons: Reason[];
  /** The reasons that came from the bench or the file, which no other limit would remove. */
  faults: Reason[];
  warnings: Remark[];
}

export interface RunLink {
  kind: "replay" | "retest" | "resume";
  runId: string;
}

/** A profile or bench as its file had it, with every scalar as text. */
export type Document = Readonly<Record<string, unknown>>;

/** How an imported file was read. */
export interface ImportRecord {
  file: string;
  sha256: string;
  bytes: number;
  /** Encoding, columns, units and the like, in words. */
  reading: Remark[];
  skippedCount: number;
  /** The first of the lines that were not taken as readings. */
  skippedLines: { line: number; text: string; why: string }[];
  excludedLines: number[];
}

/** What is known about a run when it starts. */
export interface RunHeader {
  id: string;
  source: RunSourceKind;
  /** Some reading came from a built-in simulator, in this run or in the one that it replays. */
  simulated: boolean;
  serial: string | null;
  /** The profile's file name without its extension. */
  profileName: string | null;
  /** The bench's name, which tells stations apart. */
  station: string | null;
  startedAt: string;
  /** For a replay: when the readings were taken. */
  measuredAt?: string;
  programVersion: string;
  profile: Document | null;
  bench: Document | null;
  link?: RunLink;
  import?: ImportRecord;
}

export interface RunResult extends RunHeader {
  status: RunStatus;
  /** Null while the run is going. */
  verdict: Verdict | null;
  finishedAt: string | null;
  /** Seals the finished run, its readings, and every run finished before it. */
  hash: string | null;
  instruments: InstrumentRecord[];
  points: PointResult[];
}
