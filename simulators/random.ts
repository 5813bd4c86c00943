/** A seeded noise source: a counter passed through the MurmurHash3 finaliser. */
export class Random {
  #state: number;

  constructor(seed: number) {
    this.#state = Math.imul(seed, 0x2c1b3c6d);
  }

  /** Uniform between 0 and 1, both excluded. */
  uniform(): number {
    this.#state = (this.#state + 0x9e3779b9) | 0;
    let bits = Math.imul(this.#state ^ (this.#state >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return (((bits ^ (bits >>> 16)) >>> 0) + 0.5) / 2 ** 32;
  }

  /** Normal, with mean 0 and deviation 1. */
  normal(): number {
    const radius = Math.sqrt(-2 * Math.log(this.uniform()));
    return radius * Math.cos(2 * Math.PI * this.uniform());
  }
}

const FLICKER_OCTAVES = 20;
// An octave of unit variance adds about 1.5 to the Allan variance, summed over all octaves.
const FLICKER_SCALE = 1 / Math.sqrt(1.5);

/** 1/f noise with an Allan deviation near 1: a sum of values, each held twice as long as the last. */
export class Flicker {
  readonly #octaves: Float64Array;
  #sum: number;
  #step = 0;

  constructor(private readonly random: Random) {
    this.#octaves = Float64Array.from({ length: FLICKER_OCTAVES }, () => random.normal());
    this.#sum = this.#octaves.reduce((sum, value) => sum + value);
  }

  next(): number {
    this.#step += 1;
    const trailingZeros = 31 - Math.clz32(this.#step & -this.#step);
    const octave = Math.min(trailingZeros, FLICKER_OCTAVES - 1);
    const value = this.random.normal();
    this.#sum += value - (this.#octaves[octave] ?? 0);
    this.#octaves[octave] = value;
    return this.#sum * FLICKER_SCALE;
  }
}
