import { Decimal } from "../../src/quantity/decimal.ts";
import type { ErrorTerm } from "../../src/result/evidence.ts";
import type { Look } from "../findings.ts";
import type { LockStatus, MeterEvent } from "../instrument.ts";
import type { Scpi } from "../scpi.ts";

export interface CounterInput {
  channel: number;
  lowestHz?: Decimal | string;
  highestHz: Decimal | string;
  /** Above this it takes an option that the counter does not report. */
  surelyUpToHz?: string;
  maxInputW?: Decimal | string;
}

export interface CounterSetup {
  channel: number;
  frequencyHz: Decimal;
  gateS: Decimal;
  /** Null on a bench with no standard. */
  referenceHz: Decimal | null;
}

export interface CounterReading {
  text: string;
  /** The reading in hertz, where `text` is not that already. Empty if it holds none. */
  hz?: string;
  /** What is wrong with it, if the dialect can tell. */
  fault?: MeterEvent;
}

/** What one family of counters with no reading buffer says and does. */
export interface CounterDialect {
  /** The first that covers the frequency is chosen. */
  inputs: readonly CounterInput[];
  /** Shortest first. Default: any gate from 1 ms to 1000 s. */
  gatesS?: readonly Decimal[];
  /** What its reference input takes, where that is known. */
  referencesHz?: readonly string[];
  errorTerms(setup: CounterSetup): ErrorTerm[];
  /** Gives any faults and warnings that the set-up brought. */
  configure(scpi: Scpi, setup: CounterSetup): Promise<MeterEvent[]>;
  /** Once the transmitter is keyed. False if the input has no signal. */
  awaitSignal?(scpi: Scpi): Promise<boolean>;
  read(scpi: Scpi, setup: CounterSetup): Promise<CounterReading>;
  look(scpi: Scpi, setup: CounterSetup, isAfterReading: boolean): Promise<Look>;
}

/** What a reading that never ended, or was given up, leaves in a SCPI error queue. */
export const ERRORS_AFTER_NO_SIGNAL = [-230, -410, -420];

export const RANDOM_ERROR = {
  en: "counter resolution (k = 3)",
  ru: "разрешение частотомера (k = 3)",
};
export const SYSTEMATIC_ERROR = {
  en: "counter systematic error",
  ru: "систематическая погрешность частотомера",
};

/** The input's noise and the signal's, about 1 mV each. */
const NOISE_V = "1.5e-3";
/** A sine of −10 dBm. */
const LEAST_PEAK_V = 0.1;

export function triggerErrorS(frequencyHz: Decimal): number {
  return new Decimal(NOISE_V).div(frequencyHz.times(2 * Math.PI * LEAST_PEAK_V)).toNumber();
}

/** On a bench with no standard, the stated accuracy is that of the counter's own timebase alone. */
export function ownTimebaseStatus(isExternal: boolean, detail: string): LockStatus {
  if (!isExternal) return { state: "unknown", detail };
  const problem = "it runs on an external reference, but the bench file says source: internal";
  return { state: "unlocked", detail: `${detail}: ${problem}` };
}
