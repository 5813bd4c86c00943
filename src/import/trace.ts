import { InputError } from "../common/errors.ts";
import { remark } from "../common/language.ts";
import { Decimal } from "../quantity/decimal.ts";
import { roundError } from "../quantity/format.ts";
import type { EmissionBand, PointEvent, Trace } from "../result/evidence.ts";
import { bandDoubt } from "../spectrum/band-doubt.ts";
import { hasSignal, summariseTrace } from "../spectrum/summary.ts";

/** Two traces show the same emission if one peaks where the other is within this of its own peak. */
const SAME_PEAK_DB = 6;

const SINGLE_READING = remark("single-reading", {
  en: "A trace is a single reading.",
  ru: "Спектрограмма даёт один отсчёт.",
});

const NO_EMISSION = remark("no-signal", {
  en: "The trace shows no emission that is clear of the noise and lies inside the span.",
  ru: "На спектрограмме нет излучения, отличимого от шума и лежащего внутри полосы обзора.",
});

export interface TraceOptions {
  method: "marker" | "centre";
  band?: EmissionBand;
  /** Which of the file's traces, counted from 1. */
  trace?: number;
  /** With no stated error there is no budget for the trace step to join. */
  hasError: boolean;
  /** False where only the edges count, and the emission may be in any number of pieces. */
  isCentreJudged: boolean;
}

export function traceEvents(traces: readonly Trace[], options: TraceOptions): PointEvent[] {
  const { method, band, hasError } = options;
  const trace = chosenTrace(traces, options.trace);
  const summary = summariseTrace(trace, band);
  const readingHz = method === "centre" ? summary.centreHz : summary.peakHz;
  const stepHz = Decimal.sub(summary.stopHz, summary.startHz).div(summary.points - 1);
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
  // At an end of the span, the highest point is only the skirt of something outside it.
  const isInside = summary.peakHz !== summary.startHz && summary.peakHz !== summary.stopHz;
  if (readingHz === undefined || !isInside || !hasSignal(trace))
    return [...events, { kind: "fault", reason: NO_EMISSION }];
  const doubt = method === "centre" && options.isCentreJudged && bandDoubt(trace, summary);
  if (doubt) return [...events, { kind: "fault", reason: doubt }];
  return [...events, { kind: "readings", batch: { texts: [readingHz] } }];
}

/** Unless one is named: the first, if no other shows an emission that it lacks. */
function chosenTrace(traces: readonly Trace[], wanted?: number): Trace {
  const chosen = traces[(wanted ?? 1) - 1];
  const agrees = (trace: Trace): boolean =>
    trace === chosen || !hasSignal(trace) || (chosen !== undefined && sharePeak(chosen, trace));
  if (chosen && (wanted !== undefined || traces.every(agrees))) return chosen;
  const peaksHz = traces.map((trace) => summariseTrace(trace).peakHz);
  const list = peaksHz.map((hz, index) => `${index + 1} (peak at ${hz} Hz)`).join(", ");
  const problem = chosen ? "The file's traces differ" : `The file has no trace ${wanted}`;
  throw new InputError("ambiguous-trace", `${problem}. Choose with --trace from ${list}.`, {
    peaksHz,
  });
}

function sharePeak(trace: Trace, other: Trace): boolean {
  const otherPeakHz = Number(summariseTrace(other).peakHz);
  const thereDbm = trace.levelsDbm[trace.frequenciesHz.findIndex((hz) => hz >= otherPeakHz)];
  return (
    hasSignal(trace) && (thereDbm ?? -Infinity) >= summariseTrace(trace).peakDbm - SAME_PEAK_DB
  );
}
