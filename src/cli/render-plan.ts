import Table from "cli-table3";
import type { Language, Phrase } from "../common/language.ts";
import { formatHz } from "../quantity/format.ts";
import type { PointPlan } from "../result/result.ts";
import { pointTitle } from "./render-point.ts";
import { clockTime, printable } from "./terminal.ts";

export interface RunPlan {
  points: (PointPlan & { expectedDurationS: number })[];
  expectedDurationS: number;
}

const HEADINGS: Phrase[] = [
  { en: "#", ru: "№" },
  { en: "Point", ru: "Точка" },
  { en: "Limit", ru: "Норма" },
  { en: "Allowed error", ru: "Доп. погрешность" },
  { en: "Time", ru: "Время" },
];

export function renderPlan({ points, expectedDurationS }: RunPlan, language: Language): string {
  const head = HEADINGS.map((heading) => heading[language]);
  const table = new Table({ head, style: { head: [], border: [], compact: true } });
  for (const [index, point] of points.entries()) {
    const { hz, allowedErrorHz } = point.limit;
    table.push([
      index + 1,
      pointTitle(point, language),
      hz === null ? "–" : `±${formatHz(hz, language)}`,
      allowedErrorHz === null ? "–" : formatHz(allowedErrorHz, language),
      clockTime(point.expectedDurationS),
    ]);
  }
  const rows = new Set(points.map(({ limit }) => (language === "ru" ? limit.rowRu : limit.row)));
  const total = clockTime(expectedDurationS);
  const closing = {
    en: `Expected duration: ${total}, plus the time that the conditions take to settle. Nothing was measured.`,
    ru: `Ожидаемая длительность: ${total} без учёта времени выхода на режим. Измерения не выполнялись.`,
  };
  return [table.toString(), ...[...rows].map(printable), closing[language]].join("\n");
}
