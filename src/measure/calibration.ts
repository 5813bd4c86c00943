import { type Phrase, remark } from "../common/language.ts";
import type { ReferenceSettings } from "../config/settings.ts";
import type { Decimal } from "../quantity/decimal.ts";
import { roundError } from "../quantity/format.ts";
import { type Tolerance, toleranceHz } from "../quantity/parse.ts";
import type { Calibration, ErrorTerm, Reason } from "../result/evidence.ts";

const DAY_MS = 86_400_000;
const DAYS_PER_YEAR = 365.25;

const ROLE_NAMES = {
  counter: { en: "counter", ru: "частотомер" },
  analyzer: { en: "analyzer", ru: "анализатор спектра" },
  reference: { en: "reference", ru: "опорный генератор" },
} as const satisfies Record<string, Phrase>;

/** Days are UTC days, so that a run is judged alike wherever it is replayed. */
export function calibrationFault(
  role: keyof typeof ROLE_NAMES,
  calibration: Calibration | undefined,
  measuredAt: Date,
): Reason | undefined {
  const due = calibration?.due;
  if (due === undefined || measuredAt.toISOString().slice(0, 10) <= due) return undefined;
  const name = ROLE_NAMES[role];
  return remark("calibration-expired", {
    en: `The calibration of the ${name.en} ended on ${due}. Have it calibrated, and update the bench file.`,
    ru: `Срок поверки истёк ${due}: ${name.ru}. Выполните поверку и обновите файл стенда.`,
  });
}

/** The reference's share of the error at this frequency, or null if its accuracy is not stated. */
export function referenceErrorTerms(
  { accuracy, agingPerYear, calibration }: ReferenceSettings,
  frequencyHz: Decimal,
  measuredAt: Date,
): ErrorTerm[] | null {
  if (accuracy === undefined) return null;
  const terms = [
    {
      name: "reference accuracy",
      nameRu: "погрешность опорной частоты",
      hz: frequencyHz.times(accuracy).toFixed(),
    },
  ];
  if (agingPerYear && calibration?.date) {
    const days = Math.ceil(Math.abs(measuredAt.getTime() - Date.parse(calibration.date)) / DAY_MS);
    const agingHz = frequencyHz.times(agingPerYear).times(days).div(DAYS_PER_YEAR);
    terms.push({
      name: "reference aging since calibration",
      nameRu: "уход опорной частоты после поверки",
      hz: roundError(agingHz, 6).toFixed(),
    });
  }
  return terms;
}

export function certificateTerm(error: Tolerance, frequencyHz: Decimal): ErrorTerm {
  return {
    name: "instrument error, by its certificate",
    nameRu: "погрешность прибора по свидетельству",
    hz: toleranceHz(error, frequencyHz).toFixed(),
  };
}
