import type { InputError } from "../common/errors.ts";
import type { Phrase } from "../common/language.ts";
import { refusal } from "../common/refusal.ts";
import { Decimal } from "./decimal.ts";

const MAX_TEXT_LENGTH = 80;
const MAX_EXPONENT = 30;
const QUANTITY = /^([+-]?)\s*([.,]?\d[\d.,\s']*?)(?:[eEеЕ]([+-]?\d+))?\s*([^\d\s.,'+-].*)?$/u;
const SUPERSCRIPTS = /[⁺⁻]?[⁰¹²³⁴-⁹]+/g;
const TIMES_POWER_OF_TEN = /(?<=\d)\s*[×xх*·⋅∙]\s*10(?:\^|(?=-))([+-]?\d+)/i;

export const OUT_OF_RANGE: Phrase = {
  en: "is out of range",
  ru: "выходит за допустимые пределы",
};

/** The number and whatever follows it, for quantities whose units are not listed here. */
export function splitQuantity(text: string): { value: Decimal; unit: string } {
  const match = text.trim().length <= MAX_TEXT_LENGTH ? QUANTITY.exec(asTyped(text)) : null;
  if (!match) {
    throw badQuantity(text, {
      en: "is not a number with a unit, such as 156.8 MHz",
      ru: "— не число с единицей, такое как 156,8 МГц",
    });
  }
  const [, sign = "", digits = "", exponent, unit = ""] = match;
  if (Math.abs(Number(exponent ?? 0)) > MAX_EXPONENT) throw badQuantity(text, OUT_OF_RANGE);
  if (exponent === undefined) refuseTwoReadings(digits.trim(), unit, text);
  const plain = plainDigits(digits.trim(), text);
  return { value: new Decimal(`${sign}${plain}e${exponent ?? 0}`), unit };
}

/** Turns what is copied from a document, such as −5·10⁻¹¹, into what a keyboard gives: -5e-11. */
function asTyped(text: string): string {
  return text
    .trim()
    .replace(SUPERSCRIPTS, (raised) => `^${raised.normalize("NFKC")}`)
    .replace(/[−\p{Pd}]/gu, "-")
    .replaceAll("’", "'")
    .replace(/^10\^(?!0)/, "1e") // 10⁰C is a temperature
    .replace(TIMES_POWER_OF_TEN, "e$1");
}

function refuseTwoReadings(digits: string, unit: string, text: string): void {
  // Nobody who writes units in Russian groups thousands with a comma.
  const mayGroupThousands = /^[1-9]\d{0,2},\d{3}$/.test(digits) && !/\p{sc=Cyrillic}/u.test(unit);
  // 1.500,5 is 1500.5 in Germany, but a counter's display groups its decimals like that.
  const mayGroupDecimals = /^[1-9]\d{0,2}\.\d{3},\d+$/.test(digits);
  if (!mayGroupThousands && !mayGroupDecimals) return;
  const readings = [digits.replace(".", "").replace(",", "."), digits.replace(",", "")];
  const [one, other] = readings.map((number) => `${number} ${unit}`.trim());
  throw badQuantity(text, {
    en: `is ambiguous: it may mean ${one} or ${other}. Write one of those`,
    ru: `читается двояко: ${one} или ${other}. Напишите одно из этих значений`,
  });
}

function plainDigits(digits: string, text: string): string {
  if (/^\d*[.,]?\d*$/.test(digits)) return digits.replace(",", ".");
  // Groups of three, with spaces or apostrophes, or with commas if a point or more commas follow.
  if (/^\d{1,3}([\s']?\d{3})*([.,](\d{3}[\s'])*\d+)?$/.test(digits)) {
    return digits.replace(/[\s']/g, "").replace(",", ".");
  }
  if (/^\d{1,3}(,\d{3})*(\.(\d{3},)*\d+)?$/.test(digits)) return digits.replaceAll(",", "");
  throw badQuantity(text, {
    en: "has digit groups that cannot be read: write the number without them",
    ru: "содержит непонятные группы цифр: напишите число без разделителей",
  });
}

export function badQuantity(text: string, problem: Phrase): InputError {
  const shown = text.slice(0, MAX_TEXT_LENGTH).replace(/\p{Cc}/gu, "\ufffd");
  return refusal("bad-quantity", {
    en: `"${shown}" ${problem.en}.`,
    ru: `«${shown}» ${problem.ru}.`,
  });
}
