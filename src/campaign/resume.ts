import { isDeepStrictEqual } from "node:util";
import { InputError } from "../common/errors.ts";
import type { Profile } from "../config/settings.ts";
import type { RunRequest } from "../measure/execute.ts";
import { storedEvidence } from "../measure/stored-evidence.ts";
import { lineageOf } from "../result/lineage.ts";
import type { Document, PointResult, RunResult } from "../result/result.ts";
import type { Store } from "../store/store.ts";

/** Measuring a point in the guard band again, until it passes, would be picking results. */
function isFinished({ verdict, reasons }: PointResult): boolean {
  return verdict !== "inconclusive" || reasons.some(({ code }) => code === "guard-band");
}

/** The last run that went on from this one. Starting again from an older one could drop a fail. */
export function latestContinuation(store: Store, run: RunResult): RunResult {
  const parents = new Map<string, string>();
  const query = { since: run.startedAt, serial: run.serial ?? undefined };
  let before: string | undefined;
  do {
    const page = store.listRuns({ ...query, before });
    for (const { id, link } of page.runs) if (link?.kind === "resume") parents.set(id, link.runId);
    before = page.next;
  } while (before);
  let latestId = run.id;
  for (const [id, parentId] of [...parents].reverse()) if (parentId === latestId) latestId = id;
  return store.getIntactRun(latestId);
}

/** Throws unless `earlier` can go on with this profile and this unit. */
export function checkResumable(earlier: RunResult, profile: Profile, serial?: string): void {
  // A run that died between its last point and its seal still lacks its verdict.
  const isWhole = earlier.status !== "interrupted" && earlier.points.every(isFinished);
  const isSameTest = isDeepStrictEqual(testOf(earlier.profile), testOf(profile.document));
  const problems: [applies: boolean, problem: string][] = [
    [earlier.status === "running", "it is still going"],
    [!["instrument", "simulator"].includes(earlier.source), "it was not measured on a bench"],
    [isWhole, "all of its points are finished"],
    [!isSameTest, "the profile has changed since"],
    [serial !== undefined && serial !== earlier.serial, "it tested another serial number"],
  ];
  const [, problem] = problems.find(([applies]) => applies) ?? [];
  if (problem) throw new InputError("cannot-resume", `Run ${earlier.id} cannot go on: ${problem}.`);
}

/** The particulars for the protocol may be corrected between the parts of a campaign. */
function testOf(profile: Document | null): Document {
  return { ...profile, protocol: undefined };
}

/** For each point, the run that finished it. A resumed run may itself have been cut short. */
export function finishingRuns(store: Store, earlier: RunResult): (RunResult | undefined)[] {
  const lineage = lineageOf(store, earlier, ["resume"]);
  return earlier.points.map((_, index) =>
    lineage.find(({ points }) => points[index] && isFinished(points[index])),
  );
}

/** A sealed run cannot change, so a new one takes over its finished points and measures the rest. */
export function resuming(
  request: RunRequest,
  store: Store,
  earlier: RunResult,
  finishedIn: readonly (RunResult | undefined)[],
): RunRequest {
  const { source } = request;
  return {
    ...request,
    header: {
      ...request.header,
      profileName: earlier.profileName,
      link: { kind: "resume", runId: earlier.id },
    },
    source: {
      ...source,
      point(plan, index, signal) {
        const run = finishedIn[index];
        return run ? storedEvidence(store, run, index) : source.point(plan, index, signal);
      },
      isCarriedOver: (index) => finishedIn[index] !== undefined,
    },
  };
}
