import { Decimal } from "../quantity/decimal.ts";
import { holds } from "./conditions.ts";
import { numberOf, type Values } from "./facts.ts";
import {
  type Band,
  type Clause,
  type Figure,
  findRow,
  type Note,
  notesNumbered,
  type PackRemark,
  type Row,
  type RulePack,
  type Term,
} from "./pack.ts";
import { overrules, unbeatenRows } from "./precedence.ts";

/** One way to read the table for a transmitter. */
export interface Reading {
  row: Row;
  /** Null where the only requirement is to stay inside the allocated band. */
  hz: Decimal | null;
  basis: "ppm" | "hz" | "allocation";
  insideAllocation: boolean;
  notes: number[];
  remarks: PackRemark[];
}

export interface Decision extends Reading {
  /** The emission must stay inside the allocated band, which therefore has to be stated. */
  needsAllocation: boolean;
  /** Readings that lost only by a ruling, or by being looser. */
  rivals: Reading[];
}

/** Decides among `rows` when every fact that they test is known. Undefined: there is no limit. */
export function decide(pack: RulePack, rows: readonly Row[], values: Values): Decision | undefined {
  const fitting = rows.filter((row) => holds(row.when, values));
  const winners = unbeatenRows(pack, fitting);
  const [strictest, ...looser] = strictestFirst(pack, winners, values);
  if (!strictest) return undefined;
  const overruled = fitting.filter((row) => overrules(strictest.row, row));
  const rivals = [...looser, ...strictestFirst(pack, overruled, values)];
  return {
    ...strictest,
    // A ± figure does not keep an emission inside a band, so it cannot stand in for that duty.
    needsAllocation: [strictest, ...looser].some(({ hz }) => hz === null),
    rivals: rivals.filter((rival) => compare(rival, strictest) !== 0),
  };
}

function strictestFirst(pack: RulePack, rows: readonly Row[], values: Values): Reading[] {
  return rows
    .flatMap((row) => readingsOf(pack, row, values))
    .map((reading) => underCeiling(reading, bandOf(pack, reading.row), values))
    .sort(compare);
}

function compare(one: Reading, other: Reading): number {
  return new Decimal(one.hz ?? Infinity).comparedTo(other.hz ?? Infinity);
}

export function bandOf(pack: RulePack, row: Row): Band | undefined {
  return pack.bands.find((band) => row.id.startsWith(`${band.id}/`));
}

function readingsOf(pack: RulePack, row: Row, values: Values): Reading[] {
  const notes = notesNumbered(pack, row.notes);
  const remarks = [...row.remarks, ...notes.flatMap((note) => note.remarks)];
  const start = { row, remarks, notes: [], insideAllocation: false };
  const byNote = (note: Note): Reading[] =>
    fittingClauses(note, values).flatMap((clause) =>
      readingsOfClause(pack, clause, values, {
        row,
        notes: [note.number],
        remarks: [...remarks, ...clause.remarks],
        insideAllocation: clause.insideAllocation,
      }),
    );
  const noted = notes.flatMap(byNote);
  const printed = row.figure ? [{ ...start, ...evaluate(row.figure, values) }] : [];
  const doubtful = notesNumbered(pack, row.doubtfulNotes).flatMap(byNote);
  return [...(noted.length > 0 ? noted : printed), ...doubtful];
}

function fittingClauses(note: Note, values: Values): Clause[] {
  const fitting = note.clauses.filter((clause) => holds(clause.when, values));
  const narrower = fitting.filter((clause) => clause.narrower);
  return narrower.length > 0 ? narrower : fitting;
}

function readingsOfClause(
  pack: RulePack,
  clause: Clause,
  values: Values,
  start: Omit<Reading, "hz" | "basis">,
): Reading[] {
  if (clause.figure) return [{ ...start, ...evaluate(clause.figure, values) }];
  const model = clause.sameAs === undefined ? undefined : findRow(pack, clause.sameAs);
  if (!model) return [{ ...start, hz: null, basis: "allocation" }];
  return readingsOf(pack, model, values).map((reading) => ({
    ...reading,
    row: start.row,
    notes: [...start.notes, ...reading.notes],
    remarks: [...start.remarks, ...reading.remarks],
  }));
}

function underCeiling(reading: Reading, band: Band | undefined, values: Values): Reading {
  if (!band?.ceiling || reading.hz === null) return reading;
  const ceiling = evaluate(band.ceiling.figure, values);
  if (reading.hz.lte(ceiling.hz)) return reading;
  return { ...reading, ...ceiling, remarks: [...reading.remarks, ...band.ceiling.remarks] };
}

function evaluate(figure: Figure, values: Values): { hz: Decimal; basis: "ppm" | "hz" } {
  return figure
    .map((term) => ({
      hz: termHz(term, values),
      basis: term.kind === "ppm" ? ("ppm" as const) : ("hz" as const),
    }))
    .reduce((least, next) => (next.hz.lt(least.hz) ? next : least));
}

function termHz(term: Term, values: Values): Decimal {
  if (term.kind === "hz") return new Decimal(term.value);
  const [fact, scale] = term.kind === "percent" ? [term.of, "0.01"] : ["frequency", "0.000001"];
  const base = numberOf(values, fact);
  if (!base) throw new Error(`A figure was evaluated without ${fact}.`);
  return base.times(term.value).times(scale);
}
