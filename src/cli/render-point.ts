import { type Language, type Phrase, type Remark, remarkText } from "../common/language.ts";
import { Decimal } from "../quantity/decimal.ts";
import {
  formatDuration,
  formatFrequency,
  formatHz,
  formatNumber,
  roundError,
} from "../quantity/format.ts";
import { formatDeviation, shownError, shownFrequency } from "../result/figures.ts";
import type { PointPlan, PointResult } from "../result/result.ts";
import {
  CRITERION_NAMES,
  conditionText,
  DECISION_NAMES,
  LOCK_EVIDENCE_NAMES,
  METHOD_NAMES,
} from "../result/wording.ts";
import { type Field, printable, renderFields, verdictLabel } from "./terminal.ts";

export function pointTitle({ frequencyHz, conditions }: PointPlan, language: Language): string {
  const settings = conditions.map((condition) => conditionText(condition, language));
  return printable([formatFrequency(frequencyHz, language), ...settings].join(", "));
}

export function renderPoint(point: PointResult, language: Language): string {
  const remarks = (label: Phrase, list: readonly Remark[]): Field[] =>
    list.map((item) => [label, remarkText(item, language)]);
  const reasons = point.reasons.map(
    (reason): Field => [
      { en: "Reason", ru: "Причина" },
      `${reason.code}: ${remarkText(reason, language)}`,
    ],
  );
  const fields = [
    ...limitFields(point, language),
    ...figureFields(point, language),
    ...benchFields(point, language),
    ...remarks({ en: "Doubt", ru: "Сомнение" }, point.limit.doubts),
    ...remarks({ en: "Warning", ru: "Внимание" }, point.warnings),
    ...reasons,
  ];
  const title = `${pointTitle(point, language)}: ${verdictLabel(point.verdict, language)}`;
  return [title, ...renderFields(fields, language)].join("\n");
}

function limitFields(
  { limit, criterion, decision, conditions }: PointResult,
  language: Language,
): Field[] {
  const { hz, allocation, notes } = limit;
  const rule = `${CRITERION_NAMES[criterion][language]}, ${DECISION_NAMES[decision][language]}`;
  const edges = allocation && [allocation.lowHz, allocation.highHz];
  return [
    [{ en: "Limit", ru: "Норма" }, hz !== null && `±${formatHz(hz, language)} (${rule})`],
    [
      { en: "Allocation", ru: "Полоса" },
      edges?.map((edgeHz) => formatFrequency(edgeHz, language)).join(" – "),
    ],
    [{ en: "Row", ru: "Строка" }, language === "ru" ? limit.rowRu : limit.row],
    [
      { en: "Read back", ru: "Фактически" },
      conditions
        .flatMap(({ readBack, ...wanted }) => (readBack ? [{ ...wanted, value: readBack }] : []))
        .map((found) => conditionText(found, language))
        .join(", "),
    ],
    [{ en: "Notes", ru: "Примечания" }, notes.join(", ")],
  ];
}

function figureFields(point: PointResult, language: Language): Field[] {
  const { meanHz, meanDeviationHz, meanAbsDeviationHz, maxAbsDeviationHz, stdDevHz } = point;
  if (!meanHz || !meanDeviationHz || !meanAbsDeviationHz || !maxAbsDeviationHz) return [];
  const say = (phrase: Phrase): string => phrase[language];
  const deviation = (hz: string): string => formatDeviation(point, hz, language);
  const sign = meanDeviationHz.startsWith("-") ? "" : "+";
  const beyond = `${point.beyondLimitCount} ${say({ en: "beyond the limit", ru: "вне нормы" })}`;
  const worst = `${say({ en: "worst", ru: "наибольшее" })} ${deviation(maxAbsDeviationHz)}`;
  const scatter = stdDevHz && `σ ${formatHz(roundError(stdDevHz), language)}`;
  return [
    [{ en: "Readings", ru: "Отсчёты" }, `${point.n}, ${beyond}`],
    [
      { en: "Mean", ru: "Среднее" },
      `${formatHz(shownFrequency(point, meanHz), language)} (${sign}${deviation(meanDeviationHz)})`,
    ],
    [
      { en: "Mean |Δf|", ru: "Δf_ср" },
      [deviation(meanAbsDeviationHz), worst, scatter].filter(Boolean).join(", "),
    ],
    [{ en: "Stability", ru: "Стабильность" }, stabilityText(point, language)],
    [{ en: "Watch", ru: "Наблюдение" }, watchText(point, language)],
  ];
}

function watchText({ watch }: PointResult, language: Language): string | undefined {
  if (!watch) return undefined;
  const total = formatDuration(watch.durationS, language);
  if (watch.settledAfterS === null) {
    return { en: `${total}; not in tolerance at its end`, ru: `${total}; к концу вне нормы` }[
      language
    ];
  }
  const settled = formatDuration(watch.settledAfterS, language);
  return {
    en: `${total}; in tolerance from ${settled} on`,
    ru: `${total}; в пределах нормы начиная с ${settled}`,
  }[language];
}

function stabilityText(point: PointResult, language: Language): string | undefined {
  const [first] = point.stability;
  if (!first || point.driftHzPerReading === null) return undefined;
  const drift = formatNumber(new Decimal(point.driftHzPerReading).toExponential(1), language);
  const adev = formatNumber(first.adev.toExponential(1), language);
  return {
    en: `ADEV ${adev} at m = 1, drift ${drift} Hz a reading`,
    ru: `ADEV ${adev} при m = 1, дрейф ${drift} Гц на отсчёт`,
  }[language];
}

function benchFields(point: PointResult, language: Language): Field[] {
  const { errorHz, limit, settings, lock } = point;
  const allowed =
    limit.allowedErrorHz &&
    `${language === "ru" ? "допустимо" : "allowed"} ${formatHz(limit.allowedErrorHz, language)}`;
  const gate =
    settings?.gateS &&
    `${language === "ru" ? "время счёта" : "gate"} ${formatDuration(settings.gateS, language)}`;
  const isLocked = lock?.checks.length && lock.checks.every(({ state }) => state === "locked");
  const joined = (...parts: (string | null | undefined)[]): string =>
    parts.filter(Boolean).join(", ");
  return [
    [
      { en: "Error", ru: "Погрешность" },
      errorHz !== null && joined(formatHz(shownError(point, errorHz), language), allowed),
    ],
    [
      { en: "Method", ru: "Метод" },
      settings && joined(METHOD_NAMES[settings.method][language], gate),
    ],
    [
      { en: "Lock", ru: "Синхронизация" },
      lock && Boolean(isLocked) && LOCK_EVIDENCE_NAMES[lock.evidence][language],
    ],
  ];
}
