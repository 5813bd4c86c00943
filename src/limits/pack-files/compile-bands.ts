import type { Phrase } from "../../common/language.ts";
import { passes } from "../conditions.ts";
import { numberProbes } from "../explore.ts";
import { findFact } from "../facts.ts";
import type { Band, Condition, FactDefinition, Note, Row } from "../pack.ts";
import { describeCondition, phrase } from "../wording.ts";
import {
  compileCondition,
  compileFigure,
  compileRemarks,
  compileTests,
} from "./compile-conditions.ts";
import { claim, type Place, type Placed, placedItems, titleOf } from "./place.ts";
import type { BandSource, RowSource } from "./schema.ts";

interface Scope {
  facts: readonly FactDefinition[];
  notes: readonly Note[];
  bandId: string;
  bandTitle: Phrase;
}

interface PlacedRow {
  row: Row;
  place: Place;
}

export function compileBand(
  facts: readonly FactDefinition[],
  notes: readonly Note[],
  { source, place }: Placed<BandSource>,
): Band {
  const scope = { facts, notes, bandId: source.band, bandTitle: titleOf(source) };
  const rows = compileRows(scope, source.rows, place);
  checkIds(rows);
  const when = place
    .at("frequency")
    .read(() => compileTests(findFact(facts, "frequency"), source.frequency, false));
  for (const row of rows) checkReachable(when, row);
  return {
    id: source.band,
    title: scope.bandTitle,
    when,
    ...(source.ceiling && {
      ceiling: {
        figure: compileFigure(facts, source.ceiling.limit, place.at("ceiling", "limit")),
        remarks: compileRemarks(facts, source.ceiling.remarks, place.at("ceiling")),
      },
    }),
    rows: rows.map(({ row }) => row),
  };
}

function compileRows(scope: Scope, sources: RowSource[], owner: Place, parent?: Row): PlacedRow[] {
  const unnumbered = sources.filter(({ item }) => item === undefined);
  return placedItems(sources, owner.at("rows")).flatMap(({ source, place }) => {
    const letter = letterFor(unnumbered.indexOf(source));
    const id =
      source.item === undefined && parent
        ? `${parent.id}.${letter}`
        : `${scope.bandId}/${source.item ?? letter}`;
    const row = compileRow(scope, id, { source, place }, parent);
    return [{ row, place }, ...compileRows(scope, source.rows ?? [], place, row)];
  });
}

// a to z, then aa.
function letterFor(index: number): string {
  const letter = String.fromCharCode("a".charCodeAt(0) + (index % 26));
  return index < 26 ? letter : letterFor(Math.floor(index / 26) - 1) + letter;
}

function compileRow(
  scope: Scope,
  id: string,
  { source, place }: Placed<RowSource>,
  parent: Row | undefined,
): Row {
  const { facts } = scope;
  if (!source.limit && !source.rows && source.notes.length === 0) {
    throw place.error("this row sets nothing. Give it a limit, notes, or rows under it.");
  }
  checkNotes(scope, source, place);
  // A mark on a heading reaches the rows under it; a mark on a figure belongs to that figure.
  const heading = parent?.heading ? parent : undefined;
  return {
    id,
    ancestors: parent ? [...parent.ancestors, parent.id] : [],
    name: titleOf(source),
    citation: citationOf(scope, source, parent),
    when: compileCondition(facts, source, place, parent?.when),
    ...(source.limit && { figure: compileFigure(facts, source.limit, place.at("limit")) }),
    heading: !source.limit && source.rows !== undefined,
    notes: [...new Set([...(heading?.notes ?? []), ...source.notes])],
    doubtfulNotes: [...(heading?.doubtfulNotes ?? []), ...source.doubtfulNotes],
    overrules: [
      ...(heading?.overrules ?? []),
      ...source.overrules.map((item) => `${scope.bandId}/${item}`),
    ],
    remarks: [...(heading?.remarks ?? []), ...compileRemarks(facts, source.remarks, place)],
  };
}

function citationOf({ bandTitle }: Scope, source: RowSource, parent: Row | undefined): Phrase {
  const name = titleOf(source);
  return phrase((language) => {
    if (source.item !== undefined) {
      const item = `${{ en: "item", ru: "п." }[language]} ${source.item}`;
      return `${bandTitle[language]}, ${item}: ${name[language]}`;
    }
    return `${parent ? `${parent.citation[language]};` : `${bandTitle[language]}:`} ${name[language]}`;
  });
}

function checkNotes({ notes }: Scope, source: RowSource, place: Place): void {
  for (const key of ["notes", "doubtfulNotes"] as const) {
    const unknown = source[key].find((cited) => !notes.some(({ number }) => number === cited));
    if (unknown !== undefined) throw place.at(key).error(`there is no note ${unknown}.`);
  }
}

// A row that can never fit leaves its transmitters to a looser one.
function checkReachable(bandWhen: Condition, { row, place }: PlacedRow): void {
  const ranges = [...bandWhen, ...row.when].filter(({ kind }) => kind === "intervals");
  for (const { fact } of ranges) {
    const tests = ranges.filter((test) => test.fact === fact);
    if (numberProbes(tests).some((probe) => tests.every((test) => passes(test, probe)))) continue;
    throw place.error(`this row can never apply: it needs ${describeCondition(tests)}.`);
  }
}

function checkIds(rows: readonly PlacedRow[]): void {
  const ids = new Set<string>();
  for (const { row, place } of rows) claim(ids, row.id, place);
  for (const { row, place } of rows) {
    const unknown = row.overrules.find((id) => !ids.has(id));
    if (unknown) throw place.at("overrules").error(`there is no row ${unknown}.`);
  }
}
