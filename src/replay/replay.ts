import { InputError } from "../common/errors.ts";
import { parseBench } from "../config/bench.ts";
import { parseProfile } from "../config/profile.ts";
import type { Profile } from "../config/settings.ts";
import { BenchSession } from "../measure/bench-session.ts";
import { tapedEnvironment } from "../measure/environment.ts";
import { executeRun, type RunControl, type RunRequest } from "../measure/execute.ts";
import { benchRequest } from "../measure/run.ts";
import { storedEvidence, storedPlan } from "../measure/stored-evidence.ts";
import type { RunResult } from "../result/result.ts";
import {
  type Change,
  changesSince,
  type Outcome,
  outcomeOf,
  type ReplayResult,
} from "./changes.ts";
import { describeStep, Player } from "./player.ts";
import type { Recording } from "./read-recording.ts";
import { RUN_CHANNEL } from "./recording-format.ts";
import { underProfile } from "./rejudge.ts";

export interface ReplayOptions extends Omit<RunControl, "clock"> {
  /** Judges the same evidence under another limit, rule pack or criterion. */
  profile?: Profile;
  /** For a recording: 1 is the recorded pace. Default: as fast as it can. */
  speed?: number;
}

/** Judges a stored run's readings again, as a new run that is linked to it. */
export async function replayRun(runId: string, options: ReplayOptions): Promise<ReplayResult> {
  const { store } = options;
  const original = store.getIntactRun(runId);
  if (original.status === "running") {
    throw new InputError("still-running", `Run ${original.id} is still going. Let it end first.`);
  }
  const { simulated, serial, profileName, station, profile, bench } = original;
  const measuredAt = original.measuredAt ?? original.startedAt;
  const request: RunRequest = {
    header: {
      ...{ simulated, serial, profileName, station, profile, bench, import: original.import },
      ...replayHeader(original.id, measuredAt),
    },
    points: original.points.map(storedPlan),
    source: {
      needsLock: original.points.some(({ lock }) => lock !== undefined),
      point: (_plan, index) => storedEvidence(store, original, index),
    },
  };
  const run = await execute(request, measuredAt, options);
  return { ...run, changes: changesSince(outcomeOf(original), run) };
}

/** Drives the real drivers from a recording. It opens no address and runs no program. */
export async function replayRecording(
  recording: Recording,
  options: ReplayOptions,
): Promise<ReplayResult> {
  const { head, name } = recording;
  const player = new Player(recording, options);
  const environment = tapedEnvironment(player);
  const session = new BenchSession(parseBench(head.bench, `${name}:1`), environment);
  const subject = {
    profile: parseProfile(head.profile, `${name}:1`),
    serial: head.serial ?? undefined,
    isReplayed: true,
    header: { profileName: head.profileName, ...replayHeader(head.runId, head.startedAt) },
  };
  const signal = AbortSignal.any([player.signal, ...(options.signal ? [options.signal] : [])]);
  const control = { ...options, signal, clock: environment.clock };
  const request = benchRequest(subject, session, head.points);
  const run = await execute(request, head.startedAt, control).finally(() => session.close());
  return { ...run, changes: recordingChanges(recording, player, run) };
}

function replayHeader(runId: string, measuredAt: string): RunRequest["header"] {
  return { source: "replay", link: { kind: "replay", runId }, measuredAt };
}

function execute(
  request: RunRequest,
  measuredAt: string,
  control: RunControl & ReplayOptions,
): Promise<RunResult> {
  const { profile } = control;
  const judged = profile ? underProfile(request, profile, new Date(measuredAt)) : request;
  return executeRun(judged, control);
}

function recordingChanges(recording: Recording, player: Player, run: RunResult): Change[] | null {
  const end = recording.entries.findLast(
    ({ channel, action }) => channel === RUN_CHANNEL && action === "end",
  );
  if (!end?.result) return null;
  const changes = changesSince(end.result as Outcome, run);
  const { unsent } = player;
  if (!unsent) return changes;
  const field = `${recording.name}:${unsent.line}`;
  return [...changes, { field, before: describeStep(unsent), after: null }];
}
