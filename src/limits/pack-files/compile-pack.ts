import { findFact } from "../facts.ts";
import {
  allRows,
  type Clause,
  type FactDefinition,
  findRow,
  type Note,
  notesNumbered,
  type RulePack,
} from "../pack.ts";
import { DEFAULT_ERROR_SHARE } from "../stated.ts";
import { compileBand } from "./compile-bands.ts";
import { compileCondition, compileFigure, compileRemarks } from "./compile-conditions.ts";
import { compileFacts } from "./compile-facts.ts";
import { claim, type Placed, placedItems, titleOf } from "./place.ts";
import type { BandSource, ClauseSource, HeadSource, NoteSource, PartSource } from "./schema.ts";

export interface PackSources {
  head: Placed<HeadSource>;
  parts: Placed<PartSource>[];
  bands: Placed<BandSource>[];
  sha256: string;
  /** The pack that `factsFrom` or `tightens` names. */
  base?: RulePack;
}

export function compilePack(sources: PackSources): RulePack {
  const { head, base, sha256 } = sources;
  const parts = [head, ...sources.parts];
  const factSources = parts.flatMap(({ source, place }) =>
    Object.entries(source.facts).map(([name, fact]) => ({
      name,
      source: fact,
      place: place.at("facts", name),
    })),
  );
  const facts = compileFacts(factSources, base?.facts);
  const noteSources = parts.flatMap((part) =>
    placedItems(part.source.notes, part.place.at("notes")),
  );
  const bandSources = [
    ...parts.flatMap((part) => placedItems(part.source.bands, part.place.at("bands"))),
    ...sources.bands,
  ];
  checkNames(head, bandSources, noteSources);
  const notes = noteSources.map((note) => compileNote(facts, note));
  const { en, ru } = titleOf(head.source);
  const pack = {
    stamp: { id: head.source.id, title: en, titleRu: ru, version: head.source.version, sha256 },
    ...compileSettings(facts, head, base),
    facts,
    bands: bandSources.map((band) => compileBand(facts, notes, band)),
    notes,
    remarks: parts.flatMap(({ source, place }) => compileRemarks(facts, source.remarks, place)),
    ...(head.source.tightens !== undefined && { tightens: base }),
  };
  for (const note of noteSources) {
    checkModels(pack, note);
    checkCited(pack, note);
  }
  return pack;
}

function compileSettings(
  facts: readonly FactDefinition[],
  { source, place }: Placed<HeadSource>,
  base: RulePack | undefined,
): Pick<RulePack, "errorShare" | "decisiveFacts" | "narrowingFacts" | "doppler"> {
  const factNames = (key: "decisiveFacts" | "narrowingFacts"): string[] =>
    (source[key] ?? base?.[key] ?? []).map(
      (name) => place.at(key).read(() => findFact(facts, name)).name,
    );
  const doppler = source.doppler
    ? compileCondition(facts, source.doppler, place.at("doppler"))
    : base?.doppler;
  return {
    errorShare: source.errorShare ?? base?.errorShare ?? DEFAULT_ERROR_SHARE,
    decisiveFacts: factNames("decisiveFacts"),
    narrowingFacts: factNames("narrowingFacts"),
    ...(doppler && { doppler }),
  };
}

function checkNames(
  head: Placed<HeadSource>,
  bands: readonly Placed<BandSource>[],
  notes: readonly Placed<NoteSource>[],
): void {
  if (bands.length === 0) throw head.place.error("the pack has no bands. Add one under `bands`.");
  const taken = new Set<string | number>();
  for (const { source, place } of bands) claim(taken, source.band, place);
  for (const { source, place } of notes) claim(taken, source.note, place);
}

function compileNote(facts: readonly FactDefinition[], note: Placed<NoteSource>): Note {
  const { source, place } = note;
  return {
    number: source.note,
    text: titleOf(source),
    clauses: placedItems(source.clauses, place.at("clauses")).map((each) =>
      compileClause(facts, each),
    ),
    remarks: compileRemarks(facts, source.remarks, place),
  };
}

function compileClause(facts: readonly FactDefinition[], clause: Placed<ClauseSource>): Clause {
  const { source, place } = clause;
  const { limit, sameAs, insideAllocation, narrower } = source;
  const setsOwn = limit !== undefined || insideAllocation;
  if (setsOwn === (sameAs !== undefined)) {
    throw place.error("give this clause a limit or insideAllocation, or else sameAs.");
  }
  if (insideAllocation) place.at("insideAllocation").read(() => findFact(facts, "allocation"));
  return {
    when: compileCondition(facts, source, place),
    ...(limit && { figure: compileFigure(facts, limit, place.at("limit")) }),
    ...(sameAs !== undefined && { sameAs }),
    insideAllocation,
    narrower,
    remarks: compileRemarks(facts, source.remarks, place),
  };
}

// A row that is borrowed from may not borrow in turn, so references cannot loop.
function checkModels(pack: RulePack, { source, place }: Placed<NoteSource>): void {
  for (const [index, { sameAs }] of source.clauses.entries()) {
    if (sameAs === undefined) continue;
    const here = place.at("clauses", index, "sameAs");
    const model = findRow(pack, sameAs);
    if (!model?.figure) throw here.error(`there is no row ${sameAs} with a limit.`);
    const notes = notesNumbered(pack, [...model.notes, ...model.doubtfulNotes]);
    if (notes.some(({ clauses }) => clauses.some((clause) => clause.sameAs !== undefined))) {
      throw here.error(`row ${sameAs} itself cites a note with sameAs. Name the final row.`);
    }
  }
}

function checkCited(pack: RulePack, { source, place }: Placed<NoteSource>): void {
  const cited = allRows(pack).flatMap((row) => [...row.notes, ...row.doubtfulNotes]);
  if (source.clauses.length === 0 || cited.includes(source.note)) return;
  throw place.error(
    `no row cites this note, so it never applies. Add notes: [${source.note}] to one.`,
  );
}
