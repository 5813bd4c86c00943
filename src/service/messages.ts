import type { Remark } from "../common/language.ts";
import type { DecimalText } from "../quantity/decimal.ts";
import type { InstrumentRecord, LockCheck } from "../result/evidence.ts";
import type { RunResult } from "../result/result.ts";

export interface Unit {
  /** The id of its run. */
  id: string;
  profile: string;
  serial: string | null;
}

export interface Hold {
  /** A hold for the bench or the storage ends by itself. A run of fails needs a person. */
  kind: "bench" | "storage" | "fails";
  reason: Remark;
}

export interface LineState {
  station: string;
  hold: Hold | null;
  queued: number;
  current: Unit | null;
  prompt: { id: string; question: string } | null;
  instruments: InstrumentRecord[];
  lock: LockCheck[];
  /** Null with no central database. Its fault never holds the line. */
  central: { fault: string | null } | null;
}

export interface Progress {
  type: "progress";
  runId: string;
  pointIndex: number;
  pointCount: number;
  frequencyHz: DecimalText;
  limitHz: DecimalText | null;
  n: number;
  /** The latest readings, for a plot. */
  deviationsHz: number[];
  /** What the bench is waiting for. */
  activity?: Remark;
}

/** What `/api/events` sends. */
export type LineEvent =
  | { type: "state"; state: LineState }
  | Progress
  | { type: "result"; run: RunResult }
  /** A unit was refused, or its result could not be stored. No earlier verdict stands for it. */
  | { type: "untested"; serial: string | null; reason: Remark }
  /** The carrier that started the last test has gone. */
  | { type: "removed" }
  | { type: "notice"; message: string };

export interface ProfileStatistics {
  units: number;
  firstPassYield: number | null;
  /** Of each first test, the mean deviation of its worst point as a share of the limit. Oldest first. */
  shares: number[];
  mean: number | null;
  stdDev: number | null;
  cpk: number | null;
  /** The control chart's limits, as shares. */
  controlLimits: [lower: number, upper: number] | null;
}
