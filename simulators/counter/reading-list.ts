import { nr3 } from "../scpi/replies.ts";
import type { Reading } from "./signal-path.ts";

const DIGITS = 15;
const NUMBER_BYTES = "+1.56800000000000E+008".length;
const POWERS_OF_TEN = Array.from({ length: DIGITS + 1 }, (_, power) => 10 ** power);
const PLUS = "+".charCodeAt(0);
const POINT = ".".charCodeAt(0);
const EXPONENT = "E".charCodeAt(0);
const ZERO = "0".charCodeAt(0);

/** Readings of 15 digits between commas. Written byte by byte, as there may be a million. */
export function readingList(readings: readonly Reading[]): Buffer {
  let size = 0;
  for (const reading of readings) {
    size += 1 + (typeof reading === "string" ? Buffer.byteLength(reading) : NUMBER_BYTES);
  }
  const bytes = Buffer.alloc(size, ",");
  let at = 0;
  for (const reading of readings) {
    at += 1 + (typeof reading === "string" ? bytes.write(reading, at) : write(bytes, at, reading));
  }
  return bytes.subarray(0, -1);
}

function write(bytes: Buffer, at: number, value: number): number {
  const exponent = Math.floor(Math.log10(value));
  const mantissa = Math.round(value * (POWERS_OF_TEN[DIGITS - 1 - exponent] ?? 0));
  // Just under a power of ten, the logarithm rounds up and the mantissa comes out as 1e14.
  const hasAllDigits = mantissa > 1e14 && mantissa < 1e15 && exponent >= 0;
  if (!hasAllDigits) return bytes.write(nr3(value, DIGITS), at);
  const high = Math.floor(mantissa / 1e7);
  bytes[at] = PLUS;
  writeDigits(bytes, at + 1, 1, Math.floor(high / 1e7));
  bytes[at + 2] = POINT;
  writeDigits(bytes, at + 3, 7, high);
  writeDigits(bytes, at + 10, 7, mantissa - high * 1e7);
  bytes[at + 17] = EXPONENT;
  bytes[at + 18] = PLUS;
  writeDigits(bytes, at + 19, 3, exponent);
  return NUMBER_BYTES;
}

/** Writes the last `count` digits of a 32-bit integer. */
function writeDigits(bytes: Buffer, at: number, count: number, value: number): void {
  let rest = value | 0;
  for (let index = at + count - 1; index >= at; index--) {
    bytes[index] = ZERO + (rest % 10);
    rest = (rest / 10) | 0;
  }
}
