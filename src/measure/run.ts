import { parse as parsePath } from "node:path";
import type { Bench, Profile } from "../config/settings.ts";
import type { PointPlan, RunHeader, RunResult } from "../result/result.ts";
import { type BenchEnvironment, BenchSession, liveEnvironment } from "./bench-session.ts";
import { executeRun, type RunControl, type RunSource } from "./execute.ts";
import { measureLivePoint } from "./live-point.ts";
import { chooseMeter } from "./method.ts";
import { planPoints } from "./plan.ts";
import { checkSerial } from "./serial.ts";

export interface RunOptions extends Omit<RunControl, "clock"> {
  profile: Profile;
  /** A session stays open after the run, for the next one. */
  bench: Bench | BenchSession;
  serial?: string;
  /** Used when `bench` is not a session already. */
  environment?: BenchEnvironment;
  /** Overrides, such as an id that was handed out when the run was queued. */
  header?: Partial<RunHeader>;
}

/** Measures a transmitter, judges it, and returns the stored result. */
export async function runProfile(options: RunOptions): Promise<RunResult> {
  const { profile, environment = liveEnvironment } = options;
  const isShared = options.bench instanceof BenchSession;
  const session =
    options.bench instanceof BenchSession
      ? options.bench
      : new BenchSession(options.bench, environment);
  const { bench } = session;
  const { clock } = session.environment;
  const points = checkRun(profile, bench, clock.now());

  const source: RunSource = {
    needsLock: true,
    point(plan, _index, signal) {
      const choice = chooseMeter(profile, bench, plan);
      return measureLivePoint(session, { profile, bench, plan, choice }, signal);
    },
    close: isShared ? undefined : () => session.close(),
  };
  const header = {
    source: "instrument" as const,
    serial: checkSerial(options.serial),
    ...settingsHeader(profile, bench),
    ...options.header,
  };
  const run = await executeRun({ header, points, source }, { ...options, clock });
  // After a fault or an abort nothing is known of the links' state, so they are opened afresh.
  if (run.status !== "complete") await session.close();
  return run;
}

/** The points of the run. Throws an InputError if the two files cannot make one. */
export function checkRun(profile: Profile, bench: Bench, now: Date): PointPlan[] {
  const points = planPoints(profile, now);
  for (const plan of points) chooseMeter(profile, bench, plan);
  return points;
}

function settingsHeader(profile: Profile, bench: Bench): Partial<RunHeader> {
  return {
    profileName: profile.path === undefined ? profile.name : parsePath(profile.path).name,
    station: bench.name,
    profile: profile.document,
    bench: bench.document,
  };
}
