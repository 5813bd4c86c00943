import type { RunLink, RunResult } from "./result.ts";

interface Runs {
  hasRun(id: string): boolean;
  getIntactRun(id: string): RunResult;
}

/** A run and the stored runs that it came from by links of these kinds, the newest first. */
export function lineageOf(
  runs: Runs,
  run: RunResult,
  kinds: readonly RunLink["kind"][],
): RunResult[] {
  const { link } = run;
  if (!link || !kinds.includes(link.kind) || !runs.hasRun(link.runId)) return [run];
  return [run, ...lineageOf(runs, runs.getIntactRun(link.runId), kinds)];
}
