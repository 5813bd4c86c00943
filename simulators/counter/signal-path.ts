import type { Surroundings } from "../instrument.ts";
import { Random } from "../random.ts";

/** A frequency in hertz, or the text that a fault puts in its place. */
export type Reading = number | string;

export const INTERNAL_TIMEBASE_ERROR = 0.9e-6;
// An owner saw a badly triggered input read 10 MHz as 6.23 MHz, with a deviation of 92 kHz.
const MISCOUNT = { share: 0.623, deviation: 0.0092 };

export interface Gate {
  durationS: number;
  /** The counter's own fractional noise (1σ). A reading never strays beyond twice this. */
  noise: number;
  /** A fractional error that is not noise. */
  bias: number;
  isLocked: boolean;
  isMistriggered: boolean;
}

/** What any counter reads from the transmitter, with the bench's faults applied. */
export class SignalPath {
  readonly #random: Random;
  #readingsTaken = 0;

  constructor(private readonly surroundings: Surroundings) {
    // Not the transmitter's sequence, when the two are given one seed.
    this.#random = new Random(~surroundings.seed);
  }

  get hasSignal(): boolean {
    return this.surroundings.transmitter.keyed && !this.surroundings.faults.noSignal;
  }

  read(gate: Gate): Reading {
    const { faults, reference } = this.surroundings;
    const number = ++this.#readingsTaken;
    const frequencyHz = this.#count(this.surroundings.transmitter.emit(gate.durationS), gate);
    if (number === faults.referenceLostAt) reference.dropOut();
    if (number === faults.badReading?.at) return faults.badReading.text;
    return faults.readings?.[(number - 1) % faults.readings.length] ?? frequencyHz;
  }

  /** The reference itself, on a spare input. */
  readReference(gate: Gate): number {
    const { frequencyHz, offset } = this.surroundings.reference;
    return this.#count(frequencyHz * (1 + offset), gate);
  }

  #count(trueHz: number, { noise, bias, isLocked, isMistriggered }: Gate): number {
    const { reference } = this.surroundings;
    const scatter = Math.max(-2, Math.min(2, this.#random.normal()));
    if (isMistriggered) return trueHz * (MISCOUNT.share + MISCOUNT.deviation * scatter);
    const timebaseError = isLocked ? reference.offset : INTERNAL_TIMEBASE_ERROR;
    return (trueHz + trueHz * (bias + noise * scatter)) / (1 + timebaseError);
  }
}
