import { remark } from "../common/language.ts";
import { OffsetSeries } from "../judge/offset-series.ts";
import { parseReading } from "../judge/scaled.ts";
import type { ReadingBatch, Reason } from "../result/evidence.ts";
import type { Statistics } from "../result/result.ts";
import { lineOf } from "./rows.ts";

const SUSPECT_SHARE = 0.1;
const MAX_LISTED = 20;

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

  const list = (lines: number[]): string =>
    lines.slice(0, MAX_LISTED).join(", ") +
    (lines.length > MAX_LISTED ? `, … (${lines.length})` : "");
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
