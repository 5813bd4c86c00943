import { type Phrase, type Remark, remark } from "../common/language.ts";
import { isOrdinary, mayHold, passes } from "./conditions.ts";
import type { Decision } from "./decide.ts";
import { answerOf, clausesOf, distinctBy, explore, numberProbes } from "./explore.ts";
import { findFact, isNames, namesOf, type Value, type Values, withKindsUnder } from "./facts.ts";
import type { Condition, Row, RulePack, Test } from "./pack.ts";
import { describeAnswer, describeCondition } from "./wording.ts";

/** Tells of the unstated features, technologies and dates that would change the limit. */
export function alternatives(
  pack: RulePack,
  rows: readonly Row[],
  values: Values,
  decision: Decision,
): Remark[] {
  // An LTE base station entered as a fixed one falls to a far looser row, and must be told so.
  const doubtsStation = (condition: Condition): boolean =>
    namesStatedTechnology(pack, condition, values) &&
    !namesStatedTechnology(pack, decision.row.when, values);
  const suppositions = rows
    .flatMap((row) => [row.when, ...clausesOf(pack, row).map(({ when }) => [...row.when, ...when])])
    .flatMap((condition) => suppositionsFor(pack, condition, values, doubtsStation(condition)));
  const changes = distinctBy(suppositions, describeCondition).flatMap((supposed) => {
    const { decisions, missing } = explore(pack, rows, supposing(pack, supposed, values));
    if (decisions.every((other) => answerOf(other) === answerOf(decision))) return [];
    return { supposed, outcome: describeOutcome(decisions[0], missing) };
  });
  const addsNothing = (change: (typeof changes)[number]): boolean =>
    changes.some(
      (other) => other.outcome.en === change.outcome.en && isPart(other.supposed, change.supposed),
    );
  return changes
    .filter((change) => !addsNothing(change))
    .map(({ supposed, outcome }) => {
      const words = describeCondition(supposed);
      return remark("would-change", {
        en: `With [${words}], ${outcome.en}.`,
        ru: `Если указать [${words}], ${outcome.ru}.`,
      });
    });
}

function namesStatedTechnology(pack: RulePack, condition: Condition, values: Values): boolean {
  return condition.some(
    (test) =>
      pack.decisiveFacts.includes(test.fact) &&
      !test.negated &&
      passes(test, values.get(test.fact)),
  );
}

// What would have to be added to meet the condition, or to fall under one of its exceptions.
function suppositionsFor(
  pack: RulePack,
  condition: Condition,
  values: Values,
  doubtsStation: boolean,
): Condition[] {
  const isOtherStation = (test: Test): boolean =>
    doubtsStation && test.fact === "station" && !passes(test, values.get(test.fact));
  const unsaid = condition.filter((test) => isUnsaid(pack, test, values) || isOtherStation(test));
  const settled = condition.filter((test) => !unsaid.includes(test));
  if (!mayHold(pack, settled, values)) return [];
  const required = unsaid.filter((test) => !test.negated);
  const exceptions = unsaid.filter((test) => test.negated);
  return [
    distinctBy(required, (test) => describeCondition([test])),
    ...exceptions.map((test) => [{ ...test, negated: false }]),
  ].filter((supposed) => supposed.length > 0);
}

function isUnsaid(pack: RulePack, test: Test, values: Values): boolean {
  if (passes({ ...test, negated: false }, values.get(test.fact))) return false;
  const fact = findFact(pack.facts, test.fact);
  if (fact.kind === "set") return true;
  if (!values.has(fact.name)) return isOrdinary(pack, fact.name);
  // Someone who names only the broadest class may not know that the table goes further.
  const stated = fact.values.find(({ name }) => name === namesOf(values, fact.name)[0]);
  if (fact.kind !== "choice" || !stated || stated.parent !== undefined) return false;
  return passes({ ...test, negated: false }, withKindsUnder(fact, stated.name));
}

function supposing(pack: RulePack, supposed: Condition, stated: Values): Values {
  const values = new Map(stated);
  for (const test of supposed) {
    const probes: Value[] = test.kind === "names" ? [test.names.slice(0, 1)] : numberProbes([test]);
    const value = probes.find((probe) => passes(test, probe));
    if (value === undefined) continue;
    const adds = isNames(value) && findFact(pack.facts, test.fact).kind === "set";
    values.set(test.fact, adds ? [...namesOf(values, test.fact), ...value] : value);
  }
  return values;
}

function isPart(part: Condition, whole: Condition): boolean {
  const isInWhole = ({ fact, text }: Test): boolean =>
    whole.some((test) => test.fact === fact && test.text === text);
  return part.length < whole.length && part.every(isInWhole);
}

function describeOutcome(other: Decision | undefined, missing: string[]): Phrase {
  if (missing.length > 0) {
    const facts = missing.join(", ");
    return { en: `the limit depends on ${facts}`, ru: `норма зависит от ${facts}` };
  }
  if (!other) return { en: "the table has no limit", ru: "нормы в таблице нет" };
  const answer = describeAnswer(other.hz);
  return { en: `the table gives ${answer.en}`, ru: `таблица даёт ${answer.ru}` };
}
