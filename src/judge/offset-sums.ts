/** With offsets under `NARROW`, no sum over a block this long overflows 64 bits. */
export const BLOCK_LENGTH = 256;
const NARROW = 1n << 47n;

enum Register {
  Min,
  Max,
  Limit,
  Sum,
  Negatives,
  Sums,
  HighSquares,
  Cross,
  LowSquares,
  Count,
}

/** Exact sums over a series of whole numbers. */
export class OffsetSums {
  count = 0;
  beyondLimitCount = 0;
  sum = 0n;
  sumOfSquares = 0n;
  /** The sum of `sum` after each offset, which gives the drift without a multiplication. */
  sumOfSums = 0n;
  min = 0n;
  max = 0n;
  private sumOfNegatives = 0n;
  // V8 makes no object for a bigint on its way from one typed array to another.
  private readonly registers = new BigInt64Array(Register.Count);

  constructor(private limit: bigint | null) {}

  get sumOfAbsolutes(): bigint {
    return this.sum - 2n * this.sumOfNegatives;
  }

  add(offset: bigint): void {
    this.widen(offset, offset);
    const isNegative = offset < 0n;
    if (isNegative) this.sumOfNegatives += offset;
    if (this.limit !== null && (isNegative ? -offset : offset) > this.limit) {
      this.beyondLimitCount += 1;
    }
    this.count += 1;
    this.sum += offset;
    this.sumOfSums += this.sum;
    this.sumOfSquares += offset * offset;
  }

  /** The same as adding each in turn, for one to `BLOCK_LENGTH` offsets. */
  addBlock(offsets: BigInt64Array): void {
    const { registers, limit } = this;
    registers.fill(0n).fill(offsets[0] as bigint, Register.Min, Register.Max + 1);
    registers[Register.Limit] = limit !== null && limit < NARROW ? limit : NARROW;
    const beyondLimitCount = sumInto(registers, offsets);
    const read = (register: Register): bigint => registers[register] as bigint;
    if (read(Register.Min) <= -NARROW || read(Register.Max) >= NARROW) {
      for (const offset of offsets) this.add(offset);
      return;
    }
    this.widen(read(Register.Min), read(Register.Max));
    this.sumOfNegatives += read(Register.Negatives);
    this.beyondLimitCount += beyondLimitCount;
    this.count += offsets.length;
    this.sumOfSums += BigInt(offsets.length) * this.sum + read(Register.Sums);
    this.sum += read(Register.Sum);
    const upper = (read(Register.HighSquares) << 24n) + 2n * read(Register.Cross);
    this.sumOfSquares += (upper << 24n) + read(Register.LowSquares);
  }

  /** Goes over to units that are `factor` times finer. */
  refine(factor: bigint): void {
    this.limit &&= this.limit * factor;
    this.sum *= factor;
    this.sumOfNegatives *= factor;
    this.sumOfSums *= factor;
    this.sumOfSquares *= factor * factor;
    this.min *= factor;
    this.max *= factor;
  }

  private widen(min: bigint, max: bigint): void {
    if (this.count === 0 || min < this.min) this.min = min;
    if (this.count === 0 || max > this.max) this.max = max;
  }
}

/** Returns the count beyond the limit. A square is summed by 24-bit halves, as it would not fit. */
function sumInto(registers: BigInt64Array, offsets: BigInt64Array): number {
  let beyondLimitCount = 0;
  for (let index = 0; index < offsets.length; index += 1) {
    const offset = offsets[index] as bigint;
    const high = BigInt.asIntN(64, offset >> 24n);
    const low = BigInt.asIntN(64, offset & 0xff_ffffn);
    if (offset < (registers[Register.Min] as bigint)) registers[Register.Min] = offset;
    if (offset > (registers[Register.Max] as bigint)) registers[Register.Max] = offset;
    if (offset < 0n) (registers[Register.Negatives] as bigint) += offset;
    const bound = registers[Register.Limit] as bigint;
    if (offset > bound || BigInt.asIntN(64, -offset) > bound) beyondLimitCount += 1;
    (registers[Register.Sum] as bigint) += offset;
    (registers[Register.Sums] as bigint) += registers[Register.Sum] as bigint;
    (registers[Register.HighSquares] as bigint) += high * high;
    (registers[Register.Cross] as bigint) += high * low;
    (registers[Register.LowSquares] as bigint) += low * low;
  }
  return beyondLimitCount;
}
