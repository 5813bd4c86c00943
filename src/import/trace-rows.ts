import { InputError } from "../common/errors.ts";
import type { Trace } from "../result/evidence.ts";
import { cellHertz, hertzText, readNumber, splitCells } from "./cells.ts";
import { LEAST_TRACE_POINTS } from "./columns.ts";
import type { Layout } from "./layout.ts";
import { linesOf } from "./lines.ts";
import { EMPTY_ROW, type SkippedLines } from "./skipped-lines.ts";
import type { TextSource } from "./source.ts";
import type { Line } from "./table.ts";

const MAX_LINES = 200_001;

interface Point {
  hz: number;
  dbm: number;
}

/** A line that has a point of the first trace, and perhaps of the others beside it. */
interface Row extends Line {
  hz: number;
  points: (Point | undefined)[];
}

/** Every trace of an export, whether they stand side by side or one below another. */
export function readTraces(source: TextSource, layout: Layout, skipped: SkippedLines): Trace[] {
  const sweeps: Row[][] = [];
  let between: Line[] = [];
  let lineCount = 0;
  const skipAll = (lines: readonly Line[]): void => {
    for (const { number, text } of lines) skipped.add(number, text, "outside the trace");
  };
  for (const line of dataLines(source, skipped)) {
    const row = line.number >= layout.table.firstFullLine && rowOf(line, layout);
    if (++lineCount > MAX_LINES) throw badTrace(`A file of traces may have ${MAX_LINES} lines.`);
    if (!row) {
      between.push(line);
      continue;
    }
    const sweep = sweeps.at(-1) ?? [];
    const goesOn = sweep.length > 0 && continues(sweep, row);
    if (goesOn && between.length === 0) {
      sweep.push(row);
      continue;
    }
    const isOutOfOrder = between.length === 0 && row.hz !== sweep[0]?.hz;
    if (isWhole(sweep) && (goesOn || isOutOfOrder)) throw notAPoint(between[0] ?? row);
    skipAll(between);
    between = [];
    sweeps.push([row]);
  }
  skipAll([...sweeps.filter((sweep) => !isWhole(sweep)).flat(), ...between]);
  const traces = sweeps.filter(isWhole).flatMap(sideBySide);
  if (traces.length === 0) throw badTrace(`The trace has fewer than ${LEAST_TRACE_POINTS} points.`);
  return traces;
}

function* dataLines(source: TextSource, skipped: SkippedLines): Generator<Line> {
  let number = 0;
  for (const block of source.blocks()) {
    for (const text of linesOf(block)) {
      number += 1;
      if (EMPTY_ROW.test(text)) continue;
      const why = skipped.commonReason(number, text);
      if (why) skipped.add(number, text, why);
      else yield { number, text };
    }
  }
}

function rowOf(line: Line, { table, traces = [], unitExponent }: Layout): Row | undefined {
  const cells = splitCells(line.text, table.separator);
  const points = traces.map(({ frequency, level }) => {
    const hz = cellHertz(cells[frequency.index] ?? "", unitExponent, frequency.label);
    const dbm = readNumber(cells[level.index]);
    const isPoint = hz !== "" && dbm && dbm.label === level.label;
    return isPoint ? { hz: Number(hz), dbm: Number(hertzText(dbm, 0)) } : undefined;
  });
  return points[0] && { ...line, hz: points[0].hz, points };
}

/** A few rows of numbers above or below a trace are its settings or markers. */
function isWhole(sweep: readonly Row[]): boolean {
  return sweep.length >= LEAST_TRACE_POINTS;
}

function continues(sweep: readonly Row[], { hz }: Row): boolean {
  const [firstHz, lastHz] = [sweep[0]?.hz ?? hz, sweep.at(-1)?.hz ?? hz];
  return (hz - lastHz) * (lastHz - firstHz) >= 0;
}

function sideBySide(sweep: readonly Row[]): Trace[] {
  return (sweep[0]?.points ?? [])
    .map((_, column) => sweep.flatMap(({ points }) => points[column] ?? []))
    .filter((points) => points.length >= LEAST_TRACE_POINTS)
    .map((points) => points.sort((a, b) => a.hz - b.hz))
    .map((points) => ({
      frequenciesHz: points.map(({ hz }) => hz),
      levelsDbm: points.map(({ dbm }) => dbm),
    }));
}

function notAPoint({ number }: Line): InputError {
  return badTrace(`Line ${number} is not a point of the trace. Leave it out with --exclude-lines.`);
}

function badTrace(message: string): InputError {
  return new InputError("bad-trace", message);
}
