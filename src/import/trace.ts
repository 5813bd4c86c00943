import { InputError } from "../common/errors.ts";
import { remark } from "../common/language.ts";
import { Decimal } from "../quantity/decimal.ts";
import { roundError } from "../quantity/format.ts";
import type { EmissionBand, PointEvent } from "../result/evidence.ts";
import { hasSignal, summariseTrace } from "../spectrum/summary.ts";
import { hertzText, readNumber } from "./cells.ts";
import { lineOf, type RowBatch } from "./rows.ts";

const MAX_TRACE_POINTS = 200_001;

const SINGLE_READING = remark("single-reading", {
  en: "A trace is a single reading.",
  ru: "Спектрограмма даёт один отсчёт.",
});

const NO_EMISSION = remark("no-signal", {
  en: "The trace shows no emission that is clear of the noise and, for its centre, has both edges inside the span.",
  ru: "На спектрограмме нет излучения, отличимого от шума (для середины полосы нужны обе его границы).",
});

export interface TraceOptions {
  method: "marker" | "centre";
  band?: EmissionBand;
  /** With no stated error there is no budget for the trace step to join. */
  hasError: boolean;
}

export function traceEvents(
  batches: Iterable<RowBatch>,
  { method, band, hasError }: TraceOptions,
): PointEvent[] {
  const points = readPoints(batches);
  const trace = {
    frequenciesHz: points.map(({ hz }) => hz),
    levelsDbm: points.map(({ dbm }) => dbm),
  };
  const summary = summariseTrace(trace, band);
  const readingHz = method === "centre" ? summary.centreHz : summary.peakHz;
  const stepHz = Decimal.sub(summary.stopHz, summary.startHz).div(points.length - 1);
  const term = {
    name: "trace step",
    nameRu: "шаг развёртки",
    hz: roundError(method === "centre" ? stepHz : stepHz.div(2), 6).toFixed(),
  };
  const events: PointEvent[] = [
    { kind: "settings", settings: { method, band } },
    { kind: "warning", warning: SINGLE_READING },
    { kind: "error-terms", terms: hasError ? [term] : [] },
    { kind: "trace", trace, summary },
  ];
  if (readingHz === undefined || !hasSignal(trace))
    return [...events, { kind: "fault", reason: NO_EMISSION }];
  return [...events, { kind: "readings", batch: { texts: [readingHz] } }];
}

function readPoints(batches: Iterable<RowBatch>): { hz: number; dbm: number }[] {
  const points = [];
  for (const batch of batches) {
    for (const [index, text] of (batch.hz ?? batch.texts).entries()) {
      const level = readNumber(batch.levels?.[index]);
      if (text === "" || !level) {
        throw new InputError(
          "bad-trace",
          `Line ${lineOf(batch, index)} is not a point of the trace. Leave it out with --exclude-lines.`,
        );
      }
      points.push({ hz: Number(text), dbm: Number(hertzText(level, 0)) });
    }
    if (points.length > MAX_TRACE_POINTS)
      throw new InputError("bad-trace", `A trace may have ${MAX_TRACE_POINTS} points.`);
  }
  if (points.length < 2) throw new InputError("bad-trace", "The trace has fewer than two points.");
  return points.sort((a, b) => a.hz - b.hz);
}
