import type { Decimal } from "../quantity/decimal.ts";
import { isNames, type Value, type Values } from "./facts.ts";
import type { Condition, Interval, RulePack, Test } from "./pack.ts";

export function passes(test: Test, value: Value | undefined): boolean {
  return (value !== undefined && matches(test, value)) !== test.negated;
}

function matches(test: Test, value: Value): boolean {
  if (!isNames(value)) {
    return test.kind === "intervals" && test.intervals.some((range) => contains(range, value));
  }
  if (test.kind === "classes") return value.some((name) => new RegExp(test.pattern).test(name));
  return test.kind === "names" && value.some((name) => test.names.includes(name));
}

function contains({ low, high }: Interval, value: Decimal): boolean {
  const aboveLow = !low || (low.included ? value.gte(low.value) : value.gt(low.value));
  return aboveLow && (!high || (high.included ? value.lte(high.value) : value.lt(high.value)));
}

/** An unstated fact is taken not to hold. */
export function holds(condition: Condition, values: Values): boolean {
  return condition.every((test) => passes(test, values.get(test.fact)));
}

/** Whether nothing that was stated rules the condition out. */
export function mayHold(pack: RulePack, condition: Condition, values: Values): boolean {
  return condition.every(
    (test) => isOpen(pack, test.fact, values) || passes(test, values.get(test.fact)),
  );
}

/** Whether the condition holds whatever the open facts turn out to be. */
export function mustHold(pack: RulePack, condition: Condition, values: Values): boolean {
  return holds(condition, values) && !condition.some((test) => isOpen(pack, test.fact, values));
}

/** An open fact is unstated and may not be guessed. */
export function isOpen(pack: RulePack, fact: string, values: Values): boolean {
  return !values.has(fact) && !isOrdinary(pack, fact) && pack.facts.some((f) => f.name === fact);
}

export function isOrdinary(pack: RulePack, fact: string): boolean {
  return pack.facts.some(({ name, unstated }) => name === fact && unstated === "ordinary");
}
