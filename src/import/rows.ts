import type { ReadingBatch } from "../result/evidence.ts";
import { PlainReadings } from "../result/plain-readings.ts";
import type { ImportRecord } from "../result/result.ts";
import { COMMENT, hertzText, NOT_A_NUMBER, PLAIN_NUMBER, readNumber, splitCells } from "./cells.ts";
import type { Layout } from "./layout.ts";
import { linesOf } from "./lines.ts";
import type { TextSource } from "./source.ts";

const MAX_LISTED_LINES = 200;
const MAX_KEPT_LENGTH = 120;
const EMPTY_ROW = /^[\s,;"]*$/;
const SUMMARY_ROW =
  /^[\s"]*(mean|average|avg|min|max|std|s\.?dev|count|total|средн|мин|макс|ско|итого|всего)/i;

export interface RowBatch extends ReadingBatch {
  hz?: string[];
  /** For a trace: the level in each row. */
  levels?: string[];
}

/** Goes through a file once. What is not a reading is listed, and what is unreadable is invalid. */
export class RowReader {
  readonly skipped: Pick<ImportRecord, "skippedCount" | "skippedLines"> = {
    skippedCount: 0,
    skippedLines: [],
  };

  constructor(
    private readonly source: TextSource,
    private readonly layout: Layout,
    private readonly excluded: ReadonlySet<number>,
  ) {}

  *batches(): Generator<RowBatch> {
    const { table, unitExponent } = this.layout;
    const mayBePlain = table.separator === "" && unitExponent === 0 && this.excluded.size === 0;
    let firstLine = 1;
    for (const block of this.source.blocks()) {
      const plain =
        mayBePlain && firstLine >= table.firstFullLine && PlainReadings.fromLines(block, firstLine);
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

  private readBlock(block: readonly string[], firstLine: number): RowBatch {
    const { table, frequency, level, unitExponent } = this.layout;
    const [texts, hz, lines, levels]: [string[], string[], number[], string[]] = [[], [], [], []];
    for (const [offset, text] of block.entries()) {
      if (EMPTY_ROW.test(text)) continue;
      const line = firstLine + offset;
      const cells = splitCells(text, table.separator);
      const cell = cells[frequency.index] ?? "";
      const value = toHertz(cell, unitExponent);
      const why = this.whySkipped(line, text, this.isRow(cells, value));
      if (why) {
        this.skip(line, text, why);
        continue;
      }
      texts.push(cell.slice(0, MAX_KEPT_LENGTH));
      hz.push(this.isShifted(line, cells) ? "" : value);
      lines.push(line);
      if (level) levels.push(cells[level.index] ?? "");
    }
    const isUnbroken = (lines.at(-1) ?? 0) - (lines[0] ?? 0) === lines.length - 1;
    const differs = hz.some((value, index) => value !== texts[index]);
    return {
      texts,
      hz: differs ? hz : undefined,
      lines: isUnbroken ? lines[0] : lines,
      ...(level && { levels }),
    };
  }

  /** Under a heading, a line with all its cells is a row, even if its reading is missing. */
  private isRow(cells: readonly string[], value: string): boolean {
    const { table, frequency } = this.layout;
    if (value !== "" || NOT_A_NUMBER.test(cells[frequency.index] ?? "")) return true;
    const isWhole = cells.length > 1 && cells.length === table.columns.length;
    return table.heading !== undefined && isWhole && cells.some((cell) => /\d/.test(cell));
  }

  /** More numbers than in the other rows: a comma has cut this one in the wrong place. */
  private isShifted(line: number, cells: readonly string[]): boolean {
    const { separator, firstFullLine, columns } = this.layout.table;
    if (separator !== "," || line <= firstFullLine || cells.length <= columns.length) return false;
    return cells.slice(columns.length).some((extra) => readNumber(extra));
  }

  private whySkipped(line: number, text: string, isRow: boolean): string | undefined {
    const { heading, firstFullLine } = this.layout.table;
    if (this.excluded.has(line)) return "excluded";
    if (COMMENT.test(text)) return "comment";
    if (line <= (heading?.number ?? 0) || text === heading?.text) return "heading";
    if (line < firstFullLine && (!isRow || this.layout.level)) return "before the readings";
    return SUMMARY_ROW.test(text) ? "summary" : undefined;
  }

  private skip(line: number, text: string, why: string): void {
    this.skipped.skippedCount += 1;
    if (this.skipped.skippedLines.length === MAX_LISTED_LINES) return;
    this.skipped.skippedLines.push({ line, text: text.slice(0, MAX_KEPT_LENGTH), why });
  }
}

/** Empty, and so invalid, unless the cell is a number. */
function toHertz(cell: string, unitExponent: number): string {
  if (unitExponent === 0 && PLAIN_NUMBER.test(cell)) return cell;
  const number = readNumber(cell);
  return number ? hertzText(number, unitExponent) : "";
}

export function lineOf({ lines = 1 }: ReadingBatch, index: number): number {
  return typeof lines === "number" ? lines + index : (lines[index] ?? 0);
}
