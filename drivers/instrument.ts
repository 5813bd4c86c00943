import type { Clock } from "../src/common/clock.ts";
import type { FrequencyRange } from "../src/limits/limit.ts";
import type { Decimal } from "../src/quantity/decimal.ts";
import type {
  EmissionBand,
  ErrorTerm,
  InstrumentIdentity,
  MeasurementSettings,
  Method,
  PointEvent,
} from "../src/result/evidence.ts";
import type { LineSettings, Resource } from "../src/visa/resource.ts";

// What a driver sends depends only on its request and on the replies, never on the time of day or
// on a race: that is what lets a recording drive it again. It waits only through `clock`.

export interface DriverContext {
  resource: Resource;
  clock: Clock;
  /** The deadline for an ordinary exchange. Drivers add the gate or sweep time to it. */
  timeoutMs: number;
}

export interface Instrument {
  readonly driver: string;
  readonly identity: InstrumentIdentity;
  /** Rejects unless the same instrument still answers on the open link. */
  ping?(signal: AbortSignal): Promise<unknown>;
}

/** A frequency standard. */
export interface Reference extends Instrument {
  /** Its state since it was last asked, as far as it keeps that. `afresh`: its state now. */
  status(signal: AbortSignal, options: { afresh: boolean }): Promise<LockStatus>;
}

export interface MeasurementRequest {
  method: Method;
  /** Where the signal should be. */
  frequencyHz: Decimal;
  /** L, or null where only an allocation applies. */
  limitHz: Decimal | null;
  /** What §1.6 leaves for the instrument after the reference's share. It may be negative. */
  allowedErrorHz: Decimal | null;
  readings: number;
  gateS: Decimal | "auto";
  /** The input that the bench names; otherwise the driver picks one. */
  input?: number;
  /** f_оп, or null on a bench with no standard. */
  referenceHz: Decimal | null;
  necessaryBandwidthHz?: Decimal;
  /** For `centre`: which band's middle is taken. Default: the −30 dB band. */
  band?: EmissionBand;
  /** The emission must stay inside this, so `centre` must see all of it and beyond. */
  allocation?: FrequencyRange;
}

/** `unknown` means that the instrument has no way to tell. */
export interface LockStatus {
  state: "locked" | "unlocked" | "unknown";
  /** The status shows that the instrument has found the reference, and has no flag for the lock. */
  isDetectionOnly?: boolean;
  /** The queries and replies that show it. */
  detail: string;
}

export type MeterEvent =
  | Extract<PointEvent, { kind: "readings" | "trace" | "settings" | "fault" | "warning" }>
  /** The lock as seen between readings. */
  | { kind: "lock-status"; status: LockStatus };

/** One planned measurement. Its methods are called in the order in which they stand here. */
export interface Measurement {
  readonly settings: MeasurementSettings;
  /** The instrument's own error at these settings, without the reference's. */
  readonly errorTerms: readonly ErrorTerm[];
  /** What the chosen input withstands, where that is known. */
  readonly maxInputW?: Decimal;
  /** Sets everything up, selects the reference, and empties latched status. */
  prepare(signal: AbortSignal): Promise<LockStatus>;
  /** Takes the readings. Every wait is bounded, and ends early on `signal`. */
  acquire(signal: AbortSignal): AsyncIterable<MeterEvent>;
  /** After the last reading: the lock since `prepare`, overloads, and the error queue. */
  conclude(signal: AbortSignal): Promise<{ lock: LockStatus; events: MeterEvent[] }>;
  /** Stops an unfinished measurement, in bounded time. Never rejects. */
  stop(): Promise<void>;
}

/** An instrument that measures frequency. */
export interface Meter extends Instrument {
  readonly methods: readonly Method[];
  /**
   * Chooses the settings, sending nothing. With `gateS: "auto"` it takes the shortest gate within
   * `allowedErrorHz`, or else the best it has. Throws if the frequency or gate is out of its range.
   */
  plan(request: MeasurementRequest): Measurement;
  /** Empties its error queue, and gives the entries. */
  takeErrors?(signal: AbortSignal): Promise<string[]>;
}

export type Counter = Meter;
export type Analyzer = Meter;

export type MeterRole = "counter" | "analyzer";

/** An entry of the registry. */
export interface MeterDriver {
  /** As a bench file names it. */
  readonly name: string;
  readonly role: MeterRole;
  /** Matches the model field of `*IDN?`. */
  readonly model: RegExp;
  /** Its serial port's factory settings, used when the bench file names this driver. */
  readonly line?: LineSettings;
  connect(
    context: DriverContext,
    identity: InstrumentIdentity,
    signal: AbortSignal,
  ): Promise<Meter>;
}
