import { InputError } from "../../common/errors.ts";
import { Decimal } from "../../quantity/decimal.ts";
import { parsePositiveQuantity, parseTolerance } from "../../quantity/parse.ts";
import { parseDay } from "../dates.ts";
import { parseEmission } from "../emission.ts";
import { findFact, findValue, withKindsUnder } from "../facts.ts";
import type {
  Condition,
  Edge,
  FactDefinition,
  Figure,
  Interval,
  PackRemark,
  Term,
  Test,
} from "../pack.ts";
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

function compileTests(fact: FactDefinition, texts: string[], negated: boolean): Test[] {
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
      const read = (text: string): Decimal =>
        kind === "date" ? parseDay(text) : parsePositiveQuantity(text, kind);
      const intervals = texts.map((text) => parseInterval(text, read));
      return [{ ...common, kind: "intervals", intervals }];
    }
  }
}

function classPattern(fact: FactDefinition, text: string): string {
  const group = fact.values.find(({ name }) => name === text);
  return group?.classes ?? parseEmission(text).emissionClass;
}

function parseInterval(text: string, read: (text: string) => Decimal): Interval {
  const edge = (value: string, included: boolean): Edge => ({
    value: read(value).toFixed(),
    included,
  });
  const [, upperWord, upper] = /^(up to|below|before) (.+)$/.exec(text) ?? [];
  if (upper) return { high: edge(upper, upperWord === "up to") };
  const [, lowWord, low = text, below, high] =
    /^(?:(from|over) )?(.+?)(?: to (below )?(.+))?$/.exec(text) ?? [];
  const lowEdge = edge(low, lowWord !== "over");
  if (high === undefined) return lowWord ? { low: lowEdge } : { low: lowEdge, high: lowEdge };
  const highEdge = edge(high, below === undefined);
  if (new Decimal(lowEdge.value).gte(highEdge.value)) {
    throw new InputError("bad-rules", `"${text}" runs backwards. Put the lower edge first.`);
  }
  // A bare lower edge would be read as hertz or watts, and widen the range unnoticed.
  if (/\d$/.test(low) && /\p{L}$/u.test(high)) {
    throw new InputError("bad-rules", `"${text}" needs a unit at both edges.`);
  }
  return { low: lowEdge, high: highEdge };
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
