import type { Meter } from "../../drivers/instrument.ts";
import type { Remark } from "../common/language.ts";
import type { Profile } from "../config/settings.ts";
import { budgetReason, ERROR_UNKNOWN, totalErrorHz } from "../judge/budget.ts";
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
import { meterLockCheck, standardLockCheck } from "./lock-evidence.ts";
import { chooseMeter, type MeterChoice } from "./method.ts";
import { planPoints } from "./plan.ts";
import { type PointTask, type Preflight, preflight } from "./preflight.ts";
import { checkErrorHz, checkReference, checkTerm } from "./reference-check.ts";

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
  /** What the error queues held on arrival. A run empties them, so they do not stand in its way. */
  errors: { instrument: string; reply: string }[];
  lock: LockCheck[];
  points: PointBudget[];
  reasons: Reason[];
  warnings: Remark[];
}

type Role = Omit<MeterChoice, "method">;
type PlannedPoint = PointTask & Preflight;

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
  const tasks = profile
    ? planPoints({ ...profile, conditions: [] }, now).map((plan) => ({
        profile,
        bench,
        plan,
        choice: chooseMeter(profile, bench, plan),
      }))
    : [];
  const probe = new Probe(session, now, signal);
  await session.refresh(signal);
  for (const role of ["counter", "analyzer"] as const) {
    const settings = bench[role];
    const ownTasks = tasks.filter(({ choice }) => choice.role === role);
    if (settings) await probe.attempt(() => probe.meter({ role, settings }, ownTasks));
  }
  await probe.attempt(() => probe.standard());
  return probe.conclude();
}

class Probe {
  private readonly found: Omit<ProbeResult, "ok"> = {
    instruments: [],
    errors: [],
    lock: [],
    points: [],
    reasons: [],
    warnings: [],
  };

  constructor(
    private readonly session: BenchSession,
    private readonly now: Date,
    private readonly signal: AbortSignal,
  ) {}

  /** One instrument's fault does not hide the state of the others. */
  async attempt(step: () => Promise<void>): Promise<void> {
    try {
      await step();
    } catch (error) {
      this.noteFailure(error);
      await this.session.close();
    }
  }

  async meter(choice: Role, tasks: readonly PointTask[]): Promise<void> {
    const { driver, record } = await this.session.meter(choice, this.signal);
    this.found.instruments.push(record);
    this.note(calibrationFault(choice.role, choice.settings.calibration, this.now));
    for (const reply of (await driver.takeErrors?.(this.signal)) ?? []) {
      this.found.errors.push({ instrument: record.model, reply });
    }
    const points = tasks.flatMap((task) => this.plan(task, driver));
    await this.trySetUp(choice, driver, points[0]);
    const bound = await this.checkReference(choice, driver, points);
    for (const point of points) this.addBudget(point, bound);
  }

  async standard(): Promise<void> {
    const standard = await this.session.reference(this.signal);
    if (!standard) return;
    this.found.instruments.push(standard.record);
    this.found.lock.push(await standardLockCheck(standard.driver, "before", this.signal));
  }

  conclude(): ProbeResult {
    const { calibration, accuracy } = this.session.bench.reference;
    this.note(
      ...this.found.lock.map((check) => lockFault([check])),
      calibrationFault("reference", calibration, this.now),
      accuracy ? undefined : ERROR_UNKNOWN,
    );
    return { ok: this.found.reasons.length === 0, ...this.found };
  }

  /** Nothing for a point that the meter cannot measure. */
  private plan(task: PointTask, meter: Meter): PlannedPoint[] {
    try {
      return [{ ...task, ...preflight(task, meter, this.now) }];
    } catch (error) {
      this.noteFailure(error);
      return [];
    }
  }

  private async trySetUp(choice: Role, meter: Meter, point?: PlannedPoint): Promise<void> {
    const { bench } = this.session;
    const measurement =
      point?.measurement ??
      meter.plan({
        method: choice.role === "counter" ? "counter" : "marker",
        frequencyHz: TRIAL_HZ,
        limitHz: null,
        allowedErrorHz: null,
        readings: 1,
        gateS: "auto",
        referenceHz: bench.reference.source === "external" ? bench.reference.frequencyHz : null,
      });
    await measurement.prepare(this.signal);
    const { lock, events } = await measurement.conclude(this.signal);
    for (const event of events) {
      if (event.kind === "fault") this.note(event.reason);
      else if (event.kind === "warning") addNew(this.found.warnings, event.warning);
    }
    const check = meterLockCheck({ bench, choice }, meter, "before", lock);
    // The check that follows is that evidence.
    if (check.evidence !== "checked") this.found.lock.push(check);
  }

  private async checkReference(
    choice: Role,
    meter: Meter,
    points: readonly PlannedPoint[],
  ): Promise<Decimal | undefined> {
    if (choice.settings.lock?.evidence !== "checked") return undefined;
    const request = {
      choice,
      referenceHz: this.session.bench.reference.frequencyHz,
      signalInput: points[0]?.measurement.settings.input,
      plans: points.map(({ plan }) => plan),
    };
    const { check, bound } = await checkReference(meter, request, "before", this.signal);
    this.found.lock.push(check);
    return bound;
  }

  private addBudget(point: PlannedPoint, checkBound: Decimal | undefined): void {
    const { plan, measurement, faults, warnings } = point;
    const isKnown = point.errorTerms.length > 0;
    const errorTerms = [...point.errorTerms];
    if (isKnown && checkBound) errorTerms.push(checkTerm("before", checkErrorHz(checkBound, plan)));
    this.found.points.push({
      frequencyHz: plan.limit.frequencyHz,
      settings: measurement.settings,
      errorTerms,
      errorHz: totalErrorHz(errorTerms)?.toFixed() ?? null,
      allowedErrorHz: plan.limit.allowedErrorHz,
    });
    this.note(...faults, isKnown ? budgetReason(errorTerms, plan.limit) : undefined);
    for (const warning of warnings) addNew(this.found.warnings, warning);
  }

  private noteFailure(error: unknown): void {
    if (!(error instanceof InstrumentError)) throw error;
    this.note(instrumentFault(error));
  }

  private note(...reasons: (Reason | undefined)[]): void {
    for (const reason of reasons) if (reason) addNew(this.found.reasons, reason);
  }
}

function addNew<Item extends Remark>(items: Item[], item: Item): void {
  if (!items.some(({ message }) => message === item.message)) items.push(item);
}
