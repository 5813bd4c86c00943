import { formatDuration, formatHz } from "../../quantity/format.ts";
import type { PointResult } from "../../result/result.ts";
import { conditionName, conditionValue, methodText } from "../../result/wording.ts";
import { BLANK, type Context, type Field, fields, hasReadings, perPoint } from "../context.ts";
import type { Block } from "../document.ts";

export function methodBlocks(context: Context): Block[] {
  const { say, details, clause, language, number } = context;
  const offset = ({ characteristicOffsetHz: hz }: PointResult): string | false =>
    Number(hz) !== 0 &&
    say(
      `Δf_i is counted from f_п with an offset of ${number(hz)} Hz`,
      `Δf_i отсчитано от f_п со смещением ${number(hz)} Гц`,
    ) + clause("3.10–3.12");
  const watch = ({ watchS }: PointResult): string | undefined =>
    watchS && formatDuration(watchS, language);
  return [
    fields([
      [say("Attested method", "Аттестованная методика") + clause("1.6"), details.method ?? BLANK],
      [say("Deviations from it", "Отклонения от методики"), details.deviations ?? BLANK],
      [say("Measured by", "Способ измерения"), perPoint(context, (p) => settingsText(context, p))],
      [say("Characteristic frequency", "Характерная частота"), perPoint(context, offset)],
      [say("Watch", "Наблюдение"), perPoint(context, watch)],
      [say("Decision rule", "Правило решения"), perPoint(context, (p) => decisionRule(context, p))],
      [say("Ambient conditions", "Условия в помещении"), details.ambient ?? BLANK],
      ...conditionFields(context),
    ]),
  ];
}

function settingsText({ say, language }: Context, { settings }: PointResult): string | undefined {
  if (!settings) return undefined;
  const { input, gateS, intervalS, spanHz, resolutionBandwidthHz: rbwHz } = settings;
  const parts = [
    methodText(settings, language),
    input && `${say("input", "вход")} ${input}`,
    gateS && `${say("gate", "время счёта")} ${formatDuration(gateS, language)}`,
    intervalS && `${say("interval", "интервал")} ${formatDuration(intervalS, language)}`,
    spanHz && `${say("span", "полоса обзора")} ${formatHz(spanHz, language)}`,
    rbwHz && `${say("resolution", "полоса разрешения")} ${formatHz(rbwHz, language)}`,
  ];
  return parts.filter(Boolean).join(", ");
}

function decisionRule({ say }: Context, point: PointResult): string[] {
  const { criterion, decision, limit, watchS } = point;
  const figure = criterion === "mean" ? "Δf_ср" : "max |Δf_i|";
  const simple = say(
    `Simple acceptance: ${figure} ≤ L, with no guard band. The risk of a wrong decision reaches 50\u00a0% at L itself.`,
    `Простая приёмка: ${figure} ≤ L, без защитной полосы. На самой границе L риск ошибочного решения достигает 50\u00a0%.`,
  );
  const guarded = say(
    `Guard band of U: ${figure} < L − U is accepted, ${figure} > L + U is rejected, and between them no decision is made.`,
    `Защитная полоса U: при ${figure} < L − U точка принимается, при ${figure} > L + U бракуется, между ними решение не принимается.`,
  );
  const settles = say(
    "The last reading of the watch must be within L too.",
    "Последний отсчёт наблюдения также должен быть в пределах L.",
  );
  const inBand = say(
    "The emission must lie inside its band by at least the measurement error.",
    "Излучение должно лежать внутри полосы с запасом не менее погрешности измерения.",
  );
  return [
    ...(limit.hz === null ? [] : [decision === "simple" ? simple : guarded]),
    ...(watchS ? [settles] : []),
    ...(limit.allocation ? [inBand] : []),
  ];
}

function conditionFields({ run, say, language }: Context): Field[] {
  const valuesByName = new Map<string, Set<string>>();
  for (const condition of run.points.flatMap(({ conditions }) => conditions)) {
    const values = valuesByName.get(condition.name) ?? new Set();
    valuesByName.set(condition.name, values.add(conditionValue(condition, language)));
  }
  const measured = run.points.filter(hasReadings).flatMap(({ conditions }) => conditions);
  // A replay may carry another profile than the one that the readings were taken with.
  const hasOwnWaits = run.points.every((p) => p.warnings.every((w) => w.code !== "other-waits"));
  const profile = Object(hasOwnWaits && !run.import ? run.profile : undefined);
  const conditions = [...valuesByName].map(([name, values]) => {
    const { soak } = Object(Object(profile.conditions)[name]);
    const isUnread = measured.some((held) => held.name === name && held.readBack === undefined);
    const notes = [
      soak && `${say("soak", "выдержка")} ${soak}`,
      isUnread && say("not read back", "без контроля фактического значения"),
    ].filter(Boolean);
    const line = `${conditionName(name, language)}: ${[...values].join("; ")}`;
    return notes.length > 0 ? `${line} (${notes.join(", ")})` : line;
  });
  return [
    [say("Test conditions", "Условия испытаний"), conditions.join("\n")],
    [say("Warm-up", "Прогрев"), profile.warmUp],
    [say("Soak", "Выдержка"), profile.soak],
  ];
}
