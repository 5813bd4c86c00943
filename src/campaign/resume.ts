import { isDeepStrictEqual } from "node:util";
import { InputError } from "../common/errors.ts";
import type { Profile } from "../config/settings.ts";
import type { RunRequest } from "../measure/execute.ts";
import { storedEvidence } from "../measure/stored-evidence.ts";
import type { PointResult, RunResult } from "../result/result.ts";
import type { Store } from "../store/store.ts";

/** Measuring a point in the guard band again, until it passes, would be picking results. */
function isFinished({ reasons }: PointResult): boolean {
  return reasons.every(({ code }) => code === "over-limit" || code === "guard-band");
}

/** Throws unless `earlier` can go on with this profile and this unit. */
export function checkResumable(earlier: RunResult, profile: Profile, serial?: string): void {
  const problems: [applies: boolean, problem: string][] = [
    [earlier.status === "running", "it is still going"],
    [!["instrument", "simulator"].includes(earlier.source), "it was not measured on a bench"],
    [earlier.points.every(isFinished), "all of its points are finished"],
    [!isDeepStrictEqual(earlier.profile, profile.document), "the profile has changed since"],
    [serial !== undefined && serial !== earlier.serial, "it tested another serial number"],
  ];
  const [, problem] = problems.find(([applies]) => applies) ?? [];
  if (problem) throw new InputError("cannot-resume", `Run ${earlier.id} cannot go on: ${problem}.`);
}

/**
 * A sealed run cannot change, so a new one takes over its finished points, with their evidence,
 * and measures the rest. Earlier runs count too: a resumed run may itself have been cut short.
 */
export function resuming(request: RunRequest, store: Store, earlier: RunResult): RunRequest {
  const lineage = [earlier];
  for (let link = earlier.link; link?.kind === "resume"; link = lineage.at(-1)?.link) {
    lineage.push(store.getRun(link.runId));
  }
  const finishedIn = (index: number): RunResult | undefined =>
    lineage.find(({ points }) => points[index] && isFinished(points[index]));
  const { source } = request;
  return {
    header: {
      ...request.header,
      profileName: earlier.profileName,
      link: { kind: "resume", runId: earlier.id },
    },
    points: request.points,
    expectedDurationsS: request.expectedDurationsS?.map((s, index) => (finishedIn(index) ? 0 : s)),
    source: {
      ...source,
      async *point(plan, index, signal) {
        const run = finishedIn(index);
        if (!run) return yield* source.point(plan, index, signal);
        yield* storedEvidence(store, run, index);
      },
      isCarriedOver: (index) => finishedIn(index) !== undefined,
    },
  };
}
