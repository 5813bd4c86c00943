import * as z from "zod";
import { InputError } from "../common/errors.ts";
import type { Decimal } from "../quantity/decimal.ts";
import { parsePositiveQuantity, parseQuantity } from "../quantity/parse.ts";
import type { QuantityKind } from "../quantity/units.ts";
import type { EmissionBand } from "../result/evidence.ts";

const WHOLE_NUMBER = /^\+?(\d+|\d{1,3}([ _]\d{3})+|\d{1,3}(,\d{3}){2,})$/;
const YEAR_FIRST = /^(?<year>\d{4})[-./](?<month>\d\d?)[-./](?<day>\d\d?)$/;
const DAY_FIRST = /^(?<day>\d\d?)\.(?<month>\d\d?)\.(?<year>\d{4})$/;

/** Every scalar arrives as text. The fields below read it, and throw an InputError if they cannot. */
export const text = z.string().trim().min(1);

export function quantity(kind: QuantityKind): z.ZodType<Decimal, string> {
  return text.transform((typed) => parseQuantity(typed, kind));
}

export function positiveQuantity(kind: QuantityKind): z.ZodType<Decimal, string> {
  return text.transform((typed) => parsePositiveQuantity(typed, kind));
}

export function integer(least: number, most: number): z.ZodType<number, string> {
  return text.transform((typed) => {
    const value = WHOLE_NUMBER.test(typed) ? Number(typed.replace(/\D/g, "")) : Number.NaN;
    if (value >= least && value <= most) return value;
    throw badValue(typed, `is not a whole number from ${least} to ${most}`);
  });
}

export const boolean = text.transform((typed) => {
  if (/^(true|yes|on|да)$/i.test(typed)) return true;
  if (/^(false|no|off|нет)$/i.test(typed)) return false;
  throw badValue(typed, "is neither true nor false");
});

/** Reads `2027-03-31` or `31.03.2027`, and gives the former. `01/02/2027` has two readings. */
export const date = text.transform((typed) => {
  const {
    year,
    month = "",
    day = "",
  } = (YEAR_FIRST.exec(typed) ?? DAY_FIRST.exec(typed))?.groups ?? {};
  const iso = `${year}-${month.padStart(2, "0")}-${day.padStart(2, "0")}`;
  if (z.iso.date().safeParse(iso).success) return iso;
  throw badValue(typed, "is not a date: write it as 2027-03-31 or 31.03.2027");
});

/** A group whose keys are all optional. It may be left out, or left with nothing under it. */
export function optionalGroup<T>(group: z.ZodType<T>): z.ZodType<T> {
  return z.preprocess((value) => value || {}, group).prefault({});
}

export function badValue(typed: string, problem: string): InputError {
  return new InputError("bad-value", `"${typed.slice(0, 80)}" ${problem}.`);
}

export function parseBand(typed: string): EmissionBand {
  if (/^[-−–]?30\s*(dB|дБ)?$/i.test(typed)) return "-30dB";
  if (/^99\s*%?$/.test(typed)) return "99%";
  throw badValue(typed, "is neither -30 dB nor 99 %");
}
