import { setImmediate as nextTurn } from "node:timers/promises";
import { InputError } from "../common/errors.ts";
import { type Remark, remark } from "../common/language.ts";
import { expectedHz } from "../judge/assessment.ts";
import { executeRun, type RunControl, type RunSource } from "../measure/execute.ts";
import { checkSerial } from "../measure/serial.ts";
import type { Decimal } from "../quantity/decimal.ts";
import type { EmissionBand, PointEvent } from "../result/evidence.ts";
import type { PointPlan, RunHeader, RunResult, Statistics } from "../result/result.ts";
import { unitExponent } from "./cells.ts";
import { detectLayout, type Layout } from "./layout.ts";
import { RowReader } from "./rows.ts";
import { openSource, type TextSource } from "./source.ts";
import { doubtfulLines } from "./suspects.ts";
import { timingEvents } from "./timing.ts";
import { traceEvents } from "./trace.ts";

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
  };
  const layout = detectLayout(file, hints);
  const newReader = (): RowReader => new RowReader(file, layout, new Set(excludeLines));
  const reader = newReader();
  const method = request.method ?? (plan.limit.allocation ? "centre" : "marker");
  const hasError = evidence.some(({ kind }) => kind === "error-terms");
  const ofTrace =
    layout.level && traceEvents(reader.batches(), { method, band: request.band, hasError });

  let soFar: Statistics | undefined;
  const source: RunSource = {
    needsLock: false,
    async *point() {
      yield* evidence;
      if (ofTrace) return yield* ofTrace;
      yield* timingEvents(layout, request.intervalS);
      for (const batch of reader.batches()) {
        yield { kind: "readings", batch };
        // The file and the store are synchronous, and Ctrl-C must be heard.
        await nextTurn();
      }
      const reasons = soFar ? doubtfulLines(soFar, () => newReader().batches()) : [];
      for (const reason of reasons) yield { kind: "fault", reason };
      if ((soFar?.n ?? 0) < USUAL_READINGS) yield { kind: "warning", warning: FEW_READINGS };
    },
    importRecord: () => ({
      file: file.name,
      sha256: file.sha256,
      bytes: file.bytes,
      reading: describeLayout(file, layout),
      ...reader.skipped,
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

const UNIT_ORIGINS = {
  values: { en: "as the values say", ru: "указаны в значениях" },
  option: { en: "as stated", ru: "заданы" },
  heading: { en: "as the heading says", ru: "указаны в заголовке" },
  inference: {
    en: "inferred from the assigned frequency",
    ru: "определены по присвоенной частоте",
  },
  default: {
    en: "assumed: no unit fits the assigned frequency",
    ru: "приняты: другие не подходят к присвоенной частоте",
  },
};

function describeLayout({ format }: TextSource, layout: Layout): Remark[] {
  const { table, frequency, level, unitExponent: exponent, unitFrom } = layout;
  const unit = ["Hz", "kHz", "MHz", "GHz"][exponent / 3] ?? `1e${exponent} Hz`;
  const column = `${frequency.index + 1}${frequency.heading && ` (${frequency.heading})`}`;
  const separator = JSON.stringify(table.separator);
  const hasComma = /^[^.]*,[^.]*$/.test(frequency.cells.find((cell) => /[.,]/.test(cell)) ?? "");
  const parts = (...texts: (string | false)[]): string => texts.filter(Boolean).join(", ");
  return [
    remark("layout", {
      en: parts(
        level ? "an analyzer trace" : "a log",
        format,
        table.separator !== "" && `frequency in column ${column}, parted by ${separator}`,
        hasComma && "decimal comma",
      ),
      ru: parts(
        level ? "спектрограмма" : "журнал отсчётов",
        format,
        table.separator !== "" && `частота в столбце ${column}, разделитель ${separator}`,
        hasComma && "десятичная запятая",
      ),
    }),
    remark("unit", {
      en: `${unit}, ${UNIT_ORIGINS[unitFrom].en}`,
      ru: `единицы ${unit}: ${UNIT_ORIGINS[unitFrom].ru}`,
    }),
  ];
}
