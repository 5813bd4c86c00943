import { setTimeout as delay } from "node:timers/promises";

/** Time as a run sees it. A replay supplies its own, so that it need not wait. */
export interface Clock {
  now(): Date;
  sleep(durationMs: number, signal?: AbortSignal): Promise<void>;
}

export const systemClock: Clock = {
  now: () => new Date(),
  sleep: (durationMs, signal) => delay(durationMs, undefined, { signal }),
};
