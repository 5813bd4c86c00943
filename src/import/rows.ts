import type { ReadingBatch } from "../result/evidence.ts";
import { type Grammar, tableGrammar } from "../result/pack-numbers.ts";
import { PlainReadings } from "../result/plain-readings.ts";
import { cellHertz, NOT_A_NUMBER, readNumber, splitCells } from "./cells.ts";
import { isNear } from "./columns.ts";
import type { Layout } from "./layout.ts";
import { linesOf } from "./lines.ts";
import { EMPTY_ROW, MAX_KEPT_LENGTH, type SkippedLines } from "./skipped-lines.ts";
import type { TextSource } from "./source.ts";

const SUMMARY_ROW =
  /^[\s"]*(mean|average|avg|m(in|ax)(imum)?|std\p{L}*|s\.?dev|count|total|средн\p{L}*|(мин|макс)(им\p{L}+)?|ско|итого|всего)(?!\p{L})/iu;
const CLOSING_ROW = /^([\s"=*_-]*(end|done|finished|конец)(?!\p{L})|\s*([=*_-]{12,}|```)\s*$)/iu;

/** Goes through a log once. What is not a reading is listed, and what is unreadable is invalid. */
export class RowReader {
  constructor(
    private readonly source: TextSource,
    private readonly layout: Layout,
    private readonly skipped: SkippedLines,
  ) {}

  *batches(): Generator<ReadingBatch> {
    const grammar = this.plainGrammar();
    let firstLine = 1;
    for (const block of this.source.blocks()) {
      const isPastHeading = firstLine >= this.layout.table.firstFullLine;
      const plain = grammar && isPastHeading && PlainReadings.fromLines(block, grammar, firstLine);
      if (plain) {
        yield plain;
        firstLine += plain.count;
        continue;
      }
      const lines = linesOf(block);
      const batch = this.readBlock(lines, firstLine);
      if (batch.texts.length > 0) yield batch;
      firstLine += lines.length;
    }
  }

  /** For lines whose readings are in hertz as they stand. */
  private plainGrammar(): Grammar | undefined {
    const { table, frequency, unitExponent } = this.layout;
    const isBare = unitExponent === 0 && frequency.label === undefined;
    if (!isBare || table.separator.includes(" ") || this.skipped.excluded.size > 0)
      return undefined;
    return tableGrammar(frequency.index, table.columns.length, table.separator);
  }

  private readBlock(block: readonly string[], firstLine: number): ReadingBatch {
    const { table, frequency, unitExponent } = this.layout;
    const [texts, hz, lines]: [string[], string[], number[]] = [[], [], []];
    let line = firstLine - 1;
    for (const text of block) {
      line += 1;
      if (EMPTY_ROW.test(text)) continue;
      const cells = splitCells(text, table.separator);
      const cell = cells[frequency.index] ?? "";
      const value = cellHertz(cell, unitExponent, frequency.label);
      const why =
        this.skipped.commonReason(line, text) ?? this.whySkipped(line, text, cells, value);
      if (why) {
        this.skipped.add(line, text, why);
        continue;
      }
      texts.push(cell.slice(0, MAX_KEPT_LENGTH));
      hz.push(this.isShifted(line, cells) ? "" : value);
      lines.push(line);
    }
    const isUnbroken = (lines.at(-1) ?? 0) - (lines[0] ?? 0) === lines.length - 1;
    const differs = hz.some((value, index) => value !== texts[index]);
    return { texts, hz: differs ? hz : undefined, lines: isUnbroken ? lines[0] : lines };
  }

  private whySkipped(
    line: number,
    text: string,
    cells: readonly string[],
    value: string,
  ): string | undefined {
    const { firstFullLine } = this.layout.table;
    if (line < firstFullLine && value === "" && !this.isFailedRow(cells))
      return "before the readings";
    if (SUMMARY_ROW.test(text) && (value === "" || !this.layout.frequency.label)) return "summary";
    return value === "" && CLOSING_ROW.test(text) ? "closing" : undefined;
  }

  /** Under a heading, a line with all its cells is a row, even if its reading is missing. */
  private isFailedRow(cells: readonly string[]): boolean {
    const { table, frequency } = this.layout;
    if (NOT_A_NUMBER.test(cells[frequency.index] ?? "")) return true;
    const isWhole = cells.length > 1 && cells.length === table.columns.length;
    return table.heading !== undefined && isWhole && cells.some((cell) => /\d/.test(cell));
  }

  /** More numbers than in the other rows: a comma has cut this one wrongly, or two have run together. */
  private isShifted(line: number, cells: readonly string[]): boolean {
    const { separator, firstFullLine, columns } = this.layout.table;
    if (line <= firstFullLine || cells.length <= columns.length) return false;
    const extras = cells.slice(columns.length).flatMap((extra) => readNumber(extra) ?? []);
    if (separator === ",") return extras.length > 0;
    const own = readNumber(cells[this.layout.frequency.index]);
    return extras.some(({ digits }) => isNear(Number(digits), Number(own?.digits)));
  }
}

export function lineOf({ lines = 1 }: ReadingBatch, index: number): number {
  return typeof lines === "number" ? lines + index : (lines[index] ?? 0);
}
