import { setTimeout as delay } from "node:timers/promises";
import { messageOf } from "../common/errors.ts";
import { syncRuns } from "../store/central.ts";
import type { Line } from "./line.ts";

const RETRY_MS = 2000;
const SYNC_EVERY_MS = 5000;

/** Repeats `task` until the line stops. A failure is told once, and tried again. */
export async function repeatOn(
  line: Line,
  pauseMs: number,
  task: () => Promise<unknown>,
): Promise<void> {
  const { signal } = line;
  let lastFailure = "";
  while (!signal.aborted) {
    const failure = await task().then(() => "", messageOf);
    if (failure && failure !== lastFailure && !signal.aborted) line.operator.tell(failure);
    lastFailure = failure;
    const waitMs = failure ? Math.max(RETRY_MS, pauseMs) : pauseMs;
    await delay(waitMs, undefined, { signal }).catch(() => {});
  }
}

export function keepSyncing(line: Line, centralUrl: string): Promise<void> {
  return repeatOn(line, SYNC_EVERY_MS, async () => {
    // A look at a locked database could stall the service.
    if (line.state.hold?.kind === "storage") return;
    const sending = syncRuns(line.options.store, centralUrl, line.signal);
    const fault = await sending.then(() => null, messageOf);
    if (!line.signal.aborted) line.noteCentral(fault);
  });
}
