import { InputError } from "../common/errors.ts";
import { COMMENT, SEPARATORS, unitInHeading } from "./cells.ts";
import {
  isEvenlyStepped,
  isNear,
  isTime,
  median,
  numericColumns,
  UNIT_EXPONENTS,
  valuesOf,
} from "./columns.ts";
import { linesOf } from "./lines.ts";
import { whyNotReadings } from "./not-readings.ts";
import type { TextSource } from "./source.ts";
import { isSweepInWholeNumbers, refusePossibleSweep, traceAmong } from "./sweep.ts";
import { type Column, type Line, type Table, tableOf } from "./table.ts";

export interface Hints {
  expectedHz: number;
  /** A heading, or a number counted from 1. */
  column?: string;
  unitExponent?: number;
  /** The user has said that it is a trace. */
  isTrace?: boolean;
}

export interface Layout {
  table: Table;
  frequency: Column;
  unitExponent: number;
  unitFrom: "values" | "option" | "heading" | "inference" | "default";
  /** Present for an analyzer's export: the columns of each of its traces. */
  traces?: { frequency: Column; level: Column }[];
}

const SAMPLE_LINES = 600;
/** Of the assigned frequency. Bare numbers below this are hardly the carrier in hertz. */
const LEAST_SHARE = 0.01;
const MAX_SAMPLE_COMMENTS = 10_000;
const NOT_A_READING = /nominal|assigned|\bref|номинал|опорн|index|^(no?\.?|№|#)$/i;

/** Finds the separator, the frequency's column and its unit, from the first lines. */
export function detectLayout(source: TextSource, hints: Hints): Layout {
  const sample = sampleOf(source);
  let fallback: Table | undefined;
  for (const separator of SEPARATORS) {
    const table = tableOf(sample, separator);
    if (!table || (separator === "" && isPartedByComma(table, sample))) continue;
    const layout = layoutIn(table, hints, source.name);
    if (layout) return layout;
    fallback ??= table;
  }
  if (!fallback)
    throw new InputError(
      "no-readings",
      `${source.name} has no column of numbers in its first ${SAMPLE_LINES} lines.`,
    );
  return layoutOffFrequency(fallback, hints, source.name);
}

/**
 * No column fits the assigned frequency. The only one is judged all the same, since a transmitter
 * may be far off, unless it may hold times, periods or deviations: those would fail a good one.
 */
function layoutOffFrequency(table: Table, hints: Hints, name: string): Layout {
  const { expectedHz, column: wanted } = hints;
  const numeric = numericColumns(table);
  const refusal = askForColumn(name, "no column fits the assigned frequency", numeric);
  const [only, ...others] = wanted === undefined ? numeric : numeric.filter(isNamed(wanted));
  if (!only || others.length > 0) throw refusal;
  const shareAt = (exponent: number): number => median(validHertz(only, exponent)) / expectedHz;
  const near = UNIT_EXPONENTS.find((each) => Math.abs(Math.log2(shareAt(each))) <= 1);
  const from = near === undefined ? "default" : "inference";
  const layout = withUnit(table, only, hints, { exponent: near ?? 0, from });
  if (layout.unitFrom === "heading") requireRightUnit(layout, hints, name);
  if (wanted !== undefined || layout.unitFrom === "values" || layout.unitFrom === "option")
    return layout;
  const isCount = (table.columns.length > 1 || isTime(only)) && isEvenlyStepped(valuesOf(only));
  if (isCount || shareAt(layout.unitExponent) < LEAST_SHARE) throw refusal;
  return layout;
}

function validHertz(column: Column, exponent: number): number[] {
  return valuesOf(column, exponent).filter((hz) => hz > 0 && hz < 9e37);
}

/** A heading that names the wrong unit would fail a good transmitter. */
function requireRightUnit({ frequency }: Layout, { expectedHz }: Hints, name: string): void {
  const fitsAt = (exponent: number): boolean =>
    isNear(median(valuesOf(frequency, exponent)), expectedHz);
  if (!UNIT_EXPONENTS.some(fitsAt)) return;
  const problem = `the values fit the assigned frequency in another unit than that of ${JSON.stringify(frequency.heading)}`;
  throw new InputError("ambiguous-unit", `${name}: ${problem}. State it with --unit.`);
}

function sampleOf(source: TextSource): Line[] {
  const sample: Line[] = [];
  let number = 0;
  let commentCount = 0;
  for (const block of source.blocks()) {
    for (const text of linesOf(block)) {
      number += 1;
      if (COMMENT.test(text) && commentCount < MAX_SAMPLE_COMMENTS) commentCount += 1;
      if (/[^\s,;]/.test(text)) sample.push({ number, text });
      if (sample.length === SAMPLE_LINES + commentCount) return sample;
    }
  }
  return sample;
}

/** Under `Frequency,Temp` a comma parts the columns. Under `Частота, Гц` it is a decimal sign. */
function isPartedByComma(
  { heading, columns, firstFullLine }: Table,
  sample: readonly Line[],
): boolean {
  if (columns.some(isSweepInWholeNumbers)) return true;
  const [, second] = heading?.text.split(",") ?? [];
  const hasEmptyColumn = sample.every(
    ({ number, text }) => number < firstFullLine || /,\s*$/.test(text),
  );
  const isSplit = hasEmptyColumn || columns[0]?.cells.every((cell) => /^[^,.]+,[^,.]+$/.test(cell));
  const [firstWord] = second?.split(/\s/) ?? [];
  return Boolean(isSplit && firstWord && unitInHeading(firstWord) === undefined);
}

function isNamed(wanted: string): (column: Column) => boolean {
  const plain = (name: string): string => name.toLowerCase().replace(/\s/g, "");
  return ({ index, heading }) => `${index + 1}` === wanted || plain(heading) === plain(wanted);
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
      ? (column) =>
          table.columns.length === 1 || !(isTime(column) || NOT_A_READING.test(column.heading))
      : isNamed(wanted),
  );
  const choices = eligible.map((column) =>
    UNIT_EXPONENTS.map((exponent) =>
      withUnit(table, column, hints, { exponent, from: "inference" }),
    ),
  );
  const logs = choices.flatMap((units) => units.find((each) => isLogOf(expectedHz, each)) ?? []);
  const uneven = logs.filter(({ frequency }) => !isEvenlyStepped(valuesOf(frequency)));
  const trace = uneven.length === 0 && traceAmong(choices.flat(), hints);
  if (trace) return trace;
  const [first, second] = uneven.length > 0 ? uneven : logs;
  if (second) {
    const columns = logs.map(({ frequency }) => frequency);
    throw askForColumn(name, "several columns fit the assigned frequency", columns);
  }
  if (!first || wanted !== undefined) return first;
  const problem = whyNotReadings(first, expectedHz);
  if (problem) throw askForColumn(name, problem, numeric);
  refusePossibleSweep(first, name);
  return first;
}

function isLogOf(expectedHz: number, { frequency, unitExponent }: Layout): boolean {
  const valid = validHertz(frequency, unitExponent);
  return valid.filter((hz) => isNear(hz, expectedHz)).length * 2 > valid.length;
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
