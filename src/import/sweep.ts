import { InputError } from "../common/errors.ts";
import {
  DECIBELS,
  goesUpAndDown,
  hertzOf,
  isEvenlyStepped,
  isLevel,
  LEAST_LONG_SWEEP,
  median,
  numericColumns,
  TEMPERATURE_HEADING,
  TIME_HEADING,
  valuesOf,
} from "./columns.ts";
import type { Hints, Layout } from "./layout.ts";
import type { Column, Table } from "./table.ts";

/** The sample may be only the start of a long sweep. */
const SWEEP_DECADES = 1.4;

/** A sweep has no column of times or temperatures. */
function isPlainlyLog({ columns }: Table): boolean {
  return columns.some(
    ({ heading }) => TIME_HEADING.test(heading) || TEMPERATURE_HEADING.test(heading),
  );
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
  if (!nearest || (isPlainlyLog(nearest.table) && !isTrace)) return undefined;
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
export function refusePossibleSweep({ table, frequency }: Layout, name: string): void {
  if (frequency.numbers.length < LEAST_LONG_SWEEP || isPlainlyLog(table)) return;
  const namesLevels = table.columns.some(({ heading }) => DECIBELS.test(heading));
  if (!namesLevels && wandering(besides(table, [frequency])).length === 0) return;
  const column = frequency.index + 1;
  throw new InputError(
    "ambiguous-file",
    `${name}: column ${column} steps evenly, as a sweep does, but no column is clearly a level in dB. For a trace in dB, give --method marker. For a log, give --column ${column}.`,
  );
}
