const EMPTY: Buffer = Buffer.alloc(0);

/** Bytes that arrive in pieces of any size, gathered in linear time. */
export class ByteQueue {
  private store = EMPTY;
  private start = 0;
  private end = 0;

  get length(): number {
    return this.end - this.start;
  }

  /** A view of all that is queued. Later calls never overwrite it. */
  get bytes(): Buffer {
    return this.view(this.end);
  }

  push(piece: Buffer): void {
    if (this.length === 0) {
      [this.store, this.start, this.end] = [piece, 0, piece.length];
      return;
    }
    if (this.end + piece.length > this.store.length) this.reserve(2 * (this.length + piece.length));
    this.end += piece.copy(this.store, this.end);
  }

  /** Makes room at once for a reply whose length is known. */
  reserve(length: number): void {
    if (this.start + length <= this.store.length) return;
    const larger = Buffer.allocUnsafe(length);
    [this.store, this.start, this.end] = [larger, 0, this.bytes.copy(larger)];
  }

  take(count = this.length): Buffer {
    const taken = this.view(Math.min(this.start + count, this.end));
    this.start += taken.length;
    return taken;
  }

  // Most replies are one whole piece, or nothing yet, and need no new object.
  private view(end: number): Buffer {
    if (end === this.start) return EMPTY;
    return end - this.start === this.store.length
      ? this.store
      : this.store.subarray(this.start, end);
  }
}
