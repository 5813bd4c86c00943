import { Ascii } from "../common/ascii.ts";
import { Decimal } from "../quantity/decimal.ts";

/** The value `digits × 10^exponent`. Integers keep a million readings exact, and fast. */
export interface Scaled {
  digits: bigint;
  exponent: number;
}

export const MAX_READING_LENGTH = 80;
const MIN_EXPONENT = -60;
/** SCPI's "not a number" is 9.91E37 and its infinity 9.9E37. */
const OVERFLOW = new Decimal("9.9e37");
const OVERFLOW_DIGITS = 38;
/** Up to this many digits, arithmetic on a JavaScript number is exact integer arithmetic. */
const SAFE_DIGITS = 15;

const POWERS_OF_TEN = Array.from({ length: 200 }, (_, power) => 10n ** BigInt(power));

export function powerOfTen(power: number): bigint {
  return POWERS_OF_TEN[power] ?? 10n ** BigInt(power);
}

/** Null for a reading that is empty, not a number, zero, negative, or SCPI's 9.9E37 and above. */
export function parseReading(reading: string): Scaled | null {
  const text = reading.trim();
  if (text.length > MAX_READING_LENGTH) return null;
  let digits = 0n;
  let group = 0;
  let groupLength = 0;
  let digitCount = 0;
  let wholeCount = -1;
  let at = text.charCodeAt(0) === Ascii.Plus ? 1 : 0;
  for (; at < text.length; at += 1) {
    const code = text.charCodeAt(at);
    if (code === Ascii.Point && wholeCount < 0) {
      wholeCount = digitCount;
      continue;
    }
    if (code < Ascii.Zero || code > Ascii.Nine) break;
    if (groupLength === SAFE_DIGITS) {
      digits = appendGroup(digits, group, groupLength);
      group = 0;
      groupLength = 0;
    }
    group = group * 10 + (code - Ascii.Zero);
    groupLength += 1;
    digitCount += 1;
  }
  const decimals = wholeCount < 0 ? 0 : digitCount - wholeCount;
  const exponent = parseExponent(text, at) - decimals;
  return checked({ digits: appendGroup(digits, group, groupLength), exponent }, digitCount);
}

function appendGroup(digits: bigint, group: number, groupLength: number): bigint {
  return digits === 0n ? BigInt(group) : digits * powerOfTen(groupLength) + BigInt(group);
}

/** NaN unless the rest of the text is an exponent or nothing. */
function parseExponent(text: string, start: number): number {
  if (start === text.length) return 0;
  if (text[start] !== "E" && text[start] !== "e") return Number.NaN;
  const sign = text[start + 1];
  const first = sign === "+" || sign === "-" ? start + 2 : start + 1;
  let magnitude = first < text.length ? 0 : Number.NaN;
  for (let at = first; at < text.length; at += 1) {
    const digit = text.charCodeAt(at) - Ascii.Zero;
    magnitude = digit >= 0 && digit <= 9 ? magnitude * 10 + digit : Number.NaN;
  }
  return sign === "-" ? -magnitude : magnitude;
}

function checked(value: Scaled, digitCount: number): Scaled | null {
  const { digits, exponent } = value;
  if (digits === 0n || !(exponent >= MIN_EXPONENT && exponent < OVERFLOW_DIGITS)) return null;
  const mayOverflow = digitCount + exponent >= OVERFLOW_DIGITS;
  return mayOverflow && toDecimal(digits, -exponent).gte(OVERFLOW) ? null : value;
}

/** `value` as a count of 10^-places. The caller sees to it that nothing is cut off. */
export function toUnits(value: Decimal, places: number): bigint {
  return BigInt(value.times(`1e${places}`).toFixed());
}

export function toDecimal(units: bigint, places: number): Decimal {
  return new Decimal(`${units}e${-places}`);
}
