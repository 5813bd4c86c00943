import { InputError } from "../common/errors.ts";
import type { Phrase } from "../common/language.ts";
import { ledBy, refusal } from "../common/refusal.ts";
import { didYouMean, nearest } from "../common/suggest.ts";
import type { Decimal } from "../quantity/decimal.ts";
import { parsePositiveQuantity, splitQuantity } from "../quantity/parse.ts";
import { parseDay } from "./dates.ts";
import { parseEmission } from "./emission.ts";
import type { Facts, FrequencyRange } from "./limit.ts";
import type { FactDefinition, FactKind, RulePack } from "./pack.ts";

const MAX_FACT_LENGTH = 200;
const NARROWEST_CHANNEL_HZ = 100;

/** A number, or names: one choice, one emission class, or the members of a set. */
export type Value = Decimal | readonly string[];

export type Values = ReadonlyMap<string, Value>;

/** Facts once they are read. */
export interface Transmitter {
  values: Map<string, Value>;
  allocation?: FrequencyRange;
  /** The necessary bandwidth that the emission's designator gives. */
  designatedBandwidthHz?: Decimal;
}

export interface FactDescription {
  name: string;
  kind: FactKind;
  title: Phrase;
  unstated: FactDefinition["unstated"];
  values: { name: string; title: Phrase; parent?: string }[];
}

/** Every fact that a pack knows, with the values to choose from. */
export function describeFacts(pack: RulePack): FactDescription[] {
  return pack.facts.map((fact) => ({
    ...fact,
    values: fact.kind === "emission" ? [] : fact.values,
  }));
}

/** Throws for an unknown fact or a bad value; `details.fact` names it. */
export function readFacts(pack: RulePack, facts: Facts): Transmitter {
  const transmitter: Transmitter = { values: new Map() };
  for (const [name, typed] of Object.entries(facts)) {
    if (typed === undefined) continue;
    const fact = findFact(pack.facts, name);
    try {
      readFact(transmitter, fact, typed);
    } catch (error) {
      throw error instanceof InputError ? ledBy(name, error, { fact: name }) : error;
    }
  }
  const { values, designatedBandwidthHz } = transmitter;
  if (designatedBandwidthHz && !values.has("bandwidth")) {
    values.set("bandwidth", designatedBandwidthHz);
  }
  return transmitter;
}

export function numberOf(values: Values, fact: string): Decimal | undefined {
  const value = values.get(fact);
  return value === undefined || isNames(value) ? undefined : value;
}

export function namesOf(values: Values, fact: string): readonly string[] {
  const value = values.get(fact);
  return value !== undefined && isNames(value) ? value : [];
}

export function isNames(value: Value): value is readonly string[] {
  return Array.isArray(value);
}

export function findFact(facts: readonly FactDefinition[], name: string): FactDefinition {
  const fact = facts.find((known) => known.name === name);
  if (fact) return fact;
  const names = facts.map((known) => known.name);
  const problem = { en: "is not a fact of this rule pack", ru: "— такого сведения в нормах нет" };
  throw unknownName("unknown-fact", problem, name, names, { fact: name });
}

/** The pack's own spelling of a choice or of a member of a set. */
export function findValue(fact: FactDefinition, typed: string): string {
  const names = fact.values.map(({ name }) => name);
  const name = names.find((known) => known.toLowerCase() === typed.trim().toLowerCase());
  if (name !== undefined) return name;
  const problem = { en: "is not a known value", ru: "— неизвестное значение" };
  throw unknownName("bad-fact", problem, typed, names);
}

/** A choice and every kind under it. */
export function withKindsUnder(fact: FactDefinition, name: string): string[] {
  const children = fact.values.filter(({ parent }) => parent === name);
  return [name, ...children.flatMap((child) => withKindsUnder(fact, child.name))];
}

function unknownName(
  code: string,
  problem: Phrase,
  typed: string,
  names: string[],
  details: Record<string, unknown> = {},
): InputError {
  const shown = typed.slice(0, MAX_FACT_LENGTH);
  const suggestion = nearest(shown.toLowerCase(), names);
  const [quoted, guess, known] = [JSON.stringify(shown), didYouMean(suggestion), names.join(", ")];
  const text = {
    en: `${quoted} ${problem.en}.${guess.en} Known: ${known}.`,
    ru: `${quoted} ${problem.ru}.${guess.ru} Допустимы: ${known}.`,
  };
  return refusal(code, text, { ...details, suggestion });
}

function readFact(into: Transmitter, fact: FactDefinition, typed: unknown): void {
  const texts = textsOf(fact, typed);
  const [text = ""] = texts;
  switch (fact.kind) {
    case "set":
    case "choice":
      into.values.set(
        fact.name,
        texts.map((name) => findValue(fact, name)),
      );
      break;
    case "emission": {
      const { emissionClass, bandwidthHz } = parseEmission(text);
      into.values.set(fact.name, [emissionClass]);
      into.designatedBandwidthHz = bandwidthHz;
      break;
    }
    case "range":
      into.allocation = parseRange(text);
      break;
    case "date":
      into.values.set(fact.name, parseDay(text));
      break;
    default:
      if (fact.name === "spacing") refuseBareKilohertz(text);
      into.values.set(fact.name, parsePositiveQuantity(text, fact.kind));
  }
}

// Read as hertz, "12.5" would miss the row for 12.5 kHz channels and fall to a looser one.
function refuseBareKilohertz(text: string): void {
  const { value, unit } = splitQuantity(text);
  if (unit !== "" || value.lte(0) || value.gte(NARROWEST_CHANNEL_HZ)) return;
  throw refusal("bad-quantity", {
    en: `a bare ${value} would be in hertz. Add the unit, as in ${value} kHz.`,
    ru: `число ${value} без единицы означало бы герцы. Добавьте единицу, например ${value} кГц.`,
  });
}

function textsOf(fact: FactDefinition, typed: unknown): string[] {
  const texts: unknown[] = [typed].flat();
  const isText = (text: unknown): text is string =>
    typeof text === "string" && text.length <= MAX_FACT_LENGTH;
  if (!texts.every(isText)) {
    throw new InputError("bad-fact", `give a text of at most ${MAX_FACT_LENGTH} characters.`);
  }
  if (fact.kind === "set") return texts.flatMap((text) => text.split(","));
  if (texts.length !== 1) throw new InputError("bad-fact", "give one value, not a list.");
  return texts;
}

function parseRange(text: string): FrequencyRange {
  const [low, high, ...rest] = text.split(/\.\.|…|–|—|(?<![eE])-/);
  if (low && high && rest.length === 0) {
    // In 1215..1400 MHz the unit serves both ends.
    const lowUnit = splitQuantity(low).unit === "" ? splitQuantity(high).unit : "";
    const lowHz = parsePositiveQuantity(low + lowUnit, "frequency");
    const highHz = parsePositiveQuantity(high, "frequency");
    if (lowHz.lt(highHz)) return { lowHz: lowHz.toFixed(), highHz: highHz.toFixed() };
  }
  const quoted = JSON.stringify(text);
  throw refusal("bad-fact", {
    en: `${quoted} is not a band: write its lower edge, then its upper one, as in 1215MHz..1400MHz.`,
    ru: `${quoted} — не полоса частот: напишите нижнюю границу, затем верхнюю: 1215МГц..1400МГц.`,
  });
}
