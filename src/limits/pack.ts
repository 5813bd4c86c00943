import type { Phrase } from "../common/language.ts";
import type { DecimalText } from "../quantity/decimal.ts";
import type { RulePackStamp } from "./limit.ts";

/** A validated rule pack. Plain data: it survives `JSON.stringify`. */
export interface RulePack {
  stamp: RulePackStamp;
  /** The share of the limit that the measurement error may take. */
  errorShare: DecimalText;
  facts: FactDefinition[];
  /** Naming one of these facts, a row beats any row that does not. */
  decisiveFacts: string[];
  /** Naming one of these, a row beats the general row for the same kind of station. */
  narrowingFacts: string[];
  /** Whose assigned band includes the Doppler shift. Absent: nobody's. */
  doppler?: Condition;
  bands: Band[];
  notes: Note[];
  remarks: PackRemark[];
  /** The norm that no limit of this pack may be looser than. */
  tightens?: RulePack;
}

export type FactKind = "frequency" | "power" | "date" | "range" | "emission" | "choice" | "set";

export interface FactDefinition {
  name: string;
  kind: FactKind;
  title: Phrase;
  /** Left out, a fact is always asked for, asked for when it matters, or taken not to hold. */
  unstated: "refuse" | "ask" | "ordinary";
  /** The choices, the members of the set, or the named groups of emission classes. */
  values: FactValue[];
}

export interface FactValue {
  name: string;
  title: Phrase;
  parent?: string;
  /** For a group of emissions: a pattern over the three symbols, such as `[HRJ].E`. */
  classes?: string;
}

/** Holds when all of its tests do. */
export type Condition = Test[];

export type Test = { fact: string; negated: boolean; text: string } & (
  | { kind: "names"; names: string[] }
  | { kind: "intervals"; intervals: Interval[] }
  | { kind: "classes"; pattern: string }
);

/** In base units; a date is the number YYYYMMDD. */
export interface Interval {
  low?: Edge;
  high?: Edge;
}

export interface Edge {
  value: DecimalText;
  included: boolean;
}

export type Term =
  { kind: "hz" | "ppm"; value: DecimalText } | { kind: "percent"; value: DecimalText; of: string };

/** The least of its terms. */
export type Figure = Term[];

export interface PackRemark {
  /** A gap explains why there is no limit. */
  kind: "doubt" | "advisory" | "gap";
  code: string;
  when: Condition;
  text: Phrase;
}

export interface Band {
  id: string;
  title: Phrase;
  when: Condition;
  /** No limit in the band exceeds this figure. */
  ceiling?: { figure: Figure; remarks: PackRemark[] };
  /** In printed order, headings included. */
  rows: Row[];
}

export interface Row {
  id: string;
  /** The rows above this one, outermost first. */
  ancestors: string[];
  /** The line as printed. */
  name: Phrase;
  /** Band, item and name: how a result cites the row. */
  citation: Phrase;
  /** Includes the conditions of the rows above. */
  when: Condition;
  figure?: Figure;
  /** A heading only groups rows, and never decides by itself. */
  heading: boolean;
  notes: number[];
  /** Notes that may or may not reach this row: the stricter reading applies. */
  doubtfulNotes: number[];
  /** Rows that this one beats by a ruling. */
  overrules: string[];
  remarks: PackRemark[];
}

export interface Note {
  number: number;
  text: Phrase;
  clauses: Clause[];
  /** Shown for any row that cites the note, whether or not a clause fits. */
  remarks: PackRemark[];
}

export interface Clause {
  when: Condition;
  figure?: Figure;
  /** The id of a row whose figure and notes apply instead. */
  sameAs?: string;
  /** The emission must stay inside the allocated band. Without a figure, nothing else is asked. */
  insideAllocation: boolean;
  /** Beats the other clauses of its note. */
  narrower: boolean;
  remarks: PackRemark[];
}

export function allRows(pack: RulePack): Row[] {
  return pack.bands.flatMap((band) => band.rows);
}

export function findRow(pack: RulePack, id: string): Row | undefined {
  return allRows(pack).find((row) => row.id === id);
}

export function notesNumbered(pack: RulePack, numbers: readonly number[]): Note[] {
  return numbers.flatMap((number) => pack.notes.filter((note) => note.number === number));
}
