import { type Language, type Phrase, remark } from "../common/language.ts";
import type { FrequencyRange } from "../limits/limit.ts";
import { Decimal } from "../quantity/decimal.ts";
import { formatFrequency, formatHz, roundAgainst, roundError } from "../quantity/format.ts";
import type { Reason } from "../result/evidence.ts";
import type { Criterion, PointPlan } from "../result/result.ts";

/** What a fit measurement found. */
export interface Findings {
  n: number;
  sumOfAbsoluteHz: Decimal;
  worstHz: Decimal;
  errorHz: Decimal;
  uncertaintyHz: Decimal;
  emission?: FrequencyRange;
  /** A watch whose last reading is beyond the limit. */
  endsBeyondLimit: boolean;
}

const NEVER_SETTLED: Reason = remark("over-limit", {
  en: "The transmitter is beyond the limit at the end of the watch.",
  ru: "К концу наблюдения частота передатчика вне нормы.",
});

const CRITERIA: Record<Criterion, Phrase> = {
  mean: { en: "The mean absolute deviation", ru: "Среднее отклонение Δf_ср" },
  every: { en: "The largest deviation", ru: "Наибольшее отклонение" },
};

const ALLOCATION_UNCHECKED: Reason = remark("allocation-unchecked", {
  en: "The emission must stay inside its allocated band, and its edges were not measured. Use an analyzer with method: centre.",
  ru: "Излучение должно оставаться в выделенной полосе, но его границы не измерены. Нужен анализатор спектра и method: centre.",
});

/** Every way in which the transmitter misses its requirements, or cannot be told to meet them. */
export function conformityReasons(plan: PointPlan, findings: Findings): Reason[] {
  const tolerance =
    toleranceReason(plan, findings) ?? (findings.endsBeyondLimit ? NEVER_SETTLED : undefined);
  return [tolerance, allocationReason(plan, findings)].filter((reason) => reason !== undefined);
}

function toleranceReason(plan: PointPlan, findings: Findings): Reason | undefined {
  const limitHz = plan.limit.hz;
  if (limitHz === null) return undefined;
  // The mean is compared as a sum, so that no division rounds it across the limit.
  const count = plan.criterion === "mean" ? findings.n : 1;
  const totalHz = plan.criterion === "mean" ? findings.sumOfAbsoluteHz : findings.worstHz;
  const excessHz = totalHz.minus(new Decimal(limitHz).times(count));
  const guardHz = findings.uncertaintyHz;

  const subject = CRITERIA[plan.criterion];
  const shown = (language: Language): string => {
    const places = roundError(findings.errorHz).decimalPlaces();
    return formatHz(new Decimal(roundAgainst(totalHz.div(count), limitHz, places)), language);
  };
  if (plan.decision === "guarded" && excessHz.abs().lte(guardHz.times(count))) {
    return remark("guard-band", {
      en: `${subject.en}, ${shown("en")}, is within U = ${formatHz(roundError(guardHz))} of the limit, ${formatHz(limitHz)}.`,
      ru: `${subject.ru} ${shown("ru")} отличается от нормы ${formatHz(limitHz, "ru")} не более чем на U = ${formatHz(roundError(guardHz), "ru")}.`,
    });
  }
  if (excessHz.lte(0)) return undefined;
  return remark("over-limit", {
    en: `${subject.en}, ${shown("en")}, exceeds the limit, ${formatHz(limitHz)}.`,
    ru: `${subject.ru} ${shown("ru")} превышает норму ${formatHz(limitHz, "ru")}.`,
  });
}

/** §1.6 caps no error for a band edge, so an edge always keeps the error as its guard band. */
function allocationReason({ limit }: PointPlan, findings: Findings): Reason | undefined {
  const { allocation } = limit;
  const { emission, errorHz } = findings;
  if (allocation === undefined && limit.hz !== null) return undefined;
  if (allocation === undefined || emission === undefined) return ALLOCATION_UNCHECKED;

  const marginHz = Decimal.min(
    new Decimal(emission.lowHz).minus(allocation.lowHz),
    new Decimal(allocation.highHz).minus(emission.highHz),
  );
  if (marginHz.gte(errorHz)) return undefined;
  const en = `The emission, ${formatRange(emission, "en")},`;
  const ru = `Излучение ${formatRange(emission, "ru")}`;
  if (marginHz.lt(errorHz.negated())) {
    return remark("over-limit", {
      en: `${en} reaches outside the allocated band, ${formatRange(allocation, "en")}.`,
      ru: `${ru} выходит за выделенную полосу ${formatRange(allocation, "ru")}.`,
    });
  }
  return remark("guard-band", {
    en: `${en} is within the measurement error of an edge of the allocated band, ${formatRange(allocation, "en")}.`,
    ru: `${ru} отстоит от границы выделенной полосы ${formatRange(allocation, "ru")} менее чем на погрешность измерения.`,
  });
}

function formatRange({ lowHz, highHz }: FrequencyRange, language: Language): string {
  return `${formatFrequency(lowHz, language)} – ${formatFrequency(highHz, language)}`;
}
