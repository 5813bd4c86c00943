import { setImmediate as nextTurn } from "node:timers/promises";
import { InputError } from "../common/errors.ts";
import { remark } from "../common/language.ts";
import { expectedHz } from "../judge/assessment.ts";
import { executeRun, type RunControl, type RunSource } from "../measure/execute.ts";
import { checkSerial } from "../measure/serial.ts";
import type { Decimal } from "../quantity/decimal.ts";
import type { EmissionBand, PointEvent, ReadingBatch } from "../result/evidence.ts";
import type { PointPlan, RunHeader, RunResult, Statistics } from "../result/result.ts";
import { unitExponent } from "./cells.ts";
import { describeLayout } from "./describe-layout.ts";
import { detectLayout } from "./layout.ts";
import { RowReader } from "./rows.ts";
import { SkippedLines } from "./skipped-lines.ts";
import { openSource } from "./source.ts";
import { doubtfulLines, skippedReadings } from "./suspects.ts";
import { timingEvents } from "./timing.ts";
import { traceEvents } from "./trace.ts";
import { readTraces } from "./trace-rows.ts";

export interface ImportRequest {
  /** `-` is standard input. */
  path: string;
  plan: PointPlan;
  /** What is known of the measurement: `statedError` or `benchError`. With none, the error is unknown. */
  evidence?: readonly PointEvent[];
  serial?: string;
  column?: string;
  unit?: string;
  sheet?: string;
  excludeLines?: readonly number[];
  intervalS?: Decimal;
  /** The counter's gate. A longer interval means dead time. */
  gateS?: Decimal;
  /** Which of several traces, counted from 1. */
  trace?: number;
  /** For a trace. Default: its peak, or its centre where an allocation applies. */
  method?: "marker" | "centre";
  band?: EmissionBand;
  header?: Partial<RunHeader>;
}

const USUAL_READINGS = 10;
const FEW_READINGS = remark("few-readings", {
  en: "The log has fewer than ten readings.",
  ru: "В журнале меньше десяти отсчётов.",
});

/** Judges a counter log or an analyzer trace, and returns the stored result. */
export async function importFile(options: ImportRequest & RunControl): Promise<RunResult> {
  return (await prepareImport(options))(options);
}

/** Refuses a file that cannot be read, before anything is stored. */
export async function prepareImport(
  request: ImportRequest,
): Promise<(control: RunControl) => Promise<RunResult>> {
  const { plan, evidence = [], excludeLines = [] } = request;
  const serial = checkSerial(request.serial);
  const file = await openSource(request.path, request.sheet);
  const hints = {
    expectedHz: expectedHz(plan).toNumber(),
    column: request.column,
    unitExponent: statedUnit(request.unit),
    isTrace: request.method !== undefined,
  };
  const layout = detectLayout(file, hints);
  const newList = (): SkippedLines => new SkippedLines(layout.table, new Set(excludeLines));
  const skipped = newList();
  const batches = (list = newList()): Iterable<ReadingBatch> =>
    new RowReader(file, layout, list).batches();
  const method = request.method ?? (plan.limit.allocation ? "centre" : "marker");
  const hasError = evidence.some(({ kind }) => kind === "error-terms");
  const traceOptions = { ...request, method, hasError, isCentreJudged: plan.limit.hz !== null };
  const ofTrace = layout.traces && traceEvents(readTraces(file, layout, skipped), traceOptions);

  let soFar: Statistics | undefined;
  const source: RunSource = {
    needsLock: false,
    async *point() {
      yield* evidence;
      if (ofTrace) return yield* ofTrace;
      yield* timingEvents(layout, request);
      for (const batch of batches(skipped)) {
        yield { kind: "readings", batch };
        // The file and the store are synchronous, and Ctrl-C must be heard.
        await nextTurn();
      }
      const reasons = [
        ...(soFar ? doubtfulLines(soFar, batches) : []),
        ...skippedReadings(skipped.record.skippedLines, hints.expectedHz),
      ];
      for (const reason of reasons) yield { kind: "fault", reason };
      if ((soFar?.n ?? 0) < USUAL_READINGS) yield { kind: "warning", warning: FEW_READINGS };
    },
    importRecord: () => ({
      file: file.name,
      sha256: file.sha256,
      bytes: file.bytes,
      reading: describeLayout(file, layout, request.trace),
      ...skipped.record,
      excludedLines: [...excludeLines],
    }),
  };
  const header = {
    ...request.header,
    source: "import" as const,
    serial,
    import: source.importRecord?.(),
  };
  return (control) =>
    executeRun(
      { header, points: [plan], source },
      {
        ...control,
        onProgress(progress) {
          soFar = progress.result;
          control.onProgress?.(progress);
        },
      },
    );
}

function statedUnit(unit: string | undefined): number | undefined {
  const exponent = unit === undefined ? undefined : unitExponent(unit);
  if (unit === undefined || exponent !== undefined) return exponent;
  throw new InputError(
    "bad-unit",
    `${JSON.stringify(unit)} is not a unit of frequency: use Hz, kHz, MHz or GHz.`,
  );
}
