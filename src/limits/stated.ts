import { refusal } from "../common/refusal.ts";
import { Decimal, type DecimalText } from "../quantity/decimal.ts";
import { formatFrequency } from "../quantity/format.ts";
import { type Tolerance, toleranceHz } from "../quantity/parse.ts";
import type { Limit } from "./limit.ts";

/** The customary share of a limit that the error may take, where no rule pack gives one. */
export const DEFAULT_ERROR_SHARE = "0.1";

const PPM_DIGITS = 12;

/** The user's own limit, with no norm cited. */
export function statedLimit(frequencyHz: Decimal, stated: Tolerance): Limit {
  return {
    frequencyHz: frequencyHz.toFixed(),
    ...statedFigures(frequencyHz, stated, DEFAULT_ERROR_SHARE),
    row: "Limit stated by the user",
    rowRu: "Норма, заданная пользователем",
    notes: [],
    noteTexts: [],
    doubts: [],
    advisories: [],
  };
}

type Figures = Pick<Limit, "hz" | "ppm" | "allowedErrorHz">;

export function statedFigures(
  frequencyHz: Decimal,
  stated: Tolerance,
  errorShare: DecimalText,
): Figures & Pick<Limit, "basis" | "stated"> {
  const hz = toleranceHz(stated, frequencyHz);
  if (hz.gte(frequencyHz)) {
    throw refusal("limit-too-loose", {
      en: `The stated limit, ±${formatFrequency(hz)}, is no less than the frequency, ${formatFrequency(frequencyHz)}. Check the units of both.`,
      ru: `Заданная норма ±${formatFrequency(hz, "ru")} не меньше самой частоты ${formatFrequency(frequencyHz, "ru")}. Проверьте единицы обеих величин.`,
    });
  }
  return {
    ...figures(frequencyHz, hz, errorShare),
    basis: stated.kind === "absolute" ? "hz" : "ppm",
    stated: true,
  };
}

/** `hz` is exact and decides. `ppm` is for reading: a quotient that never ends is cut short. */
export function figures(
  frequencyHz: Decimal,
  hz: Decimal | null,
  errorShare: DecimalText,
): Figures {
  if (hz === null) return { hz, ppm: null, allowedErrorHz: null };
  const ppm = hz.times(1e6).div(frequencyHz).toSignificantDigits(PPM_DIGITS, Decimal.ROUND_DOWN);
  return { hz: hz.toFixed(), ppm: ppm.toFixed(), allowedErrorHz: hz.times(errorShare).toFixed() };
}
