import { InputError } from "../common/errors.ts";
import { Decimal } from "./decimal.ts";
import { type QuantityKind, UNIT_EXAMPLES, unitFactor } from "./units.ts";

/** A limit or an error: in hertz, or as a fraction of the frequency. */
export interface Tolerance {
  kind: "absolute" | "relative";
  value: Decimal;
}

const MAX_TEXT_LENGTH = 80;
const MAX_EXPONENT = 30;
const MAX_DECIBELS = 300;
const DBW_OFFSETS: Readonly<Record<string, number>> = { dbm: -30, дбм: -30, dbw: 0, дбвт: 0 };
const QUANTITY = /^([+-]?)\s*([.,]?\d[\d.,\s']*?)(?:[eEеЕ]([+-]?\d+))?\s*([^\d\s.,'+-].*)?$/u;

/** Reads `156.8 MHz`, `156,8МГц`, `25 W`, `37 dBm`, `100 ms`. A bare number is in the base unit. */
export function parseQuantity(text: string, kind: QuantityKind): Decimal {
  const { value, unit } = splitQuantity(text);
  if (unit === "") return value;
  const dbwOffset = DBW_OFFSETS[unit.toLowerCase()];
  if (kind === "power" && typeof dbwOffset === "number") {
    if (value.abs().gt(MAX_DECIBELS)) throw badQuantity(text, "is out of range");
    return fromDecibels(value.plus(dbwOffset));
  }
  const factor = unitFactor(unit, kind);
  if (factor === undefined) {
    throw badQuantity(text, `is not a ${kind}: use ${UNIT_EXAMPLES[kind]}`);
  }
  return value.times(factor);
}

export function parsePositiveQuantity(text: string, kind: QuantityKind): Decimal {
  return requirePositive(parseQuantity(text, kind), text);
}

/** Reads `10 ppm` or `±20 Hz`. A bare number is a fraction for an error, and refused for a limit. */
export function parseTolerance(text: string, role: "limit" | "error"): Tolerance {
  const { value, unit } = splitQuantity(text.replace(/^\s*(±|\+\/?-)/, ""));
  requirePositive(value, text);
  if (unit === "" && role === "limit") {
    throw badQuantity(text, `needs a unit: write "${value} ppm" or "${value} Hz"`);
  }
  const hertz = unitFactor(unit, "frequency");
  if (hertz !== undefined) return { kind: "absolute", value: value.times(hertz) };
  const fraction = unit === "" ? "1" : unitFactor(unit, "ratio");
  if (fraction === undefined)
    throw badQuantity(text, "is not a tolerance: use Hz, kHz, ppm or ppb");
  if (value.times(fraction).gte(1)) {
    throw badQuantity(text, "is the whole frequency or more: add a unit, such as Hz or ppm");
  }
  return { kind: "relative", value: value.times(fraction) };
}

export function toleranceHz({ kind, value }: Tolerance, frequencyHz: Decimal): Decimal {
  return kind === "absolute" ? value : value.times(frequencyHz);
}

/** The power ratio. Whole tens of decibels are exact, so that 30 dBm is 1 W and no more. */
export function fromDecibels(decibels: Decimal): Decimal {
  const ShortDecimal = Decimal.clone({ precision: 20 });
  return new Decimal(ShortDecimal.pow(10, decibels.div(10)));
}

/** The number and whatever follows it, for quantities whose units are not listed here. */
export function splitQuantity(text: string): { value: Decimal; unit: string } {
  const typed = text.trim().replace(/[−–]/g, "-");
  const match = typed.length <= MAX_TEXT_LENGTH ? QUANTITY.exec(typed) : null;
  if (!match) throw badQuantity(text, "is not a number with a unit, such as 156.8 MHz");
  const [, sign = "", digits = "", exponent = "0", unit = ""] = match;
  if (Math.abs(Number(exponent)) > MAX_EXPONENT) throw badQuantity(text, "is out of range");
  const plain = plainDigits(digits.trim(), unit, text);
  return { value: new Decimal(`${sign}${plain}e${exponent}`), unit };
}

function plainDigits(digits: string, unit: string, text: string): string {
  if (/^[1-9]\d{0,2},\d{3}$/.test(digits) && !commaIsDecimalBefore(unit)) {
    const [decimal, grouped] = [digits.replace(",", "."), digits.replace(",", "")];
    const both = [decimal, grouped].map((number) => `${number} ${unit}`.trim()).join(" or ");
    throw badQuantity(text, `is ambiguous: it may mean ${both}. Write one of those`);
  }
  if (/^\d*[.,]?\d*$/.test(digits)) return digits.replace(",", ".");
  // Groups of three, with spaces or apostrophes, or with commas if a point or more commas follow.
  if (/^\d{1,3}([\s']?\d{3})*([.,](\d{3}[\s'])*\d+)?$/.test(digits)) {
    return digits.replace(/[\s']/g, "").replace(",", ".");
  }
  if (/^\d{1,3}(,\d{3})*(\.(\d{3},)*\d+)?$/.test(digits)) return digits.replaceAll(",", "");
  throw badQuantity(text, "has digit groups that cannot be read: write the number without them");
}

// Nobody who writes units in Russian groups thousands with a comma.
function commaIsDecimalBefore(unit: string): boolean {
  return /\p{Script=Cyrillic}/u.test(unit);
}

function requirePositive(value: Decimal, text: string): Decimal {
  if (value.lte(0)) throw badQuantity(text, "must be greater than zero");
  return value;
}

function badQuantity(text: string, problem: string): InputError {
  return new InputError("bad-quantity", `"${text.slice(0, MAX_TEXT_LENGTH)}" ${problem}.`);
}
