import type { DecimalText } from "../quantity/decimal.ts";
import type { ReadingBatch } from "../result/evidence.ts";
import type { RunningStatistics } from "./statistics.ts";

/**
 * Adds a batch to the statistics, and gives the time of the first reading of the unbroken series
 * within the limit that reaches to the end. Null if the last reading is not within it.
 */
export function followSettling(
  statistics: RunningStatistics,
  { texts, hz = texts, timesS }: ReadingBatch,
  settledAfterS: DecimalText | null,
): DecimalText | null {
  let settled = settledAfterS;
  for (const [index, reading] of hz.entries()) {
    const strayBefore = statistics.strayCount;
    statistics.add([reading]);
    if (statistics.strayCount > strayBefore) settled = null;
    else settled ??= timesS?.[index]?.toFixed(3) ?? null;
  }
  return settled;
}
