import type { Language, Phrase } from "../common/language.ts";
import type { Decimal, DecimalText } from "../quantity/decimal.ts";
import { formatHz, formatNumber } from "../quantity/format.ts";
import type { Condition, Figure, Term } from "./pack.ts";

export const PPM: Phrase = { en: "ppm", ru: "млн⁻¹" };

export function phrase(write: (language: Language) => string): Phrase {
  return { en: write("en"), ru: write("ru") };
}

export function describeAnswer(hz: Decimal | DecimalText | null): Phrase {
  if (hz) return phrase((language) => `±${formatHz(hz, language)}`);
  return {
    en: "only the duty to stay inside the allocated band",
    ru: "только требование не выходить за выделенную полосу",
  };
}

export function describeFigure(figure: Figure, language: Language): string {
  const atMost = { en: ", at most ", ru: ", но не более " }[language];
  return figure.map((term) => describeTerm(term, language)).join(atMost);
}

function describeTerm(term: Term, language: Language): string {
  if (term.kind === "hz") return formatHz(term.value, language);
  const number = formatNumber(term.value, language);
  if (term.kind !== "percent") return `${number} ${PPM[language]}`;
  return `${number} % ${{ en: "of", ru: "от" }[language]} ${term.of}`;
}

/** In the words of the pack's files, which are also the names of the facts. */
export function describeCondition(condition: Condition): string {
  return condition
    .map(({ fact, negated, text }) => `${fact} ${negated ? "not " : ""}${text}`)
    .join("; ");
}
