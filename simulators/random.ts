/** A seeded noise source: a counter passed through the MurmurHash3 finaliser. */
export class Random {
  #state: number;
  #spare = Number.NaN;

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
    // Marsaglia's polar method, which makes two at a time.
    const spare = this.#spare;
    this.#spare = Number.NaN;
    if (!Number.isNaN(spare)) return spare;
    for (;;) {
      const x = 2 * this.uniform() - 1;
      const y = 2 * this.uniform() - 1;
      const square = x * x + y * y;
      if (square >= 1) continue;
      const scale = Math.sqrt((-2 * Math.log(square)) / square);
      this.#spare = y * scale;
      return x * scale;
    }
  }
}

const FLICKER_OCTAVES = 20;
// Octaves of unit variance sum to an Allan variance of about 2.
const FLICKER_SCALE = Math.SQRT1_2;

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
