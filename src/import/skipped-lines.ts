import type { ImportRecord } from "../result/result.ts";
import { COMMENT } from "./cells.ts";
import type { Table } from "./table.ts";

export const EMPTY_ROW = /^[\s,;"]*$/;
export const MAX_KEPT_LENGTH = 120;
const MAX_LISTED_LINES = 200;

/** The lines of a file that were not taken as data, each with its reason. */
export class SkippedLines {
  readonly record: Pick<ImportRecord, "skippedCount" | "skippedLines"> = {
    skippedCount: 0,
    skippedLines: [],
  };

  constructor(
    private readonly table: Table,
    readonly excluded: ReadonlySet<number>,
  ) {}

  /** Why the line is no data, whatever kind of file this is. */
  commonReason(line: number, text: string): string | undefined {
    const { heading } = this.table;
    if (this.excluded.has(line)) return "excluded";
    if (COMMENT.test(text)) return "comment";
    return line <= (heading?.number ?? 0) || text === heading?.text ? "heading" : undefined;
  }

  add(line: number, text: string, why: string): void {
    this.record.skippedCount += 1;
    if (this.record.skippedLines.length === MAX_LISTED_LINES) return;
    this.record.skippedLines.push({ line, text: text.slice(0, MAX_KEPT_LENGTH), why });
  }
}
