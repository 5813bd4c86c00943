import { remark } from "../common/language.ts";
import type { Bench } from "../config/settings.ts";
import { expectedHz } from "../judge/assessment.ts";
import { calibrationFault, certificateTerm, referenceErrorTerms } from "../measure/calibration.ts";
import { type Tolerance, toleranceHz } from "../quantity/parse.ts";
import type { PointEvent } from "../result/evidence.ts";
import type { PointPlan } from "../result/result.ts";

const REFERENCE_ONLY = remark("instrument-error-unknown", {
  en: "The error is the reference's alone. State the instrument's share as \"error\" in the bench file, or with --error.",
  ru: "Учтена только погрешность опорной частоты. Укажите погрешность прибора в поле «error» файла стенда или через --error.",
});

export function statedError(error: Tolerance, plan: PointPlan): PointEvent[] {
  const hz = toleranceHz(error, expectedHz(plan)).toFixed();
  return [
    {
      kind: "error-terms",
      terms: [{ name: "stated by the user", nameRu: "указана пользователем", hz }],
    },
  ];
}

/** What a bench file says of the error, with no instrument asked. A log has no date, so `now` serves. */
export function benchError(
  { reference, counter, analyzer }: Bench,
  plan: PointPlan,
  now: Date,
): PointEvent[] {
  const meter = counter ?? analyzer;
  const terms = referenceErrorTerms(reference, expectedHz(plan), now);
  const faults = [
    calibrationFault("reference", reference.calibration, now),
    calibrationFault(counter ? "counter" : "analyzer", meter?.calibration, now),
  ].flatMap((reason): PointEvent[] => (reason ? [{ kind: "fault", reason }] : []));
  if (!terms) return faults;
  const share: PointEvent = meter?.error
    ? { kind: "error-terms", terms: [certificateTerm(meter.error, expectedHz(plan))] }
    : { kind: "warning", warning: REFERENCE_ONLY };
  return [...faults, { kind: "error-terms", terms }, share];
}
