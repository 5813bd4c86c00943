import { Decimal, type DecimalText } from "../quantity/decimal.ts";
import type { Statistics } from "../result/result.ts";
import { OffsetSeries } from "./offset-series.ts";
import { parseReading, powerOfTen, toDecimal, toUnits } from "./scaled.ts";

const MEAN_DIGITS = 24;
const SCATTER_DIGITS = 15;

/** For quotients and roots, which cannot be exact and are only shown. */
const Rounded = Decimal.clone({ precision: 40 });

/** Exact running statistics of Δf_i, the readings' offsets from the expected frequency. */
export class RunningStatistics {
  /** Δf_i of each valid reading, as floats, for Allan statistics. */
  readonly offsetsHz = new OffsetSeries();
  private count = 0;
  private invalidCount = 0;
  private beyondLimitCount = 0;
  // All of the following count units of 10^-places Hz, and grow finer when a reading needs it.
  private places: number;
  private unitsPerHz: number;
  private expected: bigint;
  private limit: bigint | null;
  private sum = 0n;
  private sumOfNegatives = 0n;
  private sumOfSquares = 0n;
  /** The sum of `sum` after each reading, which gives the drift without a multiplication. */
  private sumOfSums = 0n;
  private min = 0n;
  private max = 0n;

  constructor(expectedHz: Decimal, limitHz: Decimal | null) {
    this.places = Math.max(expectedHz.decimalPlaces(), limitHz?.decimalPlaces() ?? 0);
    this.unitsPerHz = 10 ** this.places;
    this.expected = toUnits(expectedHz, this.places);
    this.limit = limitHz && toUnits(limitHz, this.places);
  }

  add(readingsHz: readonly string[]): void {
    for (const text of readingsHz) {
      const reading = parseReading(text);
      if (reading === null) {
        this.invalidCount += 1;
        continue;
      }
      if (-reading.exponent > this.places) this.refine(-reading.exponent);
      const shift = this.places + reading.exponent;
      const units = shift === 0 ? reading.digits : reading.digits * powerOfTen(shift);
      this.addOffset(units - this.expected);
    }
  }

  /** Readings that are invalid or beyond the limit. */
  get strayCount(): number {
    return this.invalidCount + this.beyondLimitCount;
  }

  /** Σ|Δf_i|, exactly: Δf_ср is compared with L as this sum against n·L. */
  get sumOfAbsoluteHz(): Decimal {
    return toDecimal(this.sum - 2n * this.sumOfNegatives, this.places);
  }

  summary(): Statistics {
    const { count, sum, min, max } = this;
    const n = BigInt(count);
    const ifAny = (figure: () => DecimalText): DecimalText | null => (count > 0 ? figure() : null);
    return {
      n: count,
      invalidCount: this.invalidCount,
      beyondLimitCount: this.beyondLimitCount,
      meanHz: ifAny(() => this.meanOf(sum + n * this.expected)),
      minHz: ifAny(() => this.exact(min + this.expected)),
      maxHz: ifAny(() => this.exact(max + this.expected)),
      meanDeviationHz: ifAny(() => this.meanOf(sum)),
      meanAbsDeviationHz: ifAny(() => this.meanOf(sum - 2n * this.sumOfNegatives)),
      maxAbsDeviationHz: ifAny(() => this.exact(max + min > 0n ? max : -min)),
      stdDevHz: count > 1 ? this.standardDeviation(n) : null,
      driftHzPerReading: count > 1 ? this.drift(n) : null,
    };
  }

  private addOffset(offset: bigint): void {
    if (this.count === 0 || offset < this.min) this.min = offset;
    if (this.count === 0 || offset > this.max) this.max = offset;
    const isNegative = offset < 0n;
    if (isNegative) this.sumOfNegatives += offset;
    if (this.limit !== null && (isNegative ? -offset : offset) > this.limit) {
      this.beyondLimitCount += 1;
    }
    this.count += 1;
    this.sum += offset;
    this.sumOfSums += this.sum;
    this.sumOfSquares += offset * offset;
    this.offsetsHz.push(Number(offset) / this.unitsPerHz);
  }

  private refine(places: number): void {
    const factor = powerOfTen(places - this.places);
    this.places = places;
    this.unitsPerHz = 10 ** places;
    this.expected *= factor;
    this.limit &&= this.limit * factor;
    this.sum *= factor;
    this.sumOfNegatives *= factor;
    this.sumOfSums *= factor;
    this.sumOfSquares *= factor * factor;
    this.min *= factor;
    this.max *= factor;
  }

  private exact(units: bigint): DecimalText {
    return toDecimal(units, this.places).toFixed();
  }

  private meanOf(sum: bigint): DecimalText {
    const mean = Rounded.div(toDecimal(sum, this.places), this.count);
    return mean.toSignificantDigits(MEAN_DIGITS).toFixed();
  }

  private standardDeviation(n: bigint): DecimalText {
    const spread = toDecimal(n * this.sumOfSquares - this.sum * this.sum, 2 * this.places);
    const variance = Rounded.div(spread, `${n * (n - 1n)}`);
    return variance.sqrt().toSignificantDigits(SCATTER_DIGITS).toFixed();
  }

  /** The least-squares slope against reading number. */
  private drift(n: bigint): DecimalText {
    const moment = toDecimal(6n * ((n + 1n) * this.sum - 2n * this.sumOfSums), this.places);
    const slope = Rounded.div(moment, `${n * (n * n - 1n)}`);
    return slope.toSignificantDigits(SCATTER_DIGITS).toFixed();
  }
}
