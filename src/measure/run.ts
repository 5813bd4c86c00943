import { parse as parsePath } from "node:path";
import type { Bench, Profile } from "../config/settings.ts";
import type { PointPlan, RunHeader, RunResult } from "../result/result.ts";
import { BenchSession } from "./bench-session.ts";
import { executeRun, type RunControl, type RunRequest } from "./execute.ts";
import { measureLivePoint } from "./live-point.ts";
import { chooseMeter } from "./method.ts";
import { planPoints } from "./plan.ts";
import { checkSerial } from "./serial.ts";

export interface RunSubject {
  profile: Profile;
  /** A session stays open after the run, for the next one. */
  bench: Bench | BenchSession;
  serial?: string;
  /** Overrides, such as an id that was handed out when the run was queued. */
  header?: Partial<RunHeader>;
}

export interface RunOptions extends RunSubject, Omit<RunControl, "clock"> {}

/** Measures a transmitter, judges it, and returns the stored result. */
export async function runProfile(options: RunOptions): Promise<RunResult> {
  const isShared = options.bench instanceof BenchSession;
  const session =
    options.bench instanceof BenchSession ? options.bench : new BenchSession(options.bench);
  const { clock } = session.environment;
  const points = checkRun(options.profile, session.bench, clock.now());
  let run: RunResult | undefined;
  try {
    run = await executeRun(benchRequest(options, session, points), { ...options, clock });
    return run;
  } finally {
    // After a fault or an abort nothing is known of the links' state, so they are opened afresh.
    if (!isShared || run?.status !== "complete") await session.close();
  }
}

/** The points of the run. Throws an InputError if the two files cannot make one. */
export function checkRun(profile: Profile, bench: Bench, now: Date): PointPlan[] {
  const points = planPoints(profile, now);
  for (const plan of points) chooseMeter(profile, bench, plan);
  return points;
}

/** A run on a bench, real or replayed. */
export function benchRequest(
  { profile, serial, header }: Omit<RunSubject, "bench">,
  session: BenchSession,
  points: readonly PointPlan[],
): RunRequest {
  const { bench } = session;
  return {
    header: {
      source: "instrument",
      serial: checkSerial(serial),
      ...profileHeader(profile),
      station: bench.name,
      bench: bench.document,
      ...header,
    },
    points,
    source: {
      needsLock: true,
      point(plan, _index, signal) {
        const choice = chooseMeter(profile, bench, plan);
        return measureLivePoint(session, { profile, bench, plan, choice }, signal);
      },
    },
  };
}

export function profileHeader(profile: Profile): Pick<RunHeader, "profileName" | "profile"> {
  const profileName = profile.path === undefined ? profile.name : parsePath(profile.path).name;
  return { profileName, profile: profile.document };
}
