import { setImmediate as nextTurn } from "node:timers/promises";
import type { PointEvent } from "../result/evidence.ts";
import type { PointPlan, PointResult, RunResult } from "../result/result.ts";
import type { Store } from "../store/store.ts";

/** What a stored point was judged against. */
export function storedPlan(point: PointResult): PointPlan {
  const { frequencyHz, characteristicOffsetHz, limit, criterion, decision } = point;
  const { requiredReadings, watchS } = point;
  return {
    frequencyHz,
    characteristicOffsetHz,
    limit,
    criterion,
    decision,
    requiredReadings,
    watchS,
    conditions: point.conditions.map(({ readBack: _readBack, ...wanted }) => wanted),
  };
}

/** The evidence of a stored point, as the bench or the file first gave it. Its faults come too. */
export async function* storedEvidence(
  store: Store,
  run: RunResult,
  index: number,
): AsyncGenerator<PointEvent> {
  const point = run.points[index];
  if (!point) return;
  for (const instrument of run.instruments) yield { kind: "instrument", instrument };
  if (point.startedAt) {
    yield { kind: "times", startedAt: point.startedAt, finishedAt: point.finishedAt };
  }
  if (point.settings) yield { kind: "settings", settings: point.settings };
  yield { kind: "conditions", conditions: point.conditions };
  yield { kind: "error-terms", terms: point.errorTerms };
  for (const check of point.lock?.checks ?? []) yield { kind: "lock", check };
  for (const warning of point.warnings) yield { kind: "warning", warning };
  for (const reason of point.faults) yield { kind: "fault", reason };
  for (const stored of store.readTraces(run.id, index)) yield { kind: "trace", ...stored };
  for (const stored of store.readBatches(run.id, index)) {
    yield { kind: "readings", ...stored };
    // The store is synchronous, and Ctrl-C must be heard.
    await nextTurn();
  }
}
