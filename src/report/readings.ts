import { expectedHz } from "../judge/assessment.ts";
import { parseReading } from "../judge/scaled.ts";
import { Decimal } from "../quantity/decimal.ts";
import type { RunResult } from "../result/result.ts";
import type { Store } from "../store/store.ts";
import type { Pair } from "./plot.ts";

const ENVELOPE_BINS = 250;

export interface StoredReading {
  /** Counted from 1. */
  number: number;
  text: string;
  /** Absent for an invalid reading. */
  hz?: string;
  timeS?: number;
}

export function* readingsOf(
  store: Store,
  runId: string,
  pointIndex: number,
): Generator<StoredReading> {
  let number = 0;
  for (const { batch } of store.readBatches(runId, pointIndex)) {
    for (const [index, text] of batch.texts.entries()) {
      const value = (batch.hz?.[index] ?? text).trim();
      number += 1;
      yield {
        number,
        text,
        hz: parseReading(value) ? value : undefined,
        timeS: batch.timesS?.[index],
      };
    }
  }
}

/** The lowest and the highest pair of each bin, so that a plot hides no excursion. */
export function envelope(pairs: Iterable<Pair>, count: number): Pair[] {
  const bins: { low: Pair; high: Pair }[] = [];
  let index = 0;
  for (const pair of pairs) {
    const at = Math.floor((index * Math.min(ENVELOPE_BINS, count)) / count);
    const bin = bins[at] ?? { low: pair, high: pair };
    bins[at] = bin;
    if (pair[1] < bin.low[1]) bin.low = pair;
    if (pair[1] > bin.high[1]) bin.high = pair;
    index += 1;
  }
  return bins.flatMap(({ low, high }) =>
    low === high ? [low] : [low, high].sort((a, b) => a[0] - b[0]),
  );
}

/** Δf_i against time, where that is known, or else against the reading's number. */
export function deviationPairs(
  store: Store,
  run: RunResult,
  pointIndex: number,
): { pairs: Pair[]; axis: "time" | "gates" | "number" } {
  const point = run.points[pointIndex];
  if (!point) return { pairs: [], axis: "number" };
  const { intervalS, gateS } = point.settings ?? {};
  const stepS = intervalS ?? gateS;
  let isTimed = intervalS !== undefined;
  const nominalHz = expectedHz(point);
  const isShort = point.n <= 10_000;
  const nominal = nominalHz.toNumber();
  function* pairs(): Generator<Pair> {
    for (const { number, hz, timeS } of readingsOf(store, run.id, pointIndex)) {
      if (hz === undefined) continue;
      isTimed ||= timeS !== undefined;
      const offsetHz = isShort ? new Decimal(hz).minus(nominalHz).toNumber() : Number(hz) - nominal;
      yield [timeS ?? number * Number(stepS ?? 1), offsetHz];
    }
  }
  const shown = envelope(pairs(), point.n);
  if (isTimed) return { pairs: shown, axis: "time" };
  return { pairs: shown, axis: gateS === undefined ? "number" : "gates" };
}
