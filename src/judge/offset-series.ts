const FIRST_CAPACITY = 128;

/** A growing array of floats, at eight bytes a value. */
export class OffsetSeries {
  private buffer = new Float64Array(FIRST_CAPACITY);
  private length = 0;

  push(value: number): void {
    if (this.length === this.buffer.length) {
      // Pages not yet written take no memory, so a large step costs less than frequent copies.
      const larger = new Float64Array(this.length * 8);
      larger.set(this.buffer);
      this.buffer = larger;
    }
    this.buffer[this.length] = value;
    this.length += 1;
  }

  /** Hands the values over, without a copy, and starts again. */
  take(): Float64Array {
    const values = this.buffer.subarray(0, this.length);
    this.buffer = new Float64Array(FIRST_CAPACITY);
    this.length = 0;
    return values;
  }
}
