import type { Measurement, MeasurementRequest, Meter } from "../../drivers/instrument.ts";
import { planWatch } from "../campaign/watch.ts";
import type { Remark } from "../common/language.ts";
import type { Bench, Profile } from "../config/settings.ts";
import { expectedHz } from "../judge/assessment.ts";
import { budgetReason, ERROR_UNKNOWN, totalErrorHz } from "../judge/budget.ts";
import { Decimal } from "../quantity/decimal.ts";
import type { ErrorTerm, Reason } from "../result/evidence.ts";
import type { PointPlan } from "../result/result.ts";
import { calibrationFault, certificateTerm, referenceErrorTerms } from "./calibration.ts";
import { checkInputPower } from "./input-power.ts";
import type { MeterChoice } from "./method.ts";
import { mistakenReferenceFault } from "./reference-check.ts";

export interface PointTask {
  profile: Profile;
  bench: Bench;
  plan: PointPlan;
  choice: MeterChoice;
}

/** What is known before anything is sent to the instrument, and before the transmitter is keyed. */
export interface Preflight {
  measurement: Measurement;
  /** Empty when the error is unknown. */
  errorTerms: ErrorTerm[];
  /** Any of these, or `overBudget`, forbids the measurement. */
  faults: Reason[];
  overBudget?: Reason;
  warnings: Remark[];
}

export function preflight(task: PointTask, meter: Meter, now: Date): Preflight {
  const { bench, plan, choice } = task;
  const referenceTerms = referenceErrorTerms(bench.reference, expectedHz(plan), now);
  const request = measurementRequest(task, referenceTerms ?? []);
  const measurement = plan.watchS
    ? planWatch(meter, request, new Decimal(plan.watchS))
    : meter.plan(request);
  const errorTerms = referenceTerms
    ? [...referenceTerms, ...instrumentTerms(task, measurement)]
    : [];
  const power = checkInputPower(task, measurement.maxInputW);
  const faults = [
    calibrationFault(choice.role, choice.settings.calibration, now),
    calibrationFault("reference", bench.reference.calibration, now),
    referenceTerms ? undefined : ERROR_UNKNOWN,
    power.fault,
    mistakenReferenceFault(task, measurement.settings),
  ];
  return {
    measurement,
    errorTerms,
    faults: faults.filter((fault) => fault !== undefined),
    overBudget: referenceTerms ? budgetReason(errorTerms, plan.limit) : undefined,
    warnings: power.warning ? [power.warning] : [],
  };
}

function instrumentTerms(
  { plan, choice }: PointTask,
  { errorTerms }: Measurement,
): readonly ErrorTerm[] {
  const { error } = choice.settings;
  if (!error) return errorTerms;
  const certified = certificateTerm(error, expectedHz(plan));
  return [...errorTerms.filter(({ unconfirmed }) => !unconfirmed), certified];
}

function measurementRequest(
  { profile, bench, plan, choice }: PointTask,
  referenceTerms: readonly ErrorTerm[],
): MeasurementRequest {
  const { hz, allowedErrorHz, necessaryBandwidthHz } = plan.limit;
  const { error, lock } = choice.settings;
  const certified = error ? [certificateTerm(error, expectedHz(plan))] : [];
  const spentHz = totalErrorHz([...referenceTerms, ...certified]) ?? 0;
  // A checked lock adds its own term later, and half is kept for it.
  const share = lock?.evidence === "checked" ? 0.5 : 1;
  return {
    method: choice.method,
    frequencyHz: expectedHz(plan),
    limitHz: hz === null ? null : new Decimal(hz),
    allowedErrorHz:
      allowedErrorHz === null ? null : Decimal.sub(allowedErrorHz, spentHz).times(share),
    readings: plan.requiredReadings,
    gateS: profile.measurement.gateS,
    band: profile.measurement.band,
    allocation: plan.limit.allocation,
    input: choice.settings.input,
    referenceHz: bench.reference.source === "external" ? bench.reference.frequencyHz : null,
    necessaryBandwidthHz: necessaryBandwidthHz ? new Decimal(necessaryBandwidthHz) : undefined,
  };
}
