import { type Clock, systemClock } from "../common/clock.ts";
import { openResource, openTransport } from "../visa/open.ts";
import { type Step, type Tape, tapedTransport } from "../visa/recording/tape.ts";
import type { ResourceOpener } from "../visa/resource.ts";

/** All that a run takes from the outside world. A recording wraps it, and a replay replaces it. */
export interface BenchEnvironment {
  openResource: ResourceOpener;
  clock: Clock;
  /** Any other dealing, such as a program or a prompt. A replay gives its result without doing it. */
  outside<Result>(step: Step, perform: () => Promise<Result>): Promise<Result>;
}

export const liveEnvironment: BenchEnvironment = {
  openResource,
  clock: systemClock,
  outside: (_step, perform) => perform(),
};

export function tapedEnvironment(tape: Tape & Pick<Clock, "now">): BenchEnvironment {
  const transport = tapedTransport(tape, openTransport);
  return {
    openResource: (address, options) => openResource(address, { ...options, transport }),
    clock: {
      now: () => tape.now(),
      sleep: (durationMs, signal) =>
        tape.step({ channel: "clock", action: "sleep" }, () =>
          systemClock.sleep(durationMs, signal),
        ),
    },
    outside: (step, perform) => tape.step(step, perform),
  };
}
