import { InputError } from "../common/errors.ts";
import { hertzText, median, SEPARATORS, unitInHeading } from "./cells.ts";
import { linesOf } from "./lines.ts";
import type { TextSource } from "./source.ts";
import { type Column, type Line, type Table, tableOf } from "./table.ts";

export interface Hints {
  expectedHz: number;
  /** A heading, or a number counted from 1. */
  column?: string;
  unitExponent?: number;
}

export interface Layout {
  table: Table;
  frequency: Column;
  unitExponent: number;
  unitFrom: "values" | "option" | "heading" | "inference" | "default";
  /** Present for an analyzer's trace. */
  level?: Column;
}

const SAMPLE_LINES = 600;
const NEAR = 0.1;
const UNIT_EXPONENTS = [0, 3, 6, 9];
const LEAST_TRACE_POINTS = 5;
export const TIME_HEADING = /time|date|врем|дата|elapsed|^t\b|^(sec|second|ms)s?$/i;
const NOT_A_READING = /nominal|assigned|\bref|номинал|опорн|index|^(no?\.?|№|#)$/i;

/** Finds the separator, the frequency's column and its unit, from the first lines. */
export function detectLayout(source: TextSource, hints: Hints): Layout {
  const sample = sampleOf(source);
  let fallback: Table | undefined;
  for (const separator of SEPARATORS) {
    const table = tableOf(sample, separator);
    if (!table || (separator === "" && hasCommaHeading(table))) continue;
    const layout = layoutIn(table, hints, source.name);
    if (layout) return layout;
    fallback ??= table;
  }
  if (!fallback)
    throw new InputError(
      "no-readings",
      `${source.name} has no column of numbers in its first ${SAMPLE_LINES} lines.`,
    );
  const numeric = numericColumns(fallback);
  const [only, ...others] =
    hints.column === undefined ? numeric : numeric.filter(isNamed(hints.column));
  if (!only || others.length > 0)
    throw askForColumn(source.name, "no column fits the assigned frequency", numeric);
  const layout = withUnit(fallback, only, hints, { exponent: 0, from: "default" });
  if (layout.unitFrom === "heading") requireRightUnit(layout, hints, source.name);
  return layout;
}

/** A heading that names the wrong unit would fail a good transmitter. */
function requireRightUnit({ frequency }: Layout, { expectedHz }: Hints, name: string): void {
  const fitsAt = (exponent: number): boolean =>
    Math.abs(median(valuesOf(frequency, exponent)) / expectedHz - 1) <= NEAR;
  if (!UNIT_EXPONENTS.some(fitsAt)) return;
  const problem = `the values fit the assigned frequency in another unit than that of ${JSON.stringify(frequency.heading)}`;
  throw new InputError("ambiguous-unit", `${name}: ${problem}. State it with --unit.`);
}

function sampleOf(source: TextSource): Line[] {
  const sample: Line[] = [];
  let number = 0;
  for (const block of source.blocks()) {
    for (const text of linesOf(block)) {
      number += 1;
      if (/[^\s,;]/.test(text) && sample.push({ number, text }) === SAMPLE_LINES) return sample;
    }
  }
  return sample;
}

/** Under `Frequency,Temp` a comma parts the columns. Under `Частота, Гц` it is a decimal sign. */
function hasCommaHeading({ heading, columns }: Table): boolean {
  const [, second] = heading?.text.split(",") ?? [];
  const isSplit = columns[0]?.cells.every((cell) => /^[^,.]+,[^,.]+$/.test(cell));
  return Boolean(isSplit && second && !/^\s/.test(second) && unitInHeading(second) === undefined);
}

function numericColumns({ columns }: Table): Column[] {
  return columns.filter(({ numbers }) => numbers.length > 0);
}

function isNamed(wanted: string): (column: Column) => boolean {
  return ({ index, heading }) =>
    `${index + 1}` === wanted || heading.toLowerCase() === wanted.trim().toLowerCase();
}

export function valuesOf({ numbers }: Column, exponent = 0): number[] {
  return numbers.map((number) => Number(hertzText(number, exponent)));
}

function withUnit(
  table: Table,
  frequency: Column,
  hints: Hints,
  guess: { exponent: number; from: Layout["unitFrom"] },
): Layout {
  const inHeading = unitInHeading(frequency.heading);
  const known: [number | undefined, Layout["unitFrom"]][] = [
    [frequency.numbers[0]?.unitExponent, "values"],
    [hints.unitExponent, "option"],
    [inHeading, "heading"],
  ];
  const [unitExponent = 0, unitFrom] = known.find(([exponent]) => exponent !== undefined) ?? [
    guess.exponent,
    guess.from,
  ];
  return { table, frequency, unitExponent, unitFrom };
}

function layoutIn(table: Table, hints: Hints, name: string): Layout | undefined {
  const { expectedHz, column: wanted } = hints;
  const numeric = numericColumns(table);
  const eligible = numeric.filter(
    wanted === undefined
      ? ({ heading }) => !TIME_HEADING.test(heading) && !NOT_A_READING.test(heading)
      : isNamed(wanted),
  );
  const fitting = (fits: (valuesHz: number[]) => boolean): Layout[] =>
    eligible.flatMap(
      (column) =>
        UNIT_EXPONENTS.map((exponent) =>
          withUnit(table, column, hints, { exponent, from: "inference" }),
        ).find(({ unitExponent }) => fits(valuesOf(column, unitExponent))) ?? [],
    );
  const isNear = (hz: number): boolean => Math.abs(hz / expectedHz - 1) <= NEAR;
  const logs = fitting((valuesHz) => {
    const valid = valuesHz.filter((hz) => hz > 0 && hz < 9e37);
    return valid.filter(isNear).length * 2 > valid.length;
  });
  const uneven = logs.filter(({ frequency }) => !isEvenlyStepped(valuesOf(frequency)));
  const level = numeric.find(isLevel);
  const isTimed = table.columns.some(({ heading }) => TIME_HEADING.test(heading));
  if (uneven.length === 0 && level && !isTimed) {
    // The sample may be only the start of a long sweep.
    const [axis] = fitting(
      (hz) => isEvenlyStepped(hz) && Math.abs(Math.log10(median(hz) / expectedHz)) < 1.4,
    );
    if (axis) return { ...axis, level };
  }
  const [first, second] = uneven.length > 0 ? uneven : logs;
  if (second)
    throw askForColumn(
      name,
      "several columns fit the assigned frequency",
      logs.map(({ frequency }) => frequency),
    );
  const others = eligible.filter(
    (column) => column !== first?.frequency && !isRising(valuesOf(column)),
  );
  if (
    first &&
    others.length > 0 &&
    valuesOf(first.frequency, first.unitExponent).every((hz) => hz === expectedHz)
  ) {
    throw askForColumn(name, "the column that fits only repeats the assigned frequency", numeric);
  }
  return first;
}

export function isRising(values: readonly number[]): boolean {
  return values.every((value, index) => index === 0 || value > (values[index - 1] as number));
}

export function stepsOf(values: readonly number[]): number[] {
  return values.slice(1).map((value, index) => value - (values[index] as number));
}

function isEvenlyStepped(values: readonly number[]): boolean {
  const steps = stepsOf(values);
  const usual = median(steps);
  const evenCount = steps.filter((step) => Math.abs(step / usual - 1) < 0.1).length;
  const keepsDirection = steps.every((step) => step * usual > 0);
  return values.length >= LEAST_TRACE_POINTS && keepsDirection && evenCount * 2 > steps.length;
}

function isLevel(column: Column): boolean {
  const levels = valuesOf(column);
  if (/dB|дБ/i.test(column.heading)) return levels.every((level) => Math.abs(level) < 250);
  const isTemperature = /temp|темп|°/i.test(column.heading);
  return (
    !isTemperature && median(levels) < -10 && levels.every((level) => level > -250 && level < 60)
  );
}

function askForColumn(name: string, problem: string, columns: readonly Column[]): InputError {
  const listed = columns.map(({ index, heading, cells }) => ({
    column: index + 1,
    heading,
    first: cells[0],
  }));
  const list = listed.map(
    ({ column, heading, first }) => `${column} (${JSON.stringify(heading || first)})`,
  );
  const message = `${name}: ${problem}. Check --frequency, or choose with --column from ${list.join(", ")}.`;
  return new InputError("ambiguous-column", message, { columns: listed });
}
