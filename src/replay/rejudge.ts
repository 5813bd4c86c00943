import { InputError } from "../common/errors.ts";
import type { Profile } from "../config/settings.ts";
import type { RunRequest } from "../measure/execute.ts";
import { planPoints } from "../measure/plan.ts";
import { profileHeader } from "../measure/run.ts";
import { Decimal } from "../quantity/decimal.ts";
import { formatFrequency } from "../quantity/format.ts";
import type { PointEvent } from "../result/evidence.ts";
import type { PointPlan } from "../result/result.ts";

/**
 * The same evidence, judged by another profile. Every measured point stays, so that no failure
 * drops out; what the profile asks for and nobody measured is added, and prevents a pass.
 */
export function underProfile(request: RunRequest, profile: Profile, measuredAt: Date): RunRequest {
  const { points: measured, source } = request;
  const unmeasured = planPoints(profile, measuredAt).filter(
    (wanted) => !measured.some((point) => covers(point, wanted)),
  );
  requireSharedFrequency(measured, profile);
  const rejudged = measured.map((point) => replan(point, profile, measuredAt));
  async function* nothing(): AsyncGenerator<PointEvent> {}
  return {
    header: { ...request.header, ...profileHeader(profile) },
    points: [...rejudged, ...unmeasured],
    source: {
      ...source,
      point(_plan, index, signal) {
        const original = measured[index];
        return original ? source.point(original, index, signal) : nothing();
      },
    },
  };
}

function covers(measured: PointPlan, wanted: PointPlan): boolean {
  const hasConditions = wanted.conditions.every(({ name, value }) =>
    measured.conditions.some((condition) => condition.name === name && condition.value === value),
  );
  return hasConditions && measured.frequencyHz === wanted.frequencyHz;
}

function requireSharedFrequency(measured: readonly PointPlan[], profile: Profile): void {
  const frequencies = [...new Set(measured.map(({ frequencyHz }) => frequencyHz))];
  if (profile.frequenciesHz.some((hz) => frequencies.includes(hz.toFixed()))) return;
  const list = frequencies.map((hz) => formatFrequency(hz)).join(", ");
  const message = `${profile.locate(["frequencies"])}: the readings were taken at ${list}, which this profile does not list.`;
  throw new InputError("other-frequencies", message);
}

/** How the readings were taken stays as it was, unless the profile says otherwise. */
function replan(point: PointPlan, profile: Profile, measuredAt: Date): PointPlan {
  const frequenciesHz = [new Decimal(point.frequencyHz)];
  const [plan] = planPoints({ ...profile, frequenciesHz, conditions: [] }, measuredAt) as [
    PointPlan,
  ];
  const statesReadings = "readings" in Object(profile.document.measurement);
  const statesOffset = !profile.characteristicOffsetHz.isZero();
  return {
    ...point,
    limit: plan.limit,
    criterion: plan.criterion,
    decision: plan.decision,
    requiredReadings: (statesReadings ? plan : point).requiredReadings,
    characteristicOffsetHz: (statesOffset ? plan : point).characteristicOffsetHz,
  };
}
