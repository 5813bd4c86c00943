import { refusal } from "../common/refusal.ts";
import { Decimal } from "../quantity/decimal.ts";

/** Reads 1994-12-31 or 31.12.1994 as the number 19941231, which compares as the date does. */
export function parseDay(text: string): Decimal {
  const iso = text
    .trim()
    .replace(/^(\d\d?)\.(\d\d?)\.(\d{4})$/, "$3-$2-$1")
    .replace(/^(\d{4})[./](\d\d?)[./](\d\d?)$/, "$1-$2-$3")
    .replace(/\b\d\b/g, "0$&");
  const date = new Date(/^\d{4}-\d\d-\d\d$/.test(iso) ? iso : Number.NaN);
  // Date turns 30 February into a day of March.
  if (Number.isNaN(date.getTime()) || !date.toISOString().startsWith(iso)) {
    throw refusal("bad-fact", {
      en: `${JSON.stringify(text)} is not a date: write 1994-12-31 or 31.12.1994.`,
      ru: `${JSON.stringify(text)} — не дата: напишите 31.12.1994 или 1994-12-31.`,
    });
  }
  return dayOf(date);
}

export function dayOf(date: Date): Decimal {
  return new Decimal(date.toISOString().slice(0, 10).replaceAll("-", ""));
}
