import type { LockStatus, Meter, Reference } from "../../drivers/instrument.ts";
import { remark } from "../common/language.ts";
import type { Bench, MeterSettings } from "../config/settings.ts";
import { Decimal } from "../quantity/decimal.ts";
import type { LockCheck, PointEvent } from "../result/evidence.ts";
import type { PointTask } from "./preflight.ts";
import { checkErrorHz, checkReference, checkTerm, harmonicWarning } from "./reference-check.ts";

type Stage = LockCheck["stage"];

const DETECTION_ONLY = remark("reference-only-detected", {
  en: 'The instrument\'s status shows that it detects the reference; it has no flag for the lock itself. "lock: checked" in the bench file measures it.',
  ru: "Статус прибора показывает, что опорный сигнал обнаружен; признака самой синхронизации у него нет. Её проверяет «lock: checked» в файле стенда.",
});

/** The bench file never overrules an unlock that the instrument reports. */
export function meterLockCheck(
  { bench, choice }: { bench: Bench; choice: { settings: MeterSettings } },
  meter: Meter,
  stage: Stage,
  { state, detail, isDetectionOnly }: LockStatus,
): LockCheck {
  const seen = { stage, instrument: meter.identity.model, detail };
  if (state === "unlocked") return { ...seen, state, evidence: "proven" };
  if (bench.reference.source === "internal")
    return { ...seen, state: "locked", evidence: "internal" };
  const evidence = choice.settings.lock?.evidence;
  if (state === "locked" && !(isDetectionOnly && evidence))
    return { ...seen, state, evidence: "proven" };
  return evidence ? { ...seen, state: "locked", evidence } : { ...seen, state, evidence: "none" };
}

/** What befell the standard before the first look at a point is no concern of that point. */
export async function standardLockCheck(
  standard: Reference,
  stage: Stage,
  signal: AbortSignal,
): Promise<LockCheck> {
  const status = await standard.status(signal, { afresh: stage === "before" });
  return { stage, instrument: standard.identity.model, evidence: "proven", ...status };
}

/** The evidence on the lock for one point: the meter's word, a check on f_оп, and the standard's state. */
export class LockEvidence {
  private checkedErrorHz = new Decimal(0);

  constructor(
    private readonly task: PointTask,
    private readonly meter: Meter,
    private readonly standard: Reference | undefined,
    private readonly signalInput: number | undefined,
  ) {}

  ofMeter(stage: Stage, status: LockStatus): PointEvent {
    return { kind: "lock", check: meterLockCheck(this.task, this.meter, stage, status) };
  }

  /** What a reader should know of this kind of evidence. */
  caveats({ isDetectionOnly }: LockStatus): PointEvent[] {
    const isChecked = this.task.choice.settings.lock?.evidence === "checked";
    const warning = isDetectionOnly && !isChecked ? DETECTION_ONLY : harmonicWarning(this.task);
    return warning ? [{ kind: "warning", warning }] : [];
  }

  async ofStandard(stage: Stage, signal: AbortSignal): Promise<PointEvent[]> {
    if (!this.standard) return [];
    return [{ kind: "lock", check: await standardLockCheck(this.standard, stage, signal) }];
  }

  /** With `lock: checked`: measures f_оп. The larger of a point's checks joins its budget. */
  async byMeasuring(stage: Stage, signal: AbortSignal): Promise<PointEvent[]> {
    const { bench, choice, plan } = this.task;
    if (choice.settings.lock?.evidence !== "checked") return [];
    const referenceHz = bench.reference.frequencyHz;
    const request = { choice, referenceHz, signalInput: this.signalInput, plans: [plan] };
    const { check, bound } = await checkReference(this.meter, request, stage, signal);
    const events: PointEvent[] = [{ kind: "lock", check }];
    const addedHz = bound && checkErrorHz(bound, plan).minus(this.checkedErrorHz);
    if (!addedHz?.gt(0)) return events;
    this.checkedErrorHz = this.checkedErrorHz.plus(addedHz);
    return [...events, { kind: "error-terms", terms: [checkTerm(stage, addedHz)] }];
  }
}
