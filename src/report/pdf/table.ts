import { max, sum } from "d3-array";
import { type Block, COLOURS, type Row } from "../document.ts";
import { lineHeight, MARGINS, type Sheet, type TextStyle, WIDTH } from "./sheet.ts";

type Table = Extract<Block, { kind: "table" }>;

interface Cell {
  text: string;
  style: TextStyle;
  isShaded?: boolean;
}

/** Cells with their widths. The head is repeated on each page. */
export interface Grid {
  widths: number[];
  head?: Cell[];
  rows: Cell[][];
}

const [FIELD_PT, TABLE_PT, SMALLEST_PT] = [8.5, 8, 5];
const PADDING = { x: 3.5, y: 2.2 };
const LABEL_WIDTH = 140;
/** A longer word is broken, so that it cannot squeeze the other columns. */
const LONGEST_WORD = 130;
/** A taller row or table may go over a page break. */
const TALLEST_KEPT_WHOLE = 190;

export function fieldGrid(rows: [string, string][]): Grid {
  const style = { sizePt: FIELD_PT };
  return {
    widths: [LABEL_WIDTH, WIDTH - LABEL_WIDTH],
    rows: rows.map(([label, value]) => [
      { text: label, style, isShaded: true },
      { text: value, style },
    ]),
  };
}

/** Columns share the page by their content. The type shrinks before a figure would be broken. */
export function tableGrid(sheet: Sheet, table: Table, sizePt: number = TABLE_PT): Grid {
  const { columns } = table;
  const cellsOf = ({ cells, isBold, tone }: Row): Cell[] =>
    cells.map((text, index) => ({
      text,
      style: {
        sizePt,
        isBold: isBold || (tone && index === cells.length - 1),
        colour: tone && COLOURS[tone],
        align: columns[index]?.isNumeric ? "right" : "left",
      },
    }));
  const heads = cellsOf({ cells: columns.map((column) => column.head) });
  const head = heads.map((cell) => ({ ...cell, isShaded: true }));
  const rows = table.rows.map(cellsOf);
  const widest = (separator: RegExp, cap: number): number[] =>
    head.map((headCell, index) => {
      const column = [headCell, ...rows.flatMap((row) => row[index] ?? [])];
      const parts = column.flatMap(({ text, style }) =>
        text.split(separator).map((part) => sheet.widthOf(part, style)),
      );
      return Math.min(max(parts) ?? 0, cap) + 2 * PADDING.x;
    });
  const [least, wanted] = [widest(/[ \n]/, LONGEST_WORD), widest(/\n/, WIDTH)];
  if (sum(least) > WIDTH && sizePt > SMALLEST_PT) return tableGrid(sheet, table, sizePt - 0.5);
  return { widths: shareWidth(least, wanted), head, rows };
}

function shareWidth(least: number[], wanted: number[]): number[] {
  const scaled = (widths: number[]): number[] => widths.map((w) => (w * WIDTH) / sum(widths));
  if (sum(wanted) <= WIDTH) return scaled(wanted);
  if (sum(least) >= WIDTH) return scaled(least);
  const share = (WIDTH - sum(least)) / (sum(wanted) - sum(least));
  return least.map((width, index) => width + share * ((wanted[index] ?? width) - width));
}

/** What must fit on the page for the grid to start there: all of a short one. */
export function openingHeight(sheet: Sheet, { widths, head, rows }: Grid): number {
  let height = 0;
  for (const [index, row] of (head ? [head, ...rows] : rows).entries()) {
    height += rowHeight(row, wrapCells(sheet, row, widths));
    if (height > TALLEST_KEPT_WHOLE || (!head && index === 2)) return Math.min(height, 70);
  }
  return height;
}

export function drawGrid(sheet: Sheet, grid: Grid): void {
  const { widths, head, rows } = grid;
  const drawHead = (): void => head && drawRow(sheet, head, wrapCells(sheet, head, widths), widths);
  sheet.makeRoom(openingHeight(sheet, grid));
  drawHead();
  for (const row of rows) {
    let lines = wrapCells(sheet, row, widths);
    while (lines.some((cell) => cell.length > 0)) {
      if (sheet.makeRoom(Math.min(rowHeight(row, lines), TALLEST_KEPT_WHOLE))) drawHead();
      const fitting = Math.max(
        1,
        Math.floor((sheet.room - 2 * PADDING.y + 0.01) / rowLeading(row)),
      );
      const shown = lines.map((cell) => cell.slice(0, fitting));
      drawRow(sheet, row, shown, widths);
      lines = lines.map((cell) => cell.slice(fitting));
    }
  }
  sheet.y += 6;
}

function wrapCells(sheet: Sheet, row: Cell[], widths: number[]): string[][] {
  return row.map(({ text, style }, at) =>
    sheet.wrap(text, (widths[at] ?? 0) - 2 * PADDING.x, style),
  );
}

function rowLeading(row: Cell[]): number {
  return max(row, ({ style }) => lineHeight(style)) ?? 0;
}

function rowHeight(row: Cell[], lines: string[][]): number {
  return (max(lines, (cell) => cell.length) ?? 1) * rowLeading(row) + 2 * PADDING.y;
}

function drawRow(sheet: Sheet, row: Cell[], lines: string[][], widths: number[]): void {
  const height = rowHeight(row, lines);
  let x = MARGINS.left;
  for (const [column, { style, isShaded }] of row.entries()) {
    const width = widths[column] ?? 0;
    sheet.pdf.rect(x, sheet.y, width, height).lineWidth(0.4);
    sheet.pdf.fillAndStroke(isShaded ? COLOURS.shade : "#ffffff", COLOURS.rule);
    for (const [index, line] of (lines[column] ?? []).entries()) {
      const y = sheet.y + PADDING.y + index * lineHeight(style);
      sheet.drawLine(line, x + PADDING.x, y, width - 2 * PADDING.x, style);
    }
    x += width;
  }
  sheet.y += height;
}
