import type { Bench, Profile } from "../config/settings.ts";
import type { Condition } from "../result/evidence.ts";
import type { PointPlan } from "../result/result.ts";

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

/** The time that each point should take, apart from the time that its conditions take to settle. */
export function expectedDurationsS(
  profile: Profile,
  bench: Bench | undefined,
  points: readonly PointPlan[],
): number[] {
  const { gateS } = profile.measurement;
  const readingS = gateS === "auto" ? ASSUMED_GATE_S : gateS.toNumber();
  const keyDelayS = bench?.fixtures.transmitter?.keyDelay ?? 0;
  return points.map((plan, index) => {
    const measuringS = plan.watchS ? Number(plan.watchS) : plan.requiredReadings * readingS;
    return waitBeforeS(profile, plan, points[index - 1]) + keyDelayS + measuringS;
  });
}
