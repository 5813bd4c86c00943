import { hertzText } from "./cells.ts";
import type { Column, Table } from "./table.ts";

export const UNIT_EXPONENTS = [0, 3, 6, 9];
export const LEAST_TRACE_POINTS = 5;
/** Readings do not keep one direction for this long by chance. */
export const LEAST_LONG_SWEEP = 40;
export const LEAST_SWEEP_VALUES = 10;
const LEAST_PEAK_DB = 20;
export const DECIBELS = /dB|дБ/i;
export const TEMPERATURE_HEADING = /temp|темп|°/i;
export const TIME_HEADING = /(?<!sweep )time|date|врем|дата|elapsed|^t\b|^(sec|second|ms)s?$/i;

const FREQUENCY_HEADING = /freq|частот|Hz|Гц/i;

/** `Gate time 1 s` is as often a title as a heading, so the values must agree. */
export function isTime(column: Column): boolean {
  const { heading } = column;
  return (
    TIME_HEADING.test(heading) &&
    !FREQUENCY_HEADING.test(heading) &&
    !goesUpAndDown(valuesOf(column))
  );
}

/** Within a tenth. */
export function isNear(value: number, wanted: number): boolean {
  return Math.abs(value / wanted - 1) <= 0.1;
}

export function valuesOf({ numbers }: Column, exponent = 0): number[] {
  return numbers.map((number) => Number(hertzText(number, exponent)));
}

export function numericColumns({ columns }: Table): Column[] {
  return columns.filter(({ numbers }) => numbers.length > 0);
}

export function hertzOf({
  frequency,
  unitExponent,
}: {
  frequency: Column;
  unitExponent: number;
}): number[] {
  return valuesOf(frequency, unitExponent);
}

export function median(values: ArrayLike<number>): number {
  return Float64Array.from(values).sort()[Math.floor(values.length / 2)] ?? Number.NaN;
}

export function isRising(values: readonly number[]): boolean {
  return values.every((value, index) => index === 0 || value > (values[index - 1] as number));
}

/** As no count, time or setting does. */
export function goesUpAndDown(values: readonly number[]): boolean {
  const steps = stepsOf(values);
  return steps.some((step) => step > 0) && steps.some((step) => step < 0);
}

export function stepsOf(values: readonly number[]): number[] {
  return values.slice(1).map((value, index) => value - (values[index] as number));
}

/** As a sweep's frequencies are. A long sweep may have settings, markers or more traces around it. */
export function isEvenlyStepped(values: readonly number[]): boolean {
  const [rising, falling] = [longestRun(values, 1), longestRun(values, -1)];
  const sweep = rising.length >= falling.length ? rising : falling;
  const steps = stepsOf(sweep);
  if (sweep.length === values.length && sweep.length >= LEAST_TRACE_POINTS) {
    const usual = median(steps);
    const evenCount = steps.filter((step) => Math.abs(step / usual - 1) < 0.1).length;
    if (evenCount * 2 > steps.length) return true;
  }
  // Frequencies that were rounded in print have two sizes of step, and one may be zero.
  const sizes = steps.map((step) => step.toPrecision(3));
  const [most = 0, next = 0] = [...new Set(sizes)]
    .map((size) => sizes.filter((each) => each === size).length)
    .sort((a, b) => b - a);
  const isLong = sweep.length >= LEAST_LONG_SWEEP && new Set(sweep).size >= LEAST_SWEEP_VALUES;
  return isLong && most + next >= 0.95 * steps.length;
}

function longestRun(values: readonly number[], direction: 1 | -1): number[] {
  const runs: number[][] = [];
  for (const value of values) {
    const run = runs.at(-1);
    if (run && (value - (run.at(-1) as number)) * direction >= 0) run.push(value);
    else runs.push([value]);
  }
  return runs.reduce((longest, run) => (run.length > longest.length ? run : longest), []);
}

/** Holds levels in decibels. */
export function isLevel(column: Column): boolean {
  const levels = valuesOf(column);
  const [usual, highest] = [median(levels), Math.max(...levels)];
  if (usual <= -250 || highest >= 250) return false;
  if (DECIBELS.test(column.heading)) return true;
  if (TEMPERATURE_HEADING.test(column.heading)) return false;
  return (usual < -10 && highest < 60) || hasPeak(column);
}

export function hasPeak(column: Column): boolean {
  const levels = valuesOf(column);
  return Math.max(...levels) - median(levels) >= LEAST_PEAK_DB && goesUpAndDown(levels);
}
