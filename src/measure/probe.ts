import type { Meter } from "../../drivers/instrument.ts";
import type { Profile } from "../config/settings.ts";
import { ERROR_UNKNOWN, totalErrorHz } from "../judge/budget.ts";
import { lockFault } from "../judge/lock.ts";
import { Decimal, type DecimalText } from "../quantity/decimal.ts";
import type {
  ErrorTerm,
  InstrumentRecord,
  LockCheck,
  MeasurementSettings,
  Reason,
} from "../result/evidence.ts";
import { InstrumentError } from "../visa/resource.ts";
import type { BenchSession } from "./bench-session.ts";
import { calibrationFault } from "./calibration.ts";
import { instrumentFault } from "./execute.ts";
import { meterLockCheck } from "./lock-evidence.ts";
import { chooseMeter, type MeterChoice } from "./method.ts";
import { planPoints } from "./plan.ts";
import { preflight } from "./preflight.ts";

export interface PointBudget {
  frequencyHz: DecimalText;
  settings: MeasurementSettings;
  errorTerms: ErrorTerm[];
  errorHz: DecimalText | null;
  allowedErrorHz: DecimalText | null;
}

export interface ProbeResult {
  /** Nothing stands in the way of a verdict. */
  ok: boolean;
  instruments: InstrumentRecord[];
  lock: LockCheck[];
  points: PointBudget[];
  reasons: Reason[];
}

type Role = Omit<MeterChoice, "method">;

/** Any meter can be set up for this. */
const TRIAL_HZ = new Decimal("1e7");

/** Whether the bench could give a verdict now. It sets the instruments up, and keys nothing. */
export async function probeBench(
  session: BenchSession,
  profile: Profile | undefined,
  signal: AbortSignal,
): Promise<ProbeResult> {
  const { bench } = session;
  const now = session.environment.clock.now();
  const plans = profile ? planPoints({ ...profile, conditions: [] }, now) : [];
  const result: ProbeResult = { ok: false, instruments: [], lock: [], points: [], reasons: [] };
  const note = (...reasons: (Reason | undefined)[]): void => {
    for (const reason of reasons) {
      if (reason && !result.reasons.some(({ message }) => message === reason.message))
        result.reasons.push(reason);
    }
  };
  try {
    await session.refresh(signal);
    for (const role of ["counter", "analyzer"] as const) {
      const settings = bench[role];
      if (!settings) continue;
      const { driver, record } = await session.meter({ role, settings }, signal);
      result.instruments.push(record);
      result.lock.push(await tryLock(session, { role, settings }, driver, signal, note));
      note(calibrationFault(role, settings.calibration, now));
    }
    const standard = await session.reference(signal);
    if (standard) {
      const status = await standard.driver.status(signal);
      result.instruments.push(standard.record);
      result.lock.push({
        stage: "before",
        instrument: standard.record.model,
        evidence: "proven",
        ...status,
      });
    }
    for (const plan of plans) {
      const task = {
        profile: profile as Profile,
        bench,
        plan,
        choice: chooseMeter(profile as Profile, bench, plan),
      };
      const { measurement, errorTerms, faults, overBudget } = preflight(
        task,
        (await session.meter(task.choice, signal)).driver,
        now,
      );
      const errorHz = totalErrorHz(errorTerms)?.toFixed() ?? null;
      const { frequencyHz, allowedErrorHz } = plan.limit;
      result.points.push({
        frequencyHz,
        settings: measurement.settings,
        errorTerms,
        errorHz,
        allowedErrorHz,
      });
      note(...faults, overBudget);
    }
  } catch (error) {
    if (!(error instanceof InstrumentError)) throw error;
    note(instrumentFault(error));
    await session.close();
  }
  note(lockFault(result.lock), calibrationFault("reference", bench.reference.calibration, now));
  if (!bench.reference.accuracy) note(ERROR_UNKNOWN);
  return { ...result, ok: result.reasons.length === 0 };
}

async function tryLock(
  { bench }: BenchSession,
  choice: Role,
  meter: Meter,
  signal: AbortSignal,
  note: (reason: Reason) => void,
): Promise<LockCheck> {
  const measurement = meter.plan({
    method: choice.role === "counter" ? "counter" : "marker",
    frequencyHz: TRIAL_HZ,
    limitHz: null,
    allowedErrorHz: null,
    readings: 1,
    gateS: new Decimal(1),
    referenceHz: bench.reference.source === "external" ? bench.reference.frequencyHz : null,
  });
  await measurement.prepare(signal);
  const { lock, events } = await measurement.conclude(signal);
  for (const event of events) if (event.kind === "fault") note(event.reason);
  return meterLockCheck({ bench, choice }, meter, "before", lock);
}
