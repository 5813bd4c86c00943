import type { LockStatus, Measurement, MeterEvent } from "../../drivers/instrument.ts";
import type { Stage } from "../campaign/stage.ts";
import type { LockCheck, PointEvent } from "../result/evidence.ts";
import { InstrumentError } from "../visa/resource.ts";
import type { BenchSession } from "./bench-session.ts";
import { instrumentFault } from "./execute.ts";
import { lockCheck } from "./lock-evidence.ts";
import { type PointTask, type Preflight, preflight } from "./preflight.ts";

/** Measures one point on a bench. It refuses, before measuring, what could give no verdict. */
export async function* measureLivePoint(
  session: BenchSession,
  task: PointTask,
  stage: Stage,
  signal: AbortSignal,
): AsyncGenerator<PointEvent> {
  const { driver, record } = await session.meter(task.choice, signal);
  yield { kind: "instrument", instrument: record };

  let checks: Preflight;
  try {
    checks = preflight(task, driver, session.environment.clock.now());
  } catch (error) {
    // A frequency beyond the instrument's range spoils this point, but not the next.
    if (!(error instanceof InstrumentError)) throw error;
    yield { kind: "fault", reason: instrumentFault(error) };
    return;
  }
  yield { kind: "settings", settings: checks.measurement.settings };
  yield { kind: "error-terms", terms: checks.errorTerms };
  for (const warning of checks.warnings) yield { kind: "warning", warning };
  for (const reason of checks.faults) yield { kind: "fault", reason };
  if (checks.faults.length > 0 || checks.overBudget) return;

  const toCheck: ToCheck = (when, status) => lockCheck(task, record.model, when, status);
  const { measurement } = checks;
  yield* stage.setUp(task.plan, record.simulated, signal);
  yield* takeReadings(measurement, stage.acquire(task.plan, measurement, signal), toCheck, signal);
  await stage.confirmConditions(signal);
}

type ToCheck = (stage: LockCheck["stage"], status: LockStatus) => LockCheck;

async function* takeReadings(
  measurement: Measurement,
  keyedReadings: AsyncIterable<MeterEvent>,
  toCheck: ToCheck,
  signal: AbortSignal,
): AsyncGenerator<PointEvent> {
  const toEvent = (event: MeterEvent): PointEvent =>
    event.kind === "lock-status" ? { kind: "lock", check: toCheck("during", event.status) } : event;

  const before = toCheck("before", await measurement.prepare(signal));
  yield { kind: "lock", check: before };
  if (before.state !== "locked") return;

  let isMeasuring = true;
  try {
    for await (const event of keyedReadings) yield toEvent(event);
    const { lock, events } = await measurement.conclude(signal);
    isMeasuring = false;
    yield* events.map(toEvent);
    yield { kind: "lock", check: toCheck("after", lock) };
  } finally {
    if (isMeasuring) await measurement.stop();
  }
}
