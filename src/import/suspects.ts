import { remark } from "../common/language.ts";
import { OffsetSeries } from "../judge/offset-series.ts";
import { parseReading } from "../judge/scaled.ts";
import type { ReadingBatch, Reason } from "../result/evidence.ts";
import type { ImportRecord, Statistics } from "../result/result.ts";
import { hertzText, readNumber, SEPARATORS, splitCells } from "./cells.ts";
import { isNear, UNIT_EXPONENTS } from "./columns.ts";
import { lineOf } from "./rows.ts";

const SUSPECT_SHARE = 0.1;
const MAX_LISTED = 20;
/** One or two frequencies above the readings are a nominal or limits. More of one form are readings. */
const LEAST_ALIKE = 3;

/** Names the lines that are invalid or far from the median. A clean log is not read again. */
export function doubtfulLines(
  { minHz, maxHz, invalidCount }: Statistics,
  batches: () => Iterable<ReadingBatch>,
): Reason[] {
  const mayHaveSuspects = Number(maxHz) > Number(minHz) * (1 + SUSPECT_SHARE);
  if (!mayHaveSuspects && invalidCount === 0) return [];
  const visit = (see: (hz: number | undefined, line: number) => void): void => {
    for (const batch of batches()) {
      for (const [index, text] of (batch.hz ?? batch.texts).entries()) {
        see(parseReading(text) ? Number(text) : undefined, lineOf(batch, index));
      }
    }
  };
  const valid = new OffsetSeries();
  const [invalid, suspect]: [number[], number[]] = [[], []];
  visit((hz, line) => (hz === undefined ? invalid.push(line) : valid.push(hz)));
  const sorted = valid.take().sort();
  const medianHz = sorted[Math.floor(sorted.length / 2)] ?? Number.NaN;
  visit((hz = medianHz, line) => Math.abs(hz / medianHz - 1) > SUSPECT_SHARE && suspect.push(line));

  const suspects = remark("suspect-readings", {
    en: `More than 10 % from the log's median: line ${list(suspect)}. If they are not this transmitter's, leave them out with --exclude-lines.`,
    ru: `Отличаются от медианы более чем на 10 %: строки ${list(suspect)}. Если они не относятся к передатчику, исключите их через --exclude-lines.`,
  });
  const invalids = remark("invalid-reading", {
    en: `No valid reading in line ${list(invalid)}. Such lines are stored but not averaged.`,
    ru: `Нет действительного отсчёта в строках ${list(invalid)}. Они сохранены, но не усреднялись.`,
  });
  return [...(suspect.length > 0 ? [suspects] : []), ...(invalid.length > 0 ? [invalids] : [])];
}

/** Names skipped lines that look like readings in another form, as when two logs were joined. */
export function skippedReadings(
  skipped: ImportRecord["skippedLines"],
  expectedHz: number,
): Reason[] {
  const fits = (cell: string): boolean => {
    const number = readNumber(cell);
    return (
      number !== undefined &&
      UNIT_EXPONENTS.some((unit) => isNear(Number(hertzText(number, unit)), expectedHz))
    );
  };
  const candidates = skipped
    .filter(({ why }) => why !== "comment" && why !== "excluded")
    .filter(({ text }) => SEPARATORS.some((separator) => splitCells(text, separator).some(fits)))
    .map(({ line, text }) => ({ line, form: text.replace(/[\d.]+/g, "0") }));
  const lines = candidates
    .filter(({ form }) => candidates.filter((other) => other.form === form).length >= LEAST_ALIKE)
    .map(({ line }) => line);
  const reason = remark("suspect-readings", {
    en: `Skipped, but like readings in another form: line ${list(lines)}. Import them apart, or leave them out with --exclude-lines.`,
    ru: `Пропущены, но похожи на отсчёты в другой форме: строки ${list(lines)}. Импортируйте их отдельно или исключите через --exclude-lines.`,
  });
  return lines.length > 0 ? [reason] : [];
}

function list(lines: readonly number[]): string {
  const more = lines.length > MAX_LISTED ? `, … (${lines.length})` : "";
  return lines.slice(0, MAX_LISTED).join(", ") + more;
}
