import type { Measurement, MeterEvent } from "../../drivers/instrument.ts";
import type { Stage } from "../campaign/stage.ts";
import { budgetReason } from "../judge/budget.ts";
import type { PointEvent } from "../result/evidence.ts";
import { InstrumentError } from "../visa/resource.ts";
import type { BenchSession } from "./bench-session.ts";
import { instrumentFault } from "./execute.ts";
import { LockEvidence } from "./lock-evidence.ts";
import { type PointTask, type Preflight, preflight } from "./preflight.ts";

/** Measures one point on a bench. It refuses, before keying, what could give no verdict. */
export async function* measureLivePoint(
  session: BenchSession,
  task: PointTask,
  stage: Stage,
  signal: AbortSignal,
): AsyncGenerator<PointEvent> {
  const meter = await session.meter(task.choice, signal);
  yield { kind: "instrument", instrument: meter.record };
  const standard = await session.reference(signal);
  if (standard) yield { kind: "instrument", instrument: standard.record };

  let checks: Preflight;
  try {
    checks = preflight(task, meter.driver, session.environment.clock.now());
  } catch (error) {
    // A frequency beyond the instrument's range spoils this point, but not the next.
    if (!(error instanceof InstrumentError)) throw error;
    yield { kind: "fault", reason: instrumentFault(error) };
    return;
  }
  const { measurement, errorTerms } = checks;
  yield { kind: "settings", settings: measurement.settings };
  yield { kind: "error-terms", terms: errorTerms };
  for (const warning of checks.warnings) yield { kind: "warning", warning };
  for (const reason of checks.faults) yield { kind: "fault", reason };
  if (checks.faults.length > 0 || checks.overBudget) return;

  yield* stage.setUp(task.plan, meter.record.simulated, signal);
  const lock = new LockEvidence(task, meter.driver, standard?.driver, measurement.settings.input);
  const before = [
    ...(await lock.ofStandard("before", signal)),
    ...(await lock.byMeasuring("before", signal)),
    lock.ofMeter("before", await measurement.prepare(signal)),
  ];
  yield* before;
  const checkTerms = before.flatMap((event) => (event.kind === "error-terms" ? event.terms : []));
  if (before.some(isLockInDoubt) || budgetReason([...errorTerms, ...checkTerms], task.plan.limit))
    return;

  yield* takeReadings(measurement, stage.acquire(task.plan, measurement, signal), lock, signal);
  yield* await lock.ofStandard("after", signal);
  yield* await lock.byMeasuring("after", signal);
  await stage.confirmConditions(signal);
}

function isLockInDoubt(event: PointEvent): boolean {
  return event.kind === "lock" && event.check.state !== "locked";
}

async function* takeReadings(
  measurement: Measurement,
  keyedReadings: AsyncIterable<MeterEvent>,
  lock: LockEvidence,
  signal: AbortSignal,
): AsyncGenerator<PointEvent> {
  const toEvent = (event: MeterEvent): PointEvent =>
    event.kind === "lock-status" ? lock.ofMeter("during", event.status) : event;
  let isMeasuring = true;
  try {
    for await (const event of keyedReadings) {
      yield toEvent(event);
      if (event.kind === "lock-status") yield* await lock.ofStandard("during", signal);
    }
    const conclusion = await measurement.conclude(signal);
    isMeasuring = false;
    yield* conclusion.events.map(toEvent);
    yield lock.ofMeter("after", conclusion.lock);
    yield* lock.caveats(conclusion.lock);
  } finally {
    if (isMeasuring) await measurement.stop();
  }
}
