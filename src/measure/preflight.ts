import type { Measurement, MeasurementRequest, Meter } from "../../drivers/instrument.ts";
import { planWatch } from "../campaign/watch.ts";
import type { Remark } from "../common/language.ts";
import type { Bench, Profile } from "../config/settings.ts";
import { expectedHz } from "../judge/assessment.ts";
import { budgetReason, ERROR_UNKNOWN, totalErrorHz } from "../judge/budget.ts";
import { Decimal } from "../quantity/decimal.ts";
import type { ErrorTerm, Reason } from "../result/evidence.ts";
import type { PointPlan } from "../result/result.ts";
import { calibrationFault, referenceErrorTerms } from "./calibration.ts";
import type { MeterChoice } from "./method.ts";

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
  const errorTerms = referenceTerms ? [...referenceTerms, ...measurement.errorTerms] : [];
  const faults = [
    calibrationFault(choice.role, choice.settings.calibration, now),
    calibrationFault("reference", bench.reference.calibration, now),
    referenceTerms ? undefined : ERROR_UNKNOWN,
  ];
  return {
    measurement,
    errorTerms,
    faults: faults.filter((fault) => fault !== undefined),
    overBudget: referenceTerms ? budgetReason(errorTerms, plan.limit) : undefined,
    warnings: [],
  };
}

function measurementRequest(
  { profile, bench, plan, choice }: PointTask,
  referenceTerms: readonly ErrorTerm[],
): MeasurementRequest {
  const { hz, allowedErrorHz, necessaryBandwidthHz } = plan.limit;
  const referenceErrorHz = totalErrorHz(referenceTerms) ?? 0;
  return {
    method: choice.method,
    frequencyHz: expectedHz(plan),
    limitHz: hz === null ? null : new Decimal(hz),
    allowedErrorHz: allowedErrorHz === null ? null : Decimal.sub(allowedErrorHz, referenceErrorHz),
    readings: plan.requiredReadings,
    gateS: profile.measurement.gateS,
    band: profile.measurement.band,
    allocation: plan.limit.allocation,
    input: choice.settings.input,
    referenceHz: bench.reference.source === "external" ? bench.reference.frequencyHz : null,
    necessaryBandwidthHz: necessaryBandwidthHz ? new Decimal(necessaryBandwidthHz) : undefined,
  };
}
