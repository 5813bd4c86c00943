import type { RunResult } from "../result/result.ts";

/** The figures by which two judgements of the same readings are compared. */
export interface Outcome {
  verdict: string | null;
  points: Readonly<Record<string, unknown>>[];
}

export interface Change {
  /** Counted from 0. Absent for the run as a whole. */
  point?: number;
  field: string;
  before: unknown;
  after: unknown;
}

export interface ReplayResult extends RunResult {
  /** How it differs from the original. Null if a recording ends before its result. */
  changes: Change[] | null;
}

export function outcomeOf({ verdict, points }: RunResult): Outcome {
  return {
    verdict,
    points: points.map((point) => ({
      verdict: point.verdict,
      reasons: point.reasons.map(({ code }) => code).join(", "),
      limitHz: point.limit.hz,
      row: point.limit.row,
      criterion: point.criterion,
      decision: point.decision,
      n: point.n,
      meanHz: point.meanHz,
      meanAbsDeviationHz: point.meanAbsDeviationHz,
      maxAbsDeviationHz: point.maxAbsDeviationHz,
      errorHz: point.errorHz,
    })),
  };
}

export function changesSince(original: Outcome, run: RunResult): Change[] {
  const replayed = outcomeOf(run);
  const ofRun = { field: "verdict", before: original.verdict, after: replayed.verdict };
  const ofPoints = replayed.points.flatMap((figures, point) =>
    Object.entries(figures).map(([field, after]) => {
      const before = original.points[point]?.[field] ?? null;
      return { point, field, before, after };
    }),
  );
  return [ofRun, ...ofPoints].filter(({ before, after }) => before !== after);
}
