import type { Language } from "../common/language.ts";
import { Decimal, type DecimalText } from "../quantity/decimal.ts";
import { formatHz, roundAgainst, roundError } from "../quantity/format.ts";
import type { PointResult } from "./result.ts";

const PLACES_WITHOUT_ERROR = 6;

/** Figures end at the decimal place of the second digit of their uncertainty. */
function decimalPlacesFor({ uncertaintyHz }: PointResult): number {
  if (uncertaintyHz === null) return PLACES_WITHOUT_ERROR;
  return Math.max(0, 1 - roundError(uncertaintyHz).e);
}

/** U, rounded up to two digits, with a final zero if that is where the figures end. */
export function shownUncertainty(point: PointResult): DecimalText | null {
  return point.uncertaintyHz && roundError(point.uncertaintyHz).toFixed(decimalPlacesFor(point));
}

/** A deviation, rounded to suit its error but never across the limit. */
export function shownDeviation(point: PointResult, deviationHz: DecimalText): DecimalText {
  return roundAgainst(deviationHz, point.limit.hz, decimalPlacesFor(point));
}

export function formatDeviation(
  point: PointResult,
  deviationHz: DecimalText,
  language: Language,
): string {
  return formatHz(shownDeviation(point, deviationHz), language);
}

/** A measured frequency, rounded as its deviation is, so that the two agree on the page. */
export function shownFrequency(point: PointResult, frequencyHz: DecimalText): DecimalText {
  const expectedHz = Decimal.add(point.frequencyHz, point.characteristicOffsetHz);
  const deviation = shownDeviation(point, new Decimal(frequencyHz).minus(expectedHz).toFixed());
  const places = deviation.split(".")[1]?.length ?? 0;
  return expectedHz.plus(deviation).toFixed(Math.max(places, expectedHz.decimalPlaces()));
}

/** The error, rounded up, with more digits if two would carry it past what is allowed. */
export function shownError({ limit }: PointResult, errorHz: DecimalText): DecimalText {
  const allowed = limit.allowedErrorHz;
  const isAllowed = allowed !== null && new Decimal(errorHz).lte(allowed);
  let digits = 2;
  while (isAllowed && roundError(errorHz, digits).gt(allowed)) digits += 1;
  return roundError(errorHz, digits).toFixed();
}
