import type { Bench, Profile } from "../config/settings.ts";
import type { Condition } from "../result/evidence.ts";
import type { PointPlan, RunResult } from "../result/result.ts";

/** `gate: auto` is not known before the instrument is, and is rarely longer than this. */
const ASSUMED_GATE_S = 0.1;

export function changedConditions(plan: PointPlan, held: readonly Condition[] = []): Condition[] {
  return plan.conditions.filter(
    ({ name, value }) => !held.some((other) => other.name === name && other.value === value),
  );
}

/** Soak times, and the warm-up before the first point, run side by side. */
export function waitBeforeS(profile: Profile, plan: PointPlan, previous?: PointPlan): number {
  const changed = changedConditions(plan, previous?.conditions).map(({ name }) => name);
  const soaks = profile.conditions.filter(({ name }) => changed.includes(name));
  return Math.max(previous ? 0 : profile.warmUpS, ...soaks.map(({ soakS }) => soakS));
}

/**
 * The time that each point should take, apart from the time that its conditions take to settle.
 * A point that an earlier run finished takes none, and holds no condition for the next.
 */
export function expectedDurationsS(
  profile: Profile,
  bench: Bench | undefined,
  points: readonly PointPlan[],
  finishedIn: readonly (RunResult | undefined)[] = [],
): number[] {
  const { gateS } = profile.measurement;
  const readingS = gateS === "auto" ? ASSUMED_GATE_S : gateS.toNumber();
  const keyDelayS = bench?.fixtures.transmitter?.keyDelay ?? 0;
  let previous: PointPlan | undefined;
  return points.map((plan, index) => {
    if (finishedIn[index]) return 0;
    const waitS = waitBeforeS(profile, plan, previous);
    previous = plan;
    const measuringS = plan.watchS ? Number(plan.watchS) : plan.requiredReadings * readingS;
    return waitS + keyDelayS + measuringS;
  });
}
