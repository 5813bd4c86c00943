import { InputError } from "../common/errors.ts";
import {
  DECIBELS,
  goesUpAndDown,
  hasPeak,
  hertzOf,
  isEvenlyStepped,
  isLevel,
  isTime,
  LEAST_LONG_SWEEP,
  LEAST_SWEEP_VALUES,
  median,
  numericColumns,
  stepsOf,
  TEMPERATURE_HEADING,
  valuesOf,
} from "./columns.ts";
import type { Hints, Layout } from "./layout.ts";
import type { Column, Table } from "./table.ts";

/** The sample may be only the start of a long sweep. */
const SWEEP_DECADES = 1.4;

const SWEEP_SETTING = /\b(span|rbw|res(olution)? ?b(w|andwidth))\b|полоса обзора/i;

/** Times or temperatures mark a log, unless the levels beside them show an emission. */
function isPlainlyLog({ table, frequency }: Layout): boolean {
  if (numericColumns(table).some((column) => isLevel(column) && hasPeak(column))) return false;
  return table.columns.some(
    (column) =>
      column !== frequency && (isTime(column) || TEMPERATURE_HEADING.test(column.heading)),
  );
}

/** Whether `156799500,43` is a point of a sweep in whole numbers, and not a decimal fraction. */
export function isSweepInWholeNumbers({ cells }: Column): boolean {
  if (cells.length < LEAST_LONG_SWEEP || !cells.every((cell) => /^\d+,[1-9]\d{0,2}$/.test(cell)))
    return false;
  const side = (at: number): number[] => cells.map((cell) => Number(cell.split(",")[at]));
  const [step = 0, ...others] = new Set(stepsOf(side(0)));
  return step > 1 && others.length === 0 && goesUpAndDown(side(1));
}

function wandering(columns: readonly Column[]): Column[] {
  return columns.filter((column) => goesUpAndDown(valuesOf(column)));
}

function besides(table: Table, axes: readonly Column[]): Column[] {
  return numericColumns(table).filter((column) => !axes.includes(column));
}

/** `choices` are the columns that may hold the frequency, each in every unit. */
export function traceAmong(
  choices: readonly Layout[],
  { expectedHz, isTrace }: Hints,
): Layout | undefined {
  const decadesOff = (layout: Layout): number =>
    Math.abs(Math.log10(median(hertzOf(layout)) / expectedHz));
  const axes = choices
    .filter((layout) => isEvenlyStepped(hertzOf(layout)) && decadesOff(layout) < SWEEP_DECADES)
    .sort((a, b) => decadesOff(a) - decadesOff(b));
  const isRowNumber = ({ frequency }: Layout): boolean =>
    valuesOf(frequency).every((value, row) => value === row || value === row + 1);
  const real = axes.filter((axis) => !isRowNumber(axis));
  const nearest = real[0] ?? axes[0];
  if (!nearest || (isPlainlyLog(nearest) && !isTrace)) return undefined;
  const own = real.filter(({ unitExponent }) => unitExponent === nearest.unitExponent);
  const frequencies = own.map(({ frequency }) => frequency).sort((a, b) => a.index - b.index);
  const others = besides(nearest.table, [nearest.frequency, ...frequencies]);
  const known = others.filter(isLevel);
  const traces = (known.length === 0 && isTrace ? wandering(others) : known).map((level) => ({
    frequency: frequencies.findLast(({ index }) => index < level.index) ?? nearest.frequency,
    level,
  }));
  return traces[0] && { ...nearest, frequency: traces[0].frequency, traces };
}

/** Judged as readings, the frequencies of a narrow sweep would pass any transmitter. */
export function refusePossibleSweep(layout: Layout, name: string): void {
  const { frequency } = layout;
  if (frequency.numbers.length < LEAST_LONG_SWEEP || isPlainlyLog(layout)) return;
  const likeness = likenessToSweep(layout);
  if (likeness === undefined) return;
  const column = frequency.index + 1;
  throw new InputError(
    "ambiguous-file",
    `${name}: column ${column} ${likeness}. For a log, give --column ${column}.`,
  );
}

function likenessToSweep(layout: Layout): string | undefined {
  if (isEvenlyStepped(valuesOf(layout.frequency))) {
    if (!mayHaveLevels(layout)) return undefined;
    return "steps evenly, as a sweep does, but no column is clearly a level in dB. For a trace in dB, give --method marker";
  }
  if (!isSweepOutOfOrder(layout)) return undefined;
  return "covers a span evenly, as a sweep does, but not in order. For a trace, keep one sweep and sort it by frequency";
}

function mayHaveLevels({ table, frequency }: Layout): boolean {
  const namesSweep =
    SWEEP_SETTING.test(table.preamble) ||
    table.columns.some(({ heading }) => DECIBELS.test(heading));
  return namesSweep || wandering(besides(table, [frequency])).length > 0;
}

/** Sorted by level, or short and repeated: unlike readings, each frequency comes as often as any other. */
function isSweepOutOfOrder({ table, frequency }: Layout): boolean {
  const values = valuesOf(frequency);
  const distinct = [...new Set(values)].sort((a, b) => a - b);
  const counts = distinct.map((hz) => values.filter((each) => each === hz).length);
  const isUniform = Math.max(...counts) - Math.min(...counts) <= 1;
  return (
    distinct.length >= LEAST_SWEEP_VALUES &&
    isUniform &&
    isEvenlyStepped(distinct) &&
    besides(table, [frequency]).some(isLevel)
  );
}
