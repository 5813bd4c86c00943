import { parse as parsePath } from "node:path";
import type { Operator } from "../campaign/actions.ts";
import { checkFixtures } from "../campaign/check-fixtures.ts";
import { checkResumable, finishingRuns, latestContinuation, resuming } from "../campaign/resume.ts";
import { expectedDurationsS } from "../campaign/schedule.ts";
import { Stage, type StageOptions } from "../campaign/stage.ts";
import type { Bench, Profile } from "../config/settings.ts";
import type { PointPlan, RunHeader, RunResult } from "../result/result.ts";
import type { Store } from "../store/store.ts";
import { BenchSession } from "./bench-session.ts";
import { executeRun, type RunControl, type RunRequest, StillKeyedError } from "./execute.ts";
import { measureLivePoint } from "./live-point.ts";
import { chooseMeter } from "./method.ts";
import { planPoints } from "./plan.ts";
import { checkSerial } from "./serial.ts";
import { storedPlan } from "./stored-evidence.ts";

interface RunSubject {
  profile: Profile;
  serial?: string;
  /** Without one the run is unattended, and a fixture that needs a prompt is refused. */
  operator?: Operator;
  /** Overrides, such as an id that was handed out when the run was queued. */
  header?: Partial<RunHeader>;
}

export interface RunOptions extends RunSubject, Omit<RunControl, "clock"> {
  /** A session stays open after the run, for the next one. */
  bench: Bench | BenchSession;
  /** An unfinished run, whose finished points are taken over instead of being measured again. */
  resume?: RunResult;
}

/** Measures a transmitter, judges it, and returns the stored result. */
export async function runProfile(options: RunOptions): Promise<RunResult> {
  const { store } = options;
  const resume = options.resume && latestContinuation(store, options.resume);
  const isShared = options.bench instanceof BenchSession;
  const session =
    options.bench instanceof BenchSession ? options.bench : new BenchSession(options.bench);
  const { bench, environment } = session;
  const points = checkRun({ ...options, resume }, bench, environment.clock.now());
  const serial = options.serial ?? resume?.serial ?? undefined;
  const afterCrash = mayBeKeyed(store, bench);
  const finishedIn = resume ? finishingRuns(store, resume) : [];
  const fresh = benchRequest({ ...options, serial, afterCrash, finishedIn }, session, points);
  const request = resume ? resuming(fresh, store, resume, finishedIn) : fresh;
  let run: RunResult | undefined;
  try {
    const control = { ...options, clock: environment.clock };
    run = await executeRun(request, control);
    return run;
  } finally {
    // After a fault or an abort nothing is known of the links' state, so they are opened afresh.
    if (!isShared || run?.status !== "complete") await session.close();
  }
}

/** The points of the run. Throws an InputError if it could not be carried out. */
export function checkRun(
  { profile, serial, operator, resume }: RunSubject & Pick<RunOptions, "resume">,
  bench: Bench,
  now: Date,
): PointPlan[] {
  if (resume) checkResumable(resume, profile, checkSerial(serial) ?? undefined);
  const points = resume ? resume.points.map(storedPlan) : planPoints(profile, now);
  for (const plan of points) chooseMeter(profile, bench, plan);
  const unit = checkSerial(serial, profile.serialPattern) ?? resume?.serial ?? null;
  checkFixtures(bench, points, { serial: unit, isAttended: operator?.ask !== undefined });
  return points;
}

/** A run on a bench, real or replayed. */
export function benchRequest(
  subject: RunSubject &
    Pick<StageOptions, "afterCrash" | "isReplayed"> & { finishedIn?: (RunResult | undefined)[] },
  session: BenchSession,
  points: readonly PointPlan[],
): RunRequest {
  const { profile } = subject;
  const { bench, environment } = session;
  const serial = checkSerial(subject.serial);
  const stage = new Stage({ ...subject, bench, environment, serial });
  return {
    header: {
      source: "instrument",
      serial,
      ...profileHeader(profile),
      station: bench.name,
      bench: bench.document,
      ...subject.header,
    },
    points,
    expectedDurationsS: expectedDurationsS(profile, bench, points, subject.finishedIn),
    source: {
      needsLock: true,
      async *point(plan, _index, signal) {
        await stage.makeSafe(signal);
        await session.refresh(signal);
        const choice = chooseMeter(profile, bench, plan);
        yield* measureLivePoint(session, { profile, bench, plan, choice }, stage, signal);
      },
      close: () => stage.close(),
    },
  };
}

export function profileHeader(profile: Profile): Pick<RunHeader, "profileName" | "profile"> {
  const profileName = profile.path === undefined ? profile.name : parsePath(profile.path).name;
  return { profileName, profile: profile.document };
}

/** Whether the last run on this bench died, or ended without a confirmed unkeying. */
function mayBeKeyed(store: Store, bench: Bench): boolean {
  const unkey = bench.fixtures.transmitter?.unkey;
  // A command is sent before every run in any case.
  if (!unkey || !("prompt" in unkey)) return false;
  const { runs } = store.listRuns({ station: bench.name });
  const warning = new StillKeyedError("").message;
  for (const { id, source, status } of runs) {
    if (source === "replay") continue;
    if (status === "complete" || status === "interrupted") return status === "interrupted";
    const { points } = store.getRun(id);
    // A unit that was cancelled while it waited says nothing of the transmitter.
    if (points.every(({ startedAt }) => startedAt === undefined)) continue;
    return points.some(({ faults }) => faults.some(({ message }) => message.startsWith(warning)));
  }
  return false;
}
