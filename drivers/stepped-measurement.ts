import type { Decimal } from "../src/quantity/decimal.ts";
import type { ErrorTerm, MeasurementSettings } from "../src/result/evidence.ts";
import type { Look } from "./findings.ts";
import type { DriverContext, LockStatus, Measurement, MeterEvent } from "./instrument.ts";
import { Scpi } from "./scpi.ts";

/** A measurement on an instrument that gives one reading for each request. */
export interface Steps {
  settings: MeasurementSettings;
  errorTerms: readonly ErrorTerm[];
  maxInputW?: Decimal;
  readings: number;
  configure(scpi: Scpi): Promise<void>;
  /** Once the transmitter is keyed, before the first reading. */
  begin?(scpi: Scpi): Promise<MeterEvent[]>;
  read(scpi: Scpi): Promise<MeterEvent[]>;
  look(scpi: Scpi): Promise<Look>;
}

/** Looks at the status after every reading, and stops at the first fault. */
export function steppedMeasurement(context: DriverContext, steps: Steps): Measurement {
  // Reading a latched bit clears it, so a loss of lock is remembered here.
  let unlocked: LockStatus | undefined;
  const look = async (scpi: Scpi): Promise<Look> => {
    const { lock, events } = await steps.look(scpi);
    if (lock.state === "unlocked") unlocked ??= lock;
    return { lock: unlocked ?? lock, events };
  };
  /** What the set-up brought to light, until someone has been told. */
  let early: MeterEvent[] = [];
  return {
    settings: steps.settings,
    errorTerms: steps.errorTerms,
    maxInputW: steps.maxInputW,
    async prepare(signal) {
      const scpi = new Scpi(context, signal);
      await steps.configure(scpi);
      const first = await look(scpi);
      early = [...first.events];
      return first.lock;
    },
    async *acquire(signal) {
      const scpi = new Scpi(context, signal);
      let events = early.splice(0);
      if (!hasFault(events)) events.push(...((await steps.begin?.(scpi)) ?? []));
      yield* events;
      for (let taken = 0; taken < steps.readings && !unlocked && !hasFault(events); taken += 1) {
        const reading = await steps.read(scpi);
        yield* reading;
        const status = await look(scpi);
        yield { kind: "lock-status", status: status.lock };
        yield* status.events;
        events = [...reading, ...status.events];
      }
    },
    async conclude(signal) {
      const { lock, events } = await look(new Scpi(context, signal));
      return { lock, events: [...early.splice(0), ...events] };
    },
    // Nothing runs between requests.
    stop: async () => {},
  };
}

function hasFault(events: readonly MeterEvent[]): boolean {
  return events.some(({ kind }) => kind === "fault");
}
