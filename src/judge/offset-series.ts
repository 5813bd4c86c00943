const FIRST_CAPACITY = 256;
/** Where this machine keeps the upper half of a 64-bit integer. */
const HIGH_WORD = new Int32Array(BigInt64Array.of(1n).buffer).indexOf(0);

/** A growing array of floats, at eight bytes a value. */
export class OffsetSeries {
  private buffer = new Float64Array(FIRST_CAPACITY);
  private length = 0;

  push(value: number): void {
    if (this.length === this.buffer.length) this.grow();
    this.buffer[this.length] = value;
    this.length += 1;
  }

  /** The same as pushing each `Number(value) / divisor`, with no object made for a bigint. */
  pushScaled(values: BigInt64Array, divisor: number): void {
    const words = new Int32Array(values.buffer, values.byteOffset, 2 * values.length);
    for (let at = 0; at < words.length; at += 2) {
      const high = words[at + HIGH_WORD] as number;
      const low = (words[at + 1 - HIGH_WORD] as number) >>> 0;
      this.push((high * 2 ** 32 + low) / divisor);
    }
  }

  /** Hands the values over, without a copy, and starts again. */
  take(): Float64Array {
    const values = this.buffer.subarray(0, this.length);
    this.buffer = new Float64Array(FIRST_CAPACITY);
    this.length = 0;
    return values;
  }

  private grow(): void {
    // Pages not yet written take no memory, so a large step costs less than frequent copies.
    const larger = new Float64Array(this.length * 16);
    larger.set(this.buffer);
    this.buffer = larger;
  }
}
