import type { Language, Phrase } from "../common/language.ts";
import type { Change, ReplayResult } from "../replay/changes.ts";
import { pointTitle } from "./render-point.ts";
import { renderRun } from "./render-run.ts";
import { printable } from "./terminal.ts";

const HEADINGS = {
  unknown: {
    en: "The recording ends before its result, so there is nothing to compare with.",
    ru: "Запись обрывается до результата, сравнить не с чем.",
  },
  same: { en: "Nothing changed from the original.", ru: "Отличий от исходного результата нет." },
  changed: { en: "Changed from the original:", ru: "Отличия от исходного результата:" },
};

const FIELD_NAMES = new Map<string, Phrase>([
  ["verdict", { en: "verdict", ru: "заключение" }],
  ["reasons", { en: "reasons", ru: "причины" }],
  ["limitHz", { en: "limit, Hz", ru: "норма, Гц" }],
  ["row", { en: "row", ru: "строка" }],
  ["criterion", { en: "criterion", ru: "критерий" }],
  ["decision", { en: "decision rule", ru: "правило решения" }],
  ["n", { en: "readings", ru: "отсчётов" }],
  ["meanHz", { en: "mean, Hz", ru: "среднее, Гц" }],
  ["meanAbsDeviationHz", { en: "mean |Δf|, Hz", ru: "среднее |Δf|, Гц" }],
  ["maxAbsDeviationHz", { en: "worst |Δf|, Hz", ru: "наибольшее |Δf|, Гц" }],
  ["errorHz", { en: "error, Hz", ru: "погрешность, Гц" }],
]);

export function renderReplay(run: ReplayResult, language: Language): string {
  return `${renderRun(run, language)}\n\n${renderChanges(run, language)}`;
}

function renderChanges({ changes, points }: ReplayResult, language: Language): string {
  if (changes === null) return HEADINGS.unknown[language];
  if (changes.length === 0) return HEADINGS.same[language];
  const shown = (value: unknown): string => String(value ?? "") || "–";
  const describe = ({ point: index, field, before, after }: Change): string => {
    const point = index === undefined ? undefined : points[index];
    const place = point ? `${pointTitle(point, language)}, ` : "";
    const name = FIELD_NAMES.get(field)?.[language] ?? field;
    return printable(`  ${place}${name}: ${shown(before)} → ${shown(after)}`);
  };
  return [HEADINGS.changed[language], ...changes.map(describe)].join("\n");
}
