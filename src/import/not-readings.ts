import { unitExponent } from "./cells.ts";
import { hertzOf, isRising, isTime, valuesOf } from "./columns.ts";
import type { Layout } from "./layout.ts";
import type { Column } from "./table.ts";

/** Fewer labelled lines than this may be settings, such as `frequency: 156.8 MHz`. */
const LEAST_LABELLED_ROWS = 3;

/** Why a column that fits may hold settings, which would pass any transmitter. */
export function whyNotReadings(layout: Layout, expectedHz: number): string | undefined {
  const { table, frequency } = layout;
  const others = table.columns.filter((column) => column !== frequency);
  if (others.some(namesSettings)) return "the rows are named as settings are";
  const isOneSetting =
    frequency.label !== undefined && frequency.cells.length < LEAST_LABELLED_ROWS;
  const hasRival = others.some((column) => !goesWithReadings(column, frequency));
  const isSetPoint = (isOneSetting || hasRival) && hertzOf(layout).every((hz) => hz === expectedHz);
  return isSetPoint ? "the column that fits only repeats the assigned frequency" : undefined;
}

/** A different word in each row, such as `Start`, `Centre` and `Stop`, before the numbers. */
function namesSettings({ index, cells }: Column): boolean {
  const areWords = cells.every((cell) => /^\p{L}\D*$/u.test(cell));
  return index === 0 && areWords && cells.length > 1 && new Set(cells).size === cells.length;
}

/** Holds times, row numbers, units or nothing, and so is not where the readings should have been. */
function goesWithReadings(column: Column, frequency: Column): boolean {
  const { index, heading, numbers, cells } = column;
  if (isTime(column) || cells.every((cell) => unitExponent(cell) !== undefined)) return true;
  if (cells.every((cell) => cell === "")) return heading === "";
  const countsOn =
    numbers.length > 0 ? isRising(valuesOf(column)) : cells.every((cell) => /\d/.test(cell));
  return index < frequency.index && countsOn;
}
