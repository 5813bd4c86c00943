import colors from "picocolors";
import type { Language, Phrase } from "../common/language.ts";
import type { Verdict } from "../result/result.ts";
import { VERDICT_NAMES } from "../result/wording.ts";

const PAINTS = { pass: colors.green, fail: colors.red, inconclusive: colors.yellow };

export function verdictLabel(verdict: Verdict, language: Language): string {
  const label = VERDICT_NAMES[verdict][language];
  return process.stdout.isTTY ? colors.bold(PAINTS[verdict](label)) : label;
}

/** Text from a user, a file or an instrument must not steer the terminal. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\p{Bidi_Control}]/gu, "\ufffd");
}

export type Field = readonly [label: Phrase, value: string | undefined | false];

/** Aligned `label  value` lines. A field with no value is left out. */
export function renderFields(fields: readonly Field[], language: Language): string[] {
  const shown = fields.flatMap(([label, value]) => (value ? [{ label, value }] : []));
  const width = Math.max(...shown.map(({ label }) => label[language].length));
  return shown.map(({ label, value }) => `  ${label[language].padEnd(width)}  ${printable(value)}`);
}

/** `1:05:09`. */
export function clockTime(durationS: number): string {
  const seconds = Math.ceil(durationS);
  const twoDigits = (count: number): string => String(Math.floor(count) % 60).padStart(2, "0");
  return `${Math.floor(seconds / 3600)}:${twoDigits(seconds / 60)}:${twoDigits(seconds)}`;
}
