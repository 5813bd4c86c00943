import type { InputError } from "../common/errors.ts";
import { refusal } from "../common/refusal.ts";
import type { Decimal } from "../quantity/decimal.ts";
import { formatFrequency } from "../quantity/format.ts";
import { holds, isOpen, mustHold, passes } from "./conditions.ts";
import { numberProbes } from "./explore.ts";
import { findFact, namesOf, type Values, withKindsUnder } from "./facts.ts";
import type { Row, RulePack } from "./pack.ts";
import { describeCondition, describeFigure, phrase } from "./wording.ts";

const NEAREST_ROW_COUNT = 4;

export function missingFacts(pack: RulePack, missing: string[]): InputError {
  const list = phrase((language) =>
    missing
      .map((name) => {
        const { title, kind, values } = findFact(pack.facts, name);
        const choices = kind === "choice" ? `: ${values.map((v) => v.name).join(", ")}` : "";
        return `\n  ${name} (${title[language]}${choices})`;
      })
      .join(""),
  );
  const text = {
    en: `The limit depends on facts that are not stated. Add, as flags or in the profile:${list.en}`,
    ru: `Норма зависит от сведений, которые не указаны. Задайте флагами или в профиле:${list.ru}`,
  };
  return refusal("missing-facts", text, { missing });
}

export function noLimit(pack: RulePack, values: Values, frequencyHz: Decimal): InputError {
  const gaps = pack.remarks.filter(
    ({ kind, when }) => kind === "gap" && mustHold(pack, when, values),
  );
  const rows = nearestRows(pack, values, frequencyHz);
  const at = phrase((language) => formatFrequency(frequencyHz, language));
  const opening = {
    en: `${pack.stamp.title} sets no limit for this transmitter at ${at.en}. That is a gap in the table, not a permission: check the facts, or state a limit of your own ("limit" in a profile).`,
    ru: `${pack.stamp.titleRu}: для этого передатчика на частоте ${at.ru} нормы нет. Это пробел в таблице, а не разрешение: проверьте сведения или задайте свою норму («limit» в профиле).`,
  };
  const text = phrase((language) =>
    [
      opening[language],
      ...gaps.map((gap) => gap.text[language]),
      { en: "Nearest rows:", ru: "Ближайшие строки:" }[language],
      ...rows.map((row) => `  ${row.citation[language]} [${describeCondition(row.when)}]`),
    ].join("\n"),
  );
  const nearest = rows.map(({ id, citation, figure }) => ({
    rowId: id,
    row: citation.en,
    rowRu: citation.ru,
    figure: figure && describeFigure(figure, "en"),
  }));
  return refusal("no-limit", text, { nearest });
}

// Rows for this kind of station come first; then the nearest band, the fewest misses, the most hits.
function nearestRows(pack: RulePack, values: Values, frequencyHz: Decimal): Row[] {
  const ranked = pack.bands.flatMap((band) => {
    const distances = numberProbes(band.when).map((edge) => edge.minus(frequencyHz).abs());
    const bandDistance = holds(band.when, values)
      ? 0
      : Math.min(...distances.map((distance) => distance.toNumber() + 1));
    return band.rows
      .filter((row) => !row.heading)
      .map((row) => ({ row, bandDistance, ...misses(pack, row, values) }));
  });
  ranked.sort(
    (a, b) =>
      a.stranger - b.stranger ||
      a.bandDistance - b.bandDistance ||
      a.count - b.count ||
      b.hits - a.hits,
  );
  return ranked.slice(0, NEAREST_ROW_COUNT).map(({ row }) => row);
}

function misses(
  pack: RulePack,
  row: Row,
  values: Values,
): { stranger: number; count: number; hits: number } {
  const failed = row.when.filter(
    (test) => !isOpen(pack, test.fact, values) && !passes(test, values.get(test.fact)),
  );
  const kinds = namesOf(values, "station").flatMap((station) =>
    withKindsUnder(findFact(pack.facts, "station"), station),
  );
  const stationTests = row.when.filter((test) => test.fact === "station");
  const isKin = stationTests.length > 0 && stationTests.every((test) => passes(test, kinds));
  const hits = row.when.filter((test) => !test.negated && passes(test, values.get(test.fact)));
  return { stranger: isKin ? 0 : 1, count: failed.length, hits: hits.length };
}
