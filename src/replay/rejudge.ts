import { InputError } from "../common/errors.ts";
import { type Phrase, remark } from "../common/language.ts";
import type { Profile } from "../config/settings.ts";
import type { RunRequest } from "../measure/execute.ts";
import { planPoints } from "../measure/plan.ts";
import { profileHeader } from "../measure/run.ts";
import { Decimal } from "../quantity/decimal.ts";
import { formatDuration, formatFrequency } from "../quantity/format.ts";
import type { MeasurementSettings, PointEvent } from "../result/evidence.ts";
import type { Document, PointPlan } from "../result/result.ts";
import { methodText } from "../result/wording.ts";

const OTHER_WAITS = remark("other-waits", {
  en: "The readings were not taken with the warm-up and soak times of this profile.",
  ru: "Отсчёты получены не при тех временах прогрева и выдержки, что указаны в этом профиле.",
});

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
  const hasOtherWaits = waitsOf(request.header.profile) !== waitsOf(profile.document);
  return {
    header: { ...request.header, ...profileHeader(profile) },
    points: [...rejudged, ...unmeasured],
    source: {
      ...source,
      async *point(_plan, index, signal) {
        const original = measured[index];
        if (!original) return;
        if (hasOtherWaits) yield { kind: "warning", warning: OTHER_WAITS };
        yield* shortWatch(original, profile);
        for await (const event of source.point(original, index, signal)) {
          yield event;
          if (event.kind === "settings") yield* otherMethod(event.settings, profile);
        }
      },
    },
  };
}

/** Only as text: a warning too many does no harm. */
function waitsOf(profile: Document | null = null): string {
  const soaks = Object.values(Object(profile?.conditions)).flatMap(
    (axis) => Object(axis).soak ?? [],
  );
  return JSON.stringify([profile?.warmUp, profile?.soak, soaks]);
}

function shortWatch({ watchS = "0" }: PointPlan, { measurement }: Profile): PointEvent[] {
  const { durationS } = measurement;
  if (!durationS?.gt(watchS)) return [];
  return notMeasured({
    en: `The profile asks for a watch of ${formatDuration(durationS)}, and the transmitter was not watched for so long.`,
    ru: `Профиль требует наблюдения в течение ${formatDuration(durationS, "ru")}, а такого наблюдения не было.`,
  });
}

/** A counter and a marker both find the carrier. The centre of a band is another quantity. */
function otherMethod(used: MeasurementSettings, { measurement }: Profile): PointEvent[] {
  const { method = used.method, band = used.band } = measurement;
  const measurand = (how: Pick<MeasurementSettings, "method" | "band">): string =>
    how.method === "centre" ? (how.band ?? "-30dB") : "carrier";
  if (measurand({ method, band }) === measurand(used)) return [];
  return notMeasured({
    en: `The profile asks for ${methodText({ method, band }, "en")}, and the readings are by ${methodText(used, "en")}.`,
    ru: `Профиль требует метода «${methodText({ method, band }, "ru")}», а отсчёты получены методом «${methodText(used, "ru")}».`,
  });
}

function notMeasured(phrase: Phrase): PointEvent[] {
  return [{ kind: "fault", reason: remark("not-measured", phrase) }];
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
