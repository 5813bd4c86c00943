import type { LockStatus, Meter, Reference } from "../../drivers/instrument.ts";
import { remark } from "../common/language.ts";
import type { Bench, MeterSettings } from "../config/settings.ts";
import { expectedHz } from "../judge/assessment.ts";
import { totalErrorHz } from "../judge/budget.ts";
import { RunningStatistics } from "../judge/statistics.ts";
import { Decimal } from "../quantity/decimal.ts";
import { formatHz, roundError } from "../quantity/format.ts";
import type { LockCheck, MeasurementSettings, PointEvent, Reason } from "../result/evidence.ts";
import type { PointTask } from "./preflight.ts";

type Stage = LockCheck["stage"];

const CLEAR_OF_REFERENCE = 0.1;
const CHECK_READINGS = 2;
/** Fine enough to tell a free-running timebase from a locked one. */
const CHECK_RESOLUTION = new Decimal("2e-8");

/** The bench file never overrules an unlock that the instrument reports. */
export function meterLockCheck(
  { bench, choice }: { bench: Bench; choice: { settings: MeterSettings } },
  meter: Meter,
  stage: Stage,
  { state, detail }: LockStatus,
): LockCheck {
  const seen = { stage, instrument: meter.identity.model, detail };
  if (state === "unlocked") return { ...seen, state, evidence: "proven" };
  if (bench.reference.source === "internal")
    return { ...seen, state: "locked", evidence: "internal" };
  if (state === "locked") return { ...seen, state, evidence: "proven" };
  const evidence = choice.settings.lock?.evidence;
  return evidence ? { ...seen, state: "locked", evidence } : { ...seen, state, evidence: "none" };
}

function checkInput({ lock, input }: MeterSettings): number {
  return (lock?.evidence === "checked" ? lock.input : undefined) ?? (input === 2 ? 1 : 2);
}

/** Where the reference shares the signal's input and range, it could be measured as the transmitter. */
export function mistakenReferenceFault(
  { bench, choice, plan }: PointTask,
  { input }: MeasurementSettings,
): Reason | undefined {
  if (choice.settings.lock?.evidence !== "checked") return undefined;
  const isNear = expectedHz(plan)
    .div(bench.reference.frequencyHz)
    .minus(1)
    .abs()
    .lt(CLEAR_OF_REFERENCE);
  if (choice.role === "counter" ? input !== checkInput(choice.settings) : !isNear) return undefined;
  return remark("reference-unknown", {
    en: 'With "lock: checked", the reference would be where the transmitter is looked for. Use another input, or "lock: attested" with the reference off the input.',
    ru: "При «lock: checked» опорный сигнал оказался бы там же, где ищется передатчик. Выберите другой вход или «lock: attested», сняв опорный сигнал со входа.",
  });
}

/** The evidence on the lock for one point: the meter's word, a check on f_оп, and the standard's state. */
export class LockEvidence {
  private checkedErrorHz = new Decimal(0);

  constructor(
    private readonly task: PointTask,
    private readonly meter: Meter,
    private readonly standard: Reference | undefined,
  ) {}

  ofMeter(stage: Stage, status: LockStatus): PointEvent {
    return { kind: "lock", check: meterLockCheck(this.task, this.meter, stage, status) };
  }

  async ofStandard(stage: Stage, signal: AbortSignal): Promise<PointEvent[]> {
    if (!this.standard) return [];
    const status = await this.standard.status(signal);
    const instrument = this.standard.identity.model;
    return [{ kind: "lock", check: { stage, instrument, evidence: "proven", ...status } }];
  }

  /** With `lock: checked`: measures f_оп. The offset found, and the check's own error, join the budget. */
  async byMeasuring(stage: Stage, signal: AbortSignal): Promise<PointEvent[]> {
    if (this.task.choice.settings.lock?.evidence !== "checked") return [];
    const seen = { stage, instrument: this.meter.identity.model, evidence: "checked" as const };
    const found = await this.measureReference(signal);
    if (!found) {
      const detail = "the reference was not found on the input that checks it";
      return [{ kind: "lock", check: { ...seen, state: "unlocked", detail } }];
    }
    const { offsetHz, errorHz } = found;
    const detail = `the reference read ${formatHz(offsetHz)} off, to within ${formatHz(errorHz)}`;
    if (offsetHz.gt(errorHz))
      return [{ kind: "lock", check: { ...seen, state: "unlocked", detail } }];

    const scale = expectedHz(this.task.plan).div(this.task.bench.reference.frequencyHz);
    const addedHz = roundError(offsetHz.plus(errorHz).times(scale), 3).minus(this.checkedErrorHz);
    const events: PointEvent[] = [{ kind: "lock", check: { ...seen, state: "locked", detail } }];
    if (addedHz.lte(0)) return events;
    this.checkedErrorHz = this.checkedErrorHz.plus(addedHz);
    const term = { name: `check of the reference (${stage})`, nameRu: "проверка опорной частоты" };
    return [...events, { kind: "error-terms", terms: [{ ...term, hz: addedHz.toFixed() }] }];
  }

  private async measureReference(
    signal: AbortSignal,
  ): Promise<{ offsetHz: Decimal; errorHz: Decimal } | undefined> {
    const { bench, choice, plan } = this.task;
    const { frequencyHz } = bench.reference;
    const share = new Decimal(plan.limit.allowedErrorHz ?? Infinity).div(expectedHz(plan)).div(8);
    const measurement = this.meter.plan({
      method: choice.role === "counter" ? "counter" : "marker",
      frequencyHz,
      limitHz: null,
      allowedErrorHz: frequencyHz.times(Decimal.min(share, CHECK_RESOLUTION)),
      readings: CHECK_READINGS,
      gateS: "auto",
      input: checkInput(choice.settings),
      referenceHz: frequencyHz,
    });
    const statistics = new RunningStatistics(frequencyHz, null);
    if ((await measurement.prepare(signal)).state === "unlocked") return undefined;
    for await (const event of measurement.acquire(signal)) {
      if (event.kind === "readings") statistics.add(event.batch.hz ?? event.batch.texts);
    }
    const { n, maxAbsDeviationHz } = statistics.summary();
    const errorHz = totalErrorHz(measurement.errorTerms);
    if (n < CHECK_READINGS || !maxAbsDeviationHz || !errorHz) return undefined;
    return { offsetHz: new Decimal(maxAbsDeviationHz), errorHz };
  }
}
