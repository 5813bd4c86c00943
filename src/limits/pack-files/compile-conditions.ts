import { InputError } from "../../common/errors.ts";
import { parseTolerance } from "../../quantity/parse.ts";
import { parseEmission } from "../emission.ts";
import { findFact, findValue, withKindsUnder } from "../facts.ts";
import type { Condition, FactDefinition, Figure, PackRemark, Term, Test } from "../pack.ts";
import { compileRange } from "./compile-range.ts";
import { type Place, titleOf } from "./place.ts";
import type { ConditionSource, RemarkSource } from "./schema.ts";

type Vocabulary = readonly FactDefinition[];

/** Remarks may also depend on the day of the measurement. */
const MEASURED: FactDefinition = {
  name: "measured",
  kind: "date",
  title: { en: "day of the measurement", ru: "дата измерения" },
  unstated: "ordinary",
  values: [],
};

const ANY = "any";

/** The tests of `when` and `unless`, added to those of the rows above. */
export function compileCondition(
  facts: Vocabulary,
  source: ConditionSource,
  place: Place,
  inherited: Condition = [],
): Condition {
  const own = (["when", "unless"] as const).flatMap((key) =>
    Object.entries(source[key]).flatMap(([name, texts]) =>
      place.at(key, name).read(() => compileTests(findFact(facts, name), texts, key === "unless")),
    ),
  );
  // A row that names its own kind of station, or any, replaces the kind named above it.
  const isReplaced = ({ fact, negated }: Test): boolean =>
    !negated && Object.hasOwn(source.when, fact) && findFact(facts, fact).kind === "choice";
  return [...inherited.filter((test) => !isReplaced(test)), ...own];
}

export function compileTests(fact: FactDefinition, texts: string[], negated: boolean): Test[] {
  const common = { fact: fact.name, negated, text: texts.join(" | ") };
  switch (fact.kind) {
    case "set":
      return texts
        .map((text) => findValue(fact, text))
        .map((name) => ({ ...common, text: name, kind: "names", names: [name] }));
    case "choice": {
      if (!negated && common.text === ANY) return [];
      const names = texts.flatMap((text) => withKindsUnder(fact, findValue(fact, text)));
      return [{ ...common, kind: "names", names }];
    }
    case "emission": {
      const patterns = texts.map((text) => classPattern(fact, text));
      return [{ ...common, kind: "classes", pattern: `^(?:${patterns.join("|")})$` }];
    }
    case "range":
      throw new InputError("bad-rules", "cannot be tested: use insideAllocation in a note.");
    default: {
      const { kind } = fact;
      const intervals = texts.map((text) => compileRange(text, kind));
      return [{ ...common, kind: "intervals", intervals }];
    }
  }
}

function classPattern(fact: FactDefinition, text: string): string {
  const group = fact.values.find(({ name }) => name.toLowerCase() === text.toLowerCase());
  return group?.classes ?? parseEmission(text).emissionClass;
}

export function compileFigure(facts: Vocabulary, texts: readonly string[], place: Place): Figure {
  return texts.map((text) => place.read(() => compileTerm(facts, text)));
}

function compileTerm(facts: Vocabulary, text: string): Term {
  const [, share, of] = /^(.+%) of (\S+)$/.exec(text) ?? [];
  const { kind, value } = parseTolerance(share ?? text, "limit");
  if (kind === "absolute") return { kind: "hz", value: value.toFixed() };
  if (of === undefined) return { kind: "ppm", value: value.times(1e6).toFixed() };
  const fact = findFact(facts, of);
  if (fact.kind !== "frequency" || fact.unstated === "ordinary") {
    throw new InputError("bad-rules", `${of} must be a fact in hertz that is asked for.`);
  }
  return { kind: "percent", value: value.times(100).toFixed(), of };
}

export function compileRemarks(
  facts: Vocabulary,
  sources: readonly RemarkSource[],
  owner: Place,
): PackRemark[] {
  return sources.map((source, index) => ({
    kind: source.kind,
    code: source.code,
    when: compileCondition([...facts, MEASURED], source, owner.at("remarks", index)),
    text: titleOf(source),
  }));
}
