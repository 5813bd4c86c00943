import { Ascii } from "../common/ascii.ts";
import type { PlainReadings } from "../result/plain-readings.ts";
import { MAX_READING_LENGTH, powerOfTen } from "./scaled.ts";

/** From one reading's closing quote to the next one's first character. */
const GAP_BYTES = '","'.length;
/** This many digits fit a 32-bit integer. */
const GROUP_DIGITS = 9;
const MAX_SHIFT = 30;
const POWERS = BigInt64Array.from({ length: MAX_SHIFT + 1 }, (_, power) => powerOfTen(power));
const ROUGH_POWERS = Float64Array.from(POWERS.keys(), (power) => 10 ** power);
const MAX_OFFSET = 2 ** 62;
/** Up to here, a float's rounding is far too small to hide an offset that has wrapped around. */
const MAX_UNITS = 1e30;

/**
 * Turns plain readings into offsets in 64-bit integers, which need no allocation. The digits may
 * wrap around on the way, and the offset is still exact if it fits. Floats only check that it does.
 */
export class PlainScanner {
  private readonly json: Buffer;
  private at = '["'.length;
  /** The digits of the reading at hand, modulo 2^64, and their rough value. */
  private readonly digits = new BigInt64Array(1);
  private roughDigits = 0;

  constructor(readings: PlainReadings) {
    this.json = readings.json;
  }

  get isDone(): boolean {
    return this.at >= this.json.length;
  }

  /**
   * Fills `offsets` with the next readings less `expected`, in units of 10^-places, and returns
   * their count. Stops before a reading that is invalid, finer than that, or too far off.
   */
  scan(offsets: BigInt64Array, expected: bigint, places: number): number {
    const roughExpected = Number(expected);
    let count = 0;
    for (; count < offsets.length && !this.isDone; count += 1) {
      const start = this.at;
      const shift = places - this.readDigits() + this.readExponent();
      const rough = this.roughDigits * (ROUGH_POWERS[shift] ?? 0);
      const fits = rough > 0 && rough <= MAX_UNITS && Math.abs(rough - roughExpected) <= MAX_OFFSET;
      if (!fits || this.at - start > MAX_READING_LENGTH) {
        this.at = start;
        break;
      }
      offsets[count] = (this.digits[0] as bigint) * (POWERS[shift] as bigint) - expected;
      this.at += GAP_BYTES;
    }
    return count;
  }

  /** Takes the next reading as it is spelled. */
  takeText(): string {
    const end = this.json.indexOf(Ascii.Quote, this.at);
    const text = this.json.toString("latin1", this.at, end);
    this.at = end + GAP_BYTES;
    return text;
  }

  /** Returns how many follow the point. A minus sign leaves the digits at zero. */
  private readDigits(): number {
    const { json } = this;
    let at = json[this.at] === Ascii.Plus ? this.at + 1 : this.at;
    let pointAt = -1;
    let group = 0;
    let groupLength = 0;
    this.digits[0] = 0n;
    this.roughDigits = 0;
    for (; ; at += 1) {
      const digit = (json[at] as number) - Ascii.Zero;
      if (digit >= 0 && digit <= 9) {
        if (groupLength === GROUP_DIGITS) {
          this.append(group, groupLength);
          group = 0;
          groupLength = 0;
        }
        group = (group * 10 + digit) | 0;
        groupLength += 1;
      } else if (json[at] === Ascii.Point) pointAt = at;
      else break;
    }
    this.append(group, groupLength);
    this.at = at;
    return pointAt < 0 ? 0 : at - pointAt - 1;
  }

  private append(group: number, length: number): void {
    this.digits[0] = (this.digits[0] as bigint) * (POWERS[length] as bigint) + BigInt(group | 0);
    this.roughDigits = this.roughDigits * (ROUGH_POWERS[length] as number) + group;
  }

  /** Reads on to the closing quote. */
  private readExponent(): number {
    const { json } = this;
    if (json[this.at] === Ascii.Quote) return 0;
    const sign = json[this.at + 1];
    let at = this.at + (sign === Ascii.Plus || sign === Ascii.Minus ? 2 : 1);
    let magnitude = 0;
    for (; json[at] !== Ascii.Quote; at += 1)
      magnitude = magnitude * 10 + (json[at] as number) - Ascii.Zero;
    this.at = at;
    return sign === Ascii.Minus ? -magnitude : magnitude;
  }
}
