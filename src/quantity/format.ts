import type { Language, Phrase } from "../common/language.ts";
import { Decimal, type DecimalText } from "./decimal.ts";

type Scale = readonly (readonly [factor: string, unit: Phrase])[];

const HERTZ: Phrase = { en: "Hz", ru: "Гц" };

const FREQUENCY_SCALE: Scale = [
  ["1e9", { en: "GHz", ru: "ГГц" }],
  ["1e6", { en: "MHz", ru: "МГц" }],
  ["1e3", { en: "kHz", ru: "кГц" }],
  ["1", HERTZ],
];

const TIME_SCALE: Scale = [
  ["1", { en: "s", ru: "с" }],
  ["1e-3", { en: "ms", ru: "мс" }],
  ["1e-6", { en: "µs", ru: "мкс" }],
];

/** Plain notation, with a decimal comma in Russian. */
export function formatNumber(value: Decimal | DecimalText, language: Language = "en"): string {
  const text = typeof value === "string" ? value : value.toFixed();
  return language === "ru" ? text.replace(".", ",") : text;
}

/** Every digit, in hertz: for limits, deviations and errors. */
export function formatHz(hz: Decimal | DecimalText, language: Language = "en"): string {
  return `${formatNumber(hz, language)} ${HERTZ[language]}`;
}

/** Every digit, in the unit that suits: `156.8 MHz`. */
export function formatFrequency(hz: Decimal | DecimalText, language: Language = "en"): string {
  return formatScaled(new Decimal(hz), FREQUENCY_SCALE, language);
}

export function formatDuration(seconds: Decimal | DecimalText, language: Language = "en"): string {
  return formatScaled(new Decimal(seconds), TIME_SCALE, language);
}

function formatScaled(value: Decimal, scale: Scale, language: Language): string {
  const [factor, unit] = scale.find(([least]) => value.abs().gte(least)) ??
    scale.at(-1) ?? ["1", HERTZ];
  return `${formatNumber(value.div(factor), language)} ${unit[language]}`;
}

/** An error is rounded up, so that it is never understated. */
export function roundError(errorHz: Decimal | DecimalText, digits = 2): Decimal {
  return new Decimal(errorHz).toSignificantDigits(digits, Decimal.ROUND_UP);
}

/**
 * Rounds a figure to `places` decimals, or to as many more as it takes to keep its magnitude on the
 * same side of `bound`: a failing value must never be printed as a passing one, nor the reverse.
 */
export function roundAgainst(
  value: Decimal | DecimalText,
  bound: Decimal | DecimalText | null,
  places: number,
): DecimalText {
  const exact = new Decimal(value);
  const exceeds = (figure: Decimal): boolean => bound !== null && figure.abs().gt(bound);
  let shown = places;
  while (exceeds(exact.toDecimalPlaces(shown)) !== exceeds(exact)) shown += 1;
  return exact.toDecimalPlaces(shown).toFixed(shown);
}
