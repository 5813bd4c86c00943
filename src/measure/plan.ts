import { dirname } from "node:path";
import { type KeyPath, placeError } from "../common/check-data.ts";
import { InputError } from "../common/errors.ts";
import type { ConditionAxis } from "../config/campaign-schema.ts";
import type { Profile } from "../config/settings.ts";
import { loadRulePack } from "../limits/load-pack.ts";
import { resolveLimit } from "../limits/resolve.ts";
import type { Condition } from "../result/evidence.ts";
import type { PointPlan } from "../result/result.ts";

/** Resolves the limit at every frequency, so that a bad profile is refused before any run starts. */
export function planPoints(profile: Profile, measuredAt: Date): PointPlan[] {
  const baseDir = profile.path === undefined ? undefined : dirname(profile.path);
  const pack = placed(profile, ["rules"], () => loadRulePack(profile.rules, baseDir));
  const options = { row: profile.row, stated: profile.limit, measuredAt };
  const { criterion, decision, readings, durationS } = profile.measurement;
  const atEachFrequency = profile.frequenciesHz.map((frequencyHz) => {
    const facts = { ...profile.transmitter, frequency: frequencyHz.toFixed() };
    return {
      frequencyHz: facts.frequency,
      characteristicOffsetHz: profile.characteristicOffsetHz.toFixed(),
      limit: placed(profile, ["transmitter"], () => resolveLimit(pack, facts, options)),
      criterion,
      decision,
      ...(durationS
        ? { requiredReadings: 2, watchS: durationS.toFixed() }
        : { requiredReadings: readings }),
    };
  });
  return conditionMatrix(profile.conditions).flatMap((conditions) =>
    atEachFrequency.map((plan) => ({ ...plan, conditions })),
  );
}

/** Every combination, with the first axis changing least often. */
function conditionMatrix([outer, ...inner]: readonly ConditionAxis[]): Condition[][] {
  if (!outer) return [[]];
  const rest = conditionMatrix(inner);
  return outer.values.flatMap((condition) => rest.map((others) => [condition, ...others]));
}

/** Leads an error from the rule pack with the line of the profile that caused it. */
function placed<Value>(profile: Profile, section: KeyPath, compute: () => Value): Value {
  try {
    return compute();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const { fact } = error.details;
    const keyPath = typeof fact === "string" ? [...section, fact] : section;
    throw placeError(error, KEY_OF_ERROR[error.code] ?? keyPath, profile.locate);
  }
}

const KEY_OF_ERROR: Readonly<Record<string, KeyPath>> = {
  "limit-too-loose": ["limit"],
  "unknown-row": ["row"],
};
