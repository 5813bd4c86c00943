import { InputError } from "../common/errors.ts";
import { remark } from "../common/language.ts";
import { refusal } from "../common/refusal.ts";
import { Decimal } from "../quantity/decimal.ts";
import type { Facts, Limit } from "./limit.ts";
import type { RulePack } from "./pack.ts";
import { describeAnswer } from "./wording.ts";

/** Holds a company's limit against that of the norm that its pack tightens (§1.4). */
export function heldAgainstNorm(
  own: Limit,
  norm: RulePack,
  facts: Facts,
  resolveUnderNorm: (facts: Facts) => Limit,
): Limit {
  const known = Object.fromEntries(norm.facts.map(({ name }) => [name, facts[name]]));
  const required = unlessGap(() => resolveUnderNorm(known));
  if (!required) return own;
  const ownAnswer = describeAnswer(own.hz);
  const answer = describeAnswer(required.hz);
  const source = {
    en: `${norm.stamp.title} (${required.row})`,
    ru: `${norm.stamp.titleRu} (${required.rowRu})`,
  };
  if (new Decimal(own.hz ?? Infinity).gt(required.hz ?? Infinity)) {
    throw refusal("rules-too-loose", {
      en: `The limit, ${ownAnswer.en}, is looser than the ${answer.en} of ${source.en}, which this rule pack tightens. Correct its figure.`,
      ru: `Норма ${ownAnswer.ru} мягче, чем ${answer.ru}: ${source.ru}. Эти правила должны её ужесточать: исправьте значение.`,
    });
  }
  const comparison = remark("tightens-norm", {
    en: `This limit is no looser than that of ${source.en}: ${answer.en}.`,
    ru: `Эта норма не мягче, чем ${source.ru}: ${answer.ru}.`,
  });
  return {
    ...own,
    // The regulator's bands stand, whatever the company asks of itself.
    ...(required.allocation && { allocation: required.allocation }),
    ...(required.assignedBandwidthHz && { assignedBandwidthHz: required.assignedBandwidthHz }),
    doubts: [...own.doubts, ...required.doubts],
    advisories: [comparison, ...own.advisories],
  };
}

function unlessGap(resolve: () => Limit): Limit | undefined {
  try {
    return resolve();
  } catch (error) {
    if (error instanceof InputError && error.code === "no-limit") return undefined;
    throw error;
  }
}
