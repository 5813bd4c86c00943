import { placeError } from "../common/check-data.ts";
import { InputError } from "../common/errors.ts";
import type { Bench, MeterSettings, Profile } from "../config/settings.ts";
import type { Method } from "../result/evidence.ts";
import type { PointPlan } from "../result/result.ts";

export interface MeterChoice {
  method: Method;
  role: "counter" | "analyzer";
  settings: MeterSettings;
}

/** The profile's method, or else the best that the bench has. */
export function chooseMeter(profile: Profile, bench: Bench, plan: PointPlan): MeterChoice {
  const needsEdges = plan.limit.allocation !== undefined;
  const method = profile.measurement.method ?? bestMethod(bench, needsEdges);
  const role = method === "counter" ? "counter" : "analyzer";
  const settings = bench[role];
  if (needsEdges && (method !== "centre" || !settings)) {
    throw badMethod(
      profile,
      "the emission must be checked against its allocation, which takes method: centre and a bench with an analyzer.",
    );
  }
  if (!settings) {
    throw badMethod(
      profile,
      `${method} needs a bench with "${role}:", and "${bench.name}" has none. Use another method or bench.`,
    );
  }
  return { method, role, settings };
}

function bestMethod(bench: Bench, needsEdges: boolean): Method {
  if (needsEdges) return "centre";
  return bench.counter ? "counter" : "marker";
}

function badMethod(profile: Profile, problem: string): InputError {
  const error = new InputError("bad-method", problem);
  return placeError(error, ["measurement", "method"], profile.locate);
}
