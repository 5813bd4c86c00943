import { randomUUID } from "node:crypto";
import { PROGRAM_VERSION } from "../common/package.ts";
import type { Bench } from "../config/settings.ts";
import { BenchSession } from "../measure/bench-session.ts";
import { tapedEnvironment } from "../measure/environment.ts";
import { checkRun, profileHeader, type RunOptions, runProfile } from "../measure/run.ts";
import { checkSerial } from "../measure/serial.ts";
import type { RunResult } from "../result/result.ts";
import { outcomeOf } from "./changes.ts";
import { Recorder } from "./recorder.ts";
import { RECORDING_FORMAT, RECORDING_VERSION } from "./recording-format.ts";

/** `runProfile`, with everything exchanged written to a new file at `path`. */
export async function recordRun(
  path: string,
  options: Omit<RunOptions, "resume"> & { bench: Bench },
): Promise<RunResult> {
  const { profile, bench, signal } = options;
  const startedAt = new Date();
  const header = { id: randomUUID(), ...options.header };
  const recorder = new Recorder(path, {
    format: RECORDING_FORMAT,
    version: RECORDING_VERSION,
    programVersion: PROGRAM_VERSION,
    runId: header.id,
    startedAt: startedAt.toISOString(),
    serial: checkSerial(options.serial),
    profileName: profileHeader(profile).profileName,
    profile: profile.document,
    bench: bench.document,
    points: checkRun(options, bench, startedAt),
  });
  const session = new BenchSession(bench, tapedEnvironment(recorder));
  const noteAbort = (): void => recorder.mark("abort");
  signal?.addEventListener("abort", noteAbort);
  let run: RunResult;
  let failure: Error | undefined;
  try {
    run = await runProfile({ ...options, header, bench: session });
    recorder.mark("end", outcomeOf(run));
  } finally {
    signal?.removeEventListener("abort", noteAbort);
    await session.close();
    failure = recorder.close();
  }
  if (failure) throw failure;
  return run;
}
