import { Flicker, Random } from "./random.ts";

const DEFAULT_FREQUENCY_HZ = 156.8e6;

/** What an analyzer sees. A counter reads the carrier regardless. An SSB tone's sign is its sideband. */
export type Modulation =
  | { kind: "fm"; deviationHz: number; toneHz: number }
  | { kind: "ssb"; toneHz: number }
  | { kind: "digital"; bandwidthHz: number };

export const USUAL_MODULATIONS: Readonly<Record<Modulation["kind"], Modulation>> = {
  fm: { kind: "fm", deviationHz: 3000, toneHz: 1000 },
  ssb: { kind: "ssb", toneHz: 1000 },
  digital: { kind: "digital", bandwidthHz: 16_000 },
};

/** A spur or a neighbour that an analyzer sees beside the emission. With a width, it is a flat band. */
export interface OtherSignal {
  /** From the nominal frequency. */
  offsetHz: number;
  /** Against the transmitter's level. */
  relativeDb: number;
  widthHz?: number;
}

export interface TransmitterOptions {
  modulation?: Modulation;
  others?: readonly OtherSignal[];
  /** The nominal frequency. Without it, the transmitter follows what the client expects. */
  frequencyHz?: number;
  offsetHz?: number;
  /** A further offset at key-down, which decays with the time constant `warmUpS`. */
  warmUpHz?: number;
  warmUpS?: number;
  driftHzPerS?: number;
  /** White frequency noise, as the Allan deviation at 1 s. */
  whiteNoise?: number;
  /** Flicker frequency noise, as the floor of the Allan deviation. */
  flickerNoise?: number;
  /** The level at the instrument's input. */
  levelDbm?: number;
  keyed?: boolean;
  seed?: number;
}

/** The unit under test. Its fields may be changed at any time, and instruments may share it. */
export class Transmitter {
  frequencyHz: number;
  followsClient: boolean;
  offsetHz: number;
  warmUpHz: number;
  warmUpS: number;
  driftHzPerS: number;
  whiteNoise: number;
  flickerNoise: number;
  levelDbm: number;
  modulation?: Modulation;
  others: readonly OtherSignal[];
  /** Simulated time since key-down. */
  ageS = 0;
  #keyed: boolean;
  #keyedAtMs = performance.now();
  readonly #random: Random;
  readonly #flicker: Flicker;

  constructor(options: TransmitterOptions = {}) {
    this.frequencyHz = options.frequencyHz ?? DEFAULT_FREQUENCY_HZ;
    this.followsClient = options.frequencyHz === undefined;
    this.offsetHz = options.offsetHz ?? 0;
    this.warmUpHz = options.warmUpHz ?? 0;
    this.warmUpS = options.warmUpS ?? 60;
    this.driftHzPerS = options.driftHzPerS ?? 0;
    this.whiteNoise = options.whiteNoise ?? 0;
    this.flickerNoise = options.flickerNoise ?? 0;
    this.levelDbm = options.levelDbm ?? 10;
    this.modulation = options.modulation;
    this.others = options.others ?? [];
    this.#keyed = options.keyed ?? true;
    this.#random = new Random(options.seed ?? 1);
    this.#flicker = new Flicker(this.#random);
  }

  get keyed(): boolean {
    return this.#keyed;
  }

  /** Keying starts the warm-up and the drift afresh. */
  set keyed(keyed: boolean) {
    if (keyed && !this.#keyed) {
      this.ageS = 0;
      this.#keyedAtMs = performance.now();
    }
    this.#keyed = keyed;
  }

  /** The peak voltage across 50 Ω. */
  get peakV(): number {
    return Math.exp(((this.levelDbm - 10) / 20) * Math.LN10);
  }

  /** An instrument passes on the frequency that its client expects, if the client named one. */
  expect(frequencyHz: number | undefined): void {
    if (this.followsClient) this.frequencyHz = frequencyHz ?? DEFAULT_FREQUENCY_HZ;
  }

  /** Ages the transmitter by the time in which nothing measured it. */
  catchUp(timeScale: number): void {
    if (timeScale === 0) return;
    this.ageS = Math.max(this.ageS, (performance.now() - this.#keyedAtMs) / 1000 / timeScale);
  }

  /** The mean frequency over the next `durationS`, by which the transmitter ages. */
  emit(durationS: number): number {
    const middleS = this.ageS + durationS / 2;
    this.ageS += durationS;
    const warmUpHz = this.warmUpHz && this.warmUpHz * Math.exp(-middleS / this.warmUpS);
    const white = this.whiteNoise && this.whiteNoise * this.#random.normal();
    const flicker = this.flickerNoise && this.flickerNoise * this.#flicker.next();
    const noiseHz = this.frequencyHz * (white / Math.sqrt(durationS) + flicker);
    return this.frequencyHz + (this.offsetHz + warmUpHz + this.driftHzPerS * middleS + noiseHz);
  }
}
