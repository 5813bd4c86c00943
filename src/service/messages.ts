import type { Remark } from "../common/language.ts";
import type { InstrumentRecord, LockCheck } from "../result/evidence.ts";
import type { RunResult } from "../result/result.ts";

export interface Hold {
  /** A bench hold ends by itself when the bench is sound again. A run of fails needs a person. */
  kind: "bench" | "fails";
  reason: Remark;
}

export interface LineState {
  station: string;
  hold: Hold | null;
  queued: number;
  current: { id: string; profile: string; serial: string | null } | null;
  prompt: { id: string; question: string } | null;
  instruments: InstrumentRecord[];
  lock: LockCheck[];
}

/** What `/api/events` sends. */
export type LineEvent =
  | { type: "state"; state: LineState }
  | {
      type: "progress";
      runId: string;
      pointIndex: number;
      n: number;
      limitHz: string | null;
      deviationsHz: number[];
    }
  | { type: "result"; run: RunResult }
  | { type: "notice"; message: string };

export interface ProfileStatistics {
  units: number;
  firstPassYield: number | null;
  /** Of each first test, the mean deviation of its worst point as a share of the limit. Oldest first. */
  shares: number[];
  mean: number | null;
  stdDev: number | null;
  cpk: number | null;
}
