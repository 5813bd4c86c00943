import type { Measurement, Meter } from "../../drivers/instrument.ts";
import { type Remark, remark } from "../common/language.ts";
import { expectedHz } from "../judge/assessment.ts";
import { totalErrorHz } from "../judge/budget.ts";
import { RunningStatistics } from "../judge/statistics.ts";
import { Decimal } from "../quantity/decimal.ts";
import { formatHz, roundError } from "../quantity/format.ts";
import type { ErrorTerm, LockCheck, MeasurementSettings, Reason } from "../result/evidence.ts";
import type { PointPlan } from "../result/result.ts";
import { InstrumentError } from "../visa/resource.ts";
import type { MeterChoice } from "./method.ts";
import type { PointTask } from "./preflight.ts";

// `lock: checked`: the meter measures f_оп itself, and reads its nominal value only if it is locked.

export interface CheckRequest {
  choice: Omit<MeterChoice, "method">;
  referenceHz: Decimal;
  /** The input that has the transmitter. */
  signalInput?: number;
  /** The points that will rely on the check. */
  plans: readonly PointPlan[];
}

export interface CheckResult {
  check: LockCheck;
  /** The offset found and the check's own error, as a fraction. Absent unless it is locked. */
  bound?: Decimal;
}

const CLEAR_OF_REFERENCE = 0.1;
const CHECK_READINGS = 2;
/** The check is given this part of the error that is allowed. */
const ERROR_SHARE = 1 / 8;
/** A free-running CNT-90 has been seen only 1e-8 off. */
const FINE_RESOLUTION = new Decimal("5e-9");
/** Still tells an ordinary crystal from the reference. */
const COARSE_RESOLUTION = new Decimal("2e-8");
const LONGEST_QUICK_GATE_S = 1;
const SPARE_INPUTS = [2, 1];

const HARMONIC_ON_CHANNEL = remark("reference-harmonic", {
  en: "A harmonic of the reference falls on this channel, and could be taken for a transmitter that is silent. Feed the reference to the input through a low-pass filter.",
  ru: "Гармоника опорного сигнала попадает в этот канал и может быть принята за неработающий передатчик. Подавайте опорный сигнал на вход через ФНЧ.",
});

function statedInput({ settings }: CheckRequest["choice"]): number | undefined {
  return settings.lock?.evidence === "checked" ? settings.lock.input : undefined;
}

/** Where the reference shares the signal's input and range, it could be measured as the transmitter. */
export function mistakenReferenceFault(
  { bench, choice, plan }: PointTask,
  { input }: MeasurementSettings,
): Reason | undefined {
  if (choice.settings.lock?.evidence !== "checked") return undefined;
  const distance = expectedHz(plan).div(bench.reference.frequencyHz).minus(1).abs();
  const isShared =
    choice.role === "counter" ? input === statedInput(choice) : distance.lt(CLEAR_OF_REFERENCE);
  if (!isShared) return undefined;
  return remark("reference-unknown", {
    en: 'With "lock: checked", the reference would be where the transmitter is looked for. Use another input, or "lock: attested" with the reference off the input.',
    ru: "При «lock: checked» опорный сигнал оказался бы там же, где ищется передатчик. Выберите другой вход или «lock: attested», сняв опорный сигнал со входа.",
  });
}

/** An analyzer has the reference on its one input, and cannot tell a harmonic from a carrier. */
export function harmonicWarning({ bench, choice, plan }: PointTask): Remark | undefined {
  if (choice.settings.lock?.evidence !== "checked" || choice.role === "counter") return undefined;
  const harmonicHz = expectedHz(plan).toNearest(bench.reference.frequencyHz);
  const isOnChannel = harmonicHz
    .minus(expectedHz(plan))
    .abs()
    .lte(plan.limit.hz ?? 0);
  return isOnChannel ? HARMONIC_ON_CHANNEL : undefined;
}

