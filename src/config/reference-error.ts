import type { Decimal } from "../quantity/decimal.ts";
import { parseTolerance } from "../quantity/parse.ts";
import { badValue } from "./fields.ts";

const AGING = /^(.*?)\s*(?:(?:(?<!\+)\/|\s(?:per|a|в|за)\s)\s*(.*?)\.?)?$/iu;

const PERIODS: readonly (readonly [spelling: RegExp, inAYear: string])[] = [
  [/^(year|yr|y|a|annum|год|г)$/i, "1"],
  [/^(month|mo|месяц|мес)$/i, "12"],
  [/^(day|d|сутки|сут|день)$/i, "365.25"],
];

/** Reads `5e-11`, `0.1 ppm` or `±2 ppb`: above zero and below one. */
export function parseFraction(typed: string): Decimal {
  const { kind, value } = parseTolerance(typed, "error");
  if (kind === "relative") return value;
  throw badValue(typed, "is in hertz: give a fraction, such as 5e-11, or ppm or ppb");
}

/** Reads `5e-10/year`, `5e-11 per month` or `1e-10 в сутки`. With no period it is a year's. */
export function parseAgingPerYear(typed: string): Decimal {
  const [, amount = typed, period = "year"] = AGING.exec(typed) ?? [];
  const [, periodsInAYear] = PERIODS.find(([spelling]) => spelling.test(period)) ?? [];
  if (periodsInAYear === undefined) {
    throw badValue(typed, "has an unknown period: use /year, /month or /day");
  }
  return parseFraction(amount).times(periodsInAYear);
}
