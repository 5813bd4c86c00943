import { type Phrase, type Remark, remark } from "../common/language.ts";
import { isOrdinary, mayHold, passes } from "./conditions.ts";
import type { Decision } from "./decide.ts";
import { answerOf, clausesOf, distinctBy, explore, numberProbes } from "./explore.ts";
import { findFact, isNames, namesOf, type Value, type Values, withKindsUnder } from "./facts.ts";
import type { Condition, Row, RulePack, Test } from "./pack.ts";
import { describeAnswer } from "./wording.ts";

/** Facts that were left unsaid, and the transmitter with them. */
interface Supposition {
  words: string;
  values: Values;
}

/** Tells of the unstated features, technologies and dates that would change the limit. */
export function alternatives(
  pack: RulePack,
  rows: readonly Row[],
  values: Values,
  decision: Decision,
): Remark[] {
  const conditions = rows.flatMap((row) => [
    row.when,
    ...clausesOf(pack, row).map((clause) => [...row.when, ...clause.when]),
  ]);
  const suppositions = [
    ...conditions.flatMap((condition) => suppose(pack, condition, values)),
    ...narrowerStations(pack, values),
  ];
  return distinctBy(suppositions, ({ words }) => words).flatMap((supposition) => {
    const { decisions, missing } = explore(pack, rows, supposition.values);
    if (decisions.every((other) => answerOf(other) === answerOf(decision))) return [];
    return remark("would-change", describeChange(supposition.words, decisions[0], missing));
  });
}

// What it would take to meet the condition, or to fall under one of its exceptions.
function suppose(pack: RulePack, condition: Condition, values: Values): Supposition[] {
  const isUnsaid = ({ fact }: Test): boolean =>
    isOrdinary(pack, fact) && (!values.has(fact) || findFact(pack.facts, fact).kind === "set");
  const settled = condition.filter((test) => !isUnsaid(test));
  if (!mayHold(pack, settled, values)) return [];
  const unmet = condition.filter(
    (test) => isUnsaid(test) && !passes({ ...test, negated: false }, values.get(test.fact)),
  );
  const required = unmet.filter((test) => !test.negated);
  const exceptions = unmet.filter((test) => test.negated).map((test) => [test]);
  return [required, ...exceptions]
    .filter((tests) => tests.length > 0)
    .map((tests) => ({
      words: tests.map(({ fact, text }) => `${fact} ${text}`).join(" + "),
      values: new Map(tests.reduce(withTestMet, new Map(values))),
    }));
}

function withTestMet(values: Map<string, Value>, test: Test): Map<string, Value> {
  const probes: Value[] = test.kind === "names" ? [test.names.slice(0, 1)] : numberProbes([test]);
  const value = probes.find((probe) => passes({ ...test, negated: false }, probe));
  if (value === undefined) return values;
  return values.set(test.fact, isNames(value) ? [...namesOf(values, test.fact), ...value] : value);
}

// Someone who names only the broadest class may not know that the table goes further.
function narrowerStations(pack: RulePack, values: Values): Supposition[] {
  const fact = pack.facts.find(({ name }) => name === "station");
  const station = fact?.values.find(({ name }) => name === namesOf(values, "station")[0]);
  if (!fact || !station || station.parent !== undefined) return [];
  return withKindsUnder(fact, station.name)
    .slice(1)
    .map((kind) => ({ words: `station ${kind}`, values: new Map(values).set("station", [kind]) }));
}

function describeChange(words: string, other: Decision | undefined, missing: string[]): Phrase {
  if (missing.length > 0) {
    return {
      en: `With ${words}, the limit would depend on ${missing.join(", ")}.`,
      ru: `При ${words} норма зависела бы от ${missing.join(", ")}.`,
    };
  }
  const answer = other ? describeAnswer(other.hz) : { en: "no limit", ru: "отсутствие нормы" };
  return {
    en: `With ${words}, the table gives ${answer.en}.`,
    ru: `При ${words} из таблицы следует ${answer.ru}.`,
  };
}
