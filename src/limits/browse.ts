import { InputError } from "../common/errors.ts";
import { holds } from "./conditions.ts";
import { findFact, namesOf, readFacts, withKindsUnder } from "./facts.ts";
import type { RulePackStamp } from "./limit.ts";
import type { Band, Row, RulePack } from "./pack.ts";
import { describeCondition, describeFigure } from "./wording.ts";

export interface RowFilter {
  band?: string;
  frequency?: string;
  station?: string;
  search?: string;
}

/** The bands and rows that pass the filter, each row with the headings above it. */
export function browseRows(pack: RulePack, filter: RowFilter): Band[] {
  const { values } = readFacts(pack, { frequency: filter.frequency, station: filter.station });
  const kinds = namesOf(values, "station").flatMap((station) =>
    withKindsUnder(findFact(pack.facts, "station"), station),
  );
  const isWanted = (row: Row): boolean =>
    (kinds.length === 0 || isForStation(row, kinds)) && mentions(row, filter.search ?? "");
  return namedBands(pack, filter.band)
    .filter((band) => !values.has("frequency") || holds(band.when, values))
    .map((band) => {
      const ids = new Set(band.rows.filter(isWanted).flatMap((row) => [row.id, ...row.ancestors]));
      return { ...band, rows: band.rows.filter((row) => ids.has(row.id)) };
    })
    .filter((band) => band.rows.length > 0);
}

function namedBands(pack: RulePack, id: string | undefined): Band[] {
  const bands = pack.bands.filter((band) => id === undefined || band.id === id);
  if (bands.length > 0) return bands;
  const known = pack.bands.map((band) => band.id).join(", ");
  const message = `There is no band ${JSON.stringify(id)}. Use --frequency, or one of ${known}.`;
  throw new InputError("unknown-band", message);
}

function isForStation(row: Row, kinds: readonly string[]): boolean {
  const tests = row.when.filter((test) => test.fact === "station");
  return kinds.some((kind) => holds(tests, new Map([["station", [kind]]])));
}

function mentions(row: Row, words: string): boolean {
  const text = [row.id, row.citation.en, row.citation.ru, describeCondition(row.when)].join("\n");
  return text.toLowerCase().includes(words.toLowerCase());
}

export interface TableDocument {
  rules: RulePackStamp;
  bands: {
    id: string;
    name: string;
    nameRu: string;
    ceiling?: string;
    rows: {
      id: string;
      name: string;
      nameRu: string;
      when: string;
      limit: string | null;
      notes: number[];
    }[];
  }[];
}

export function tableDocument(pack: RulePack, bands: readonly Band[]): TableDocument {
  return {
    rules: pack.stamp,
    bands: bands.map(({ id, title, ceiling, rows }) => ({
      id,
      name: title.en,
      nameRu: title.ru,
      ceiling: ceiling && describeFigure(ceiling.figure, "en"),
      rows: rows.map((row) => ({
        id: row.id,
        name: row.name.en,
        nameRu: row.name.ru,
        when: describeCondition(row.when),
        limit: row.figure ? describeFigure(row.figure, "en") : null,
        notes: row.notes,
      })),
    })),
  };
}
