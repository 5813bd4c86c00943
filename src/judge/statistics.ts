import { type Decimal, type DecimalText, Rounded } from "../quantity/decimal.ts";
import type { ReadingBatch } from "../result/evidence.ts";
import { PlainReadings } from "../result/plain-readings.ts";
import type { Statistics } from "../result/result.ts";
import { OffsetSeries } from "./offset-series.ts";
import { BLOCK_LENGTH, OffsetSums } from "./offset-sums.ts";
import { PlainScanner } from "./plain-scanner.ts";
import { parseReading, powerOfTen, toDecimal, toUnits } from "./scaled.ts";

const MEAN_DIGITS = 24;
const SCATTER_DIGITS = 15;

/** Exact running statistics of Δf_i, the readings' offsets from the expected frequency. */
export class RunningStatistics {
  /** Δf_i of each valid reading, as floats, for Allan statistics. */
  readonly offsetsHz = new OffsetSeries();
  private invalidCount = 0;
  // `expected` and `sums` count units of 10^-places Hz, and grow finer when a reading needs it.
  private places: number;
  private unitsPerHz: number;
  private expected: bigint;
  private readonly sums: OffsetSums;

  constructor(expectedHz: Decimal, limitHz: Decimal | null) {
    this.places = Math.max(expectedHz.decimalPlaces(), limitHz?.decimalPlaces() ?? 0);
    this.unitsPerHz = 10 ** this.places;
    this.expected = toUnits(expectedHz, this.places);
    this.sums = new OffsetSums(limitHz && toUnits(limitHz, this.places));
  }

  add(readingsHz: readonly string[]): void {
    for (const text of readingsHz) this.addReading(text);
  }

  addBatch(batch: ReadingBatch): void {
    if (batch instanceof PlainReadings) this.addPlain(new PlainScanner(batch));
    else this.add(batch.hz ?? batch.texts);
  }

  /** Readings that are invalid or beyond the limit. */
  get strayCount(): number {
    return this.invalidCount + this.sums.beyondLimitCount;
  }

  /** Σ|Δf_i|, exactly: Δf_ср is compared with L as this sum against n·L. */
  get sumOfAbsoluteHz(): Decimal {
    return toDecimal(this.sums.sumOfAbsolutes, this.places);
  }

  summary(): Statistics {
    const { count, beyondLimitCount, sum, sumOfAbsolutes, min, max } = this.sums;
    const n = BigInt(count);
    const ifAny = (figure: () => DecimalText): DecimalText | null => (count > 0 ? figure() : null);
    return {
      n: count,
      invalidCount: this.invalidCount,
      beyondLimitCount,
      meanHz: ifAny(() => this.meanOf(sum + n * this.expected)),
      minHz: ifAny(() => this.exact(min + this.expected)),
      maxHz: ifAny(() => this.exact(max + this.expected)),
      meanDeviationHz: ifAny(() => this.meanOf(sum)),
      meanAbsDeviationHz: ifAny(() => this.meanOf(sumOfAbsolutes)),
      maxAbsDeviationHz: ifAny(() => this.exact(max + min > 0n ? max : -min)),
      stdDevHz: count > 1 ? this.standardDeviation(n) : null,
      driftHzPerReading: count > 1 ? this.drift(n) : null,
    };
  }

  private addReading(text: string): void {
    const reading = parseReading(text);
    if (reading === null) {
      this.invalidCount += 1;
      return;
    }
    if (-reading.exponent > this.places) this.refine(-reading.exponent);
    const shift = this.places + reading.exponent;
    const units = shift === 0 ? reading.digits : reading.digits * powerOfTen(shift);
    const offset = units - this.expected;
    this.sums.add(offset);
    this.offsetsHz.push(Number(offset) / this.unitsPerHz);
  }

  private addPlain(scanner: PlainScanner): void {
    const block = new BigInt64Array(BLOCK_LENGTH);
    while (!scanner.isDone) {
      const count = scanner.scan(block, this.expected, this.places);
      if (count === 0) {
        this.addReading(scanner.takeText());
        continue;
      }
      const offsets = block.subarray(0, count);
      this.sums.addBlock(offsets);
      this.offsetsHz.pushScaled(offsets, this.unitsPerHz);
    }
  }

  private refine(places: number): void {
    const factor = powerOfTen(places - this.places);
    this.places = places;
    this.unitsPerHz = 10 ** places;
    this.expected *= factor;
    this.sums.refine(factor);
  }

  private exact(units: bigint): DecimalText {
    return toDecimal(units, this.places).toFixed();
  }

  private meanOf(sum: bigint): DecimalText {
    const mean = Rounded.div(toDecimal(sum, this.places), this.sums.count);
    return mean.toSignificantDigits(MEAN_DIGITS).toFixed();
  }

  private standardDeviation(n: bigint): DecimalText {
    const { sum, sumOfSquares } = this.sums;
    const spread = toDecimal(n * sumOfSquares - sum * sum, 2 * this.places);
    const variance = Rounded.div(spread, `${n * (n - 1n)}`);
    return variance.sqrt().toSignificantDigits(SCATTER_DIGITS).toFixed();
  }

  /** The least-squares slope against reading number. */
  private drift(n: bigint): DecimalText {
    const { sum, sumOfSums } = this.sums;
    const moment = toDecimal(6n * ((n + 1n) * sum - 2n * sumOfSums), this.places);
    const slope = Rounded.div(moment, `${n * (n * n - 1n)}`);
    return slope.toSignificantDigits(SCATTER_DIGITS).toFixed();
  }
}