export async function checkReference(
  meter: Meter,
  request: CheckRequest,
  stage: LockCheck["stage"],
  signal: AbortSignal,
): Promise<CheckResult> {
  const seen = { stage, instrument: meter.identity.model, evidence: "checked" as const };
  const unlocked = (detail: string): CheckResult => ({
    check: { ...seen, state: "unlocked", detail },
  });
  const measurement = planOnSpareInput(meter, request);
  const { offsetHz, troubles } = await measureOffset(measurement, request.referenceHz, signal);
  const errorHz = totalErrorHz(measurement.errorTerms);
  if (!offsetHz || !errorHz || troubles.length > 0) {
    const { input } = measurement.settings;
    const failure = `the reference could not be measured${input ? ` on input ${input}` : ""}`;
    return unlocked([failure, ...new Set(troubles)].join(": "));
  }
  const detail = `the reference read ${formatHz(offsetHz)} off, to within ${formatHz(errorHz)}`;
  if (offsetHz.gt(errorHz)) return unlocked(detail);
  const bound = offsetHz.plus(errorHz).div(request.referenceHz);
  return { check: { ...seen, state: "locked", detail }, bound };
}

export function checkErrorHz(bound: Decimal, plan: PointPlan): Decimal {
  return roundError(bound.times(expectedHz(plan)), 3);
}

export function checkTerm(stage: LockCheck["stage"], hz: Decimal): ErrorTerm {
  const name = `check of the reference (${stage})`;
  return { name, nameRu: "проверка опорной частоты", hz: hz.toFixed() };
}

/** The input that the bench file names, or else the first free one that can count f_оп. */
function planOnSpareInput(meter: Meter, request: CheckRequest): Measurement {
  const { choice, signalInput = choice.settings.input } = request;
  const stated = statedInput(choice);
  let refusal: unknown;
  for (const input of stated ? [stated] : SPARE_INPUTS.filter((each) => each !== signalInput)) {
    try {
      return planCheck(meter, request, input);
    } catch (error) {
      if (!(error instanceof InstrumentError)) throw error;
      refusal ??= error;
    }
  }
  throw refusal;
}

/** As fine as the points need, and finer where a short gate gives that. */
function planCheck(meter: Meter, request: CheckRequest, input: number): Measurement {
  const { choice, referenceHz, plans } = request;
  const allowed = plans.map((plan) =>
    new Decimal(plan.limit.allowedErrorHz ?? Infinity).div(expectedHz(plan)),
  );
  const needed = Decimal.min(1, ...allowed).times(ERROR_SHARE);
  const planAt = (resolution: Decimal): Measurement =>
    meter.plan({
      method: choice.role === "counter" ? "counter" : "marker",
      frequencyHz: referenceHz,
      limitHz: null,
      allowedErrorHz: referenceHz.times(resolution),
      readings: CHECK_READINGS,
      gateS: "auto",
      input,
      referenceHz,
    });
  const fine = planAt(Decimal.min(needed, FINE_RESOLUTION));
  const isSlow = Number(fine.settings.gateS ?? 0) > LONGEST_QUICK_GATE_S;
  return isSlow ? planAt(Decimal.min(needed, COARSE_RESOLUTION)) : fine;
}

/** The largest offset from f_оп, and all that the meter held against the readings. */
async function measureOffset(
  measurement: Measurement,
  referenceHz: Decimal,
  signal: AbortSignal,
): Promise<{ offsetHz?: Decimal; troubles: string[] }> {
  const { state, detail } = await measurement.prepare(signal);
  if (state === "unlocked") return { troubles: [detail] };
  const statistics = new RunningStatistics(referenceHz, null);
  const troubles: string[] = [];
  try {
    for await (const event of measurement.acquire(signal)) {
      if (event.kind === "readings") statistics.add(event.batch.hz ?? event.batch.texts);
      else if (event.kind === "fault") troubles.push(event.reason.code);
      else if (event.kind === "lock-status" && event.status.state === "unlocked") {
        troubles.push(event.status.detail);
      }
    }
  } finally {
    await measurement.stop();
  }
  const { n, maxAbsDeviationHz } = statistics.summary();
  if (n < CHECK_READINGS || !maxAbsDeviationHz) return { troubles };
  return { offsetHz: new Decimal(maxAbsDeviationHz), troubles };
}
