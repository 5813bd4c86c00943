import type { Language, Phrase } from "../common/language.ts";
import { formatNumber } from "../quantity/format.ts";
import type {
  Condition,
  EmissionBand,
  LockCheck,
  MeasurementSettings,
  Method,
} from "./evidence.ts";
import type { Criterion, Decision, RunLink, RunResult, RunStatus, Verdict } from "./result.ts";

export const VERDICT_NAMES: Record<Verdict, Phrase> = {
  pass: { en: "PASS", ru: "СООТВЕТСТВУЕТ" },
  fail: { en: "FAIL", ru: "НЕ СООТВЕТСТВУЕТ" },
  inconclusive: { en: "INCONCLUSIVE", ru: "РЕЗУЛЬТАТ НЕ ОПРЕДЕЛЁН" },
};

export const STATUS_NAMES: Record<RunStatus, Phrase> = {
  running: { en: "running", ru: "выполняется" },
  complete: { en: "complete", ru: "завершено" },
  aborted: { en: "aborted", ru: "остановлено оператором" },
  interrupted: { en: "interrupted", ru: "прервано" },
  error: { en: "ended by a fault", ru: "завершено со сбоем" },
};

export const METHOD_NAMES: Record<Method, Phrase> = {
  counter: { en: "counter", ru: "частотомер" },
  marker: { en: "analyzer marker", ru: "маркер анализатора" },
  centre: { en: "centre of the emission", ru: "середина полосы излучения" },
};

const BAND_NAMES: Record<EmissionBand, Phrase> = {
  "-30dB": { en: "at −30 dB", ru: "по уровню −30 дБ" },
  "99%": { en: "with 99 % of the power", ru: "по 99 % мощности" },
};

export function methodText(
  { method, band = "-30dB" }: Pick<MeasurementSettings, "method" | "band">,
  language: Language,
): string {
  const name = METHOD_NAMES[method][language];
  return method === "centre" ? `${name} ${BAND_NAMES[band][language]}` : name;
}

export const CRITERION_NAMES: Record<Criterion, Phrase> = {
  mean: { en: "mean of |Δf|", ru: "среднее |Δf|" },
  every: { en: "every reading", ru: "каждый отсчёт" },
};

export const DECISION_NAMES: Record<Decision, Phrase> = {
  simple: { en: "simple acceptance", ru: "простая приёмка" },
  guarded: { en: "guard band of U", ru: "защитная полоса U" },
};

export const LOCK_EVIDENCE_NAMES: Record<LockCheck["evidence"], Phrase> = {
  proven: { en: "proven by instrument status", ru: "подтверждена статусом прибора" },
  checked: { en: "checked by measuring the reference", ru: "проверена измерением опорной частоты" },
  attested: { en: "attested in the bench file", ru: "заявлена в файле стенда" },
  internal: { en: "none: internal timebase", ru: "нет: внутренний генератор" },
  none: { en: "not known", ru: "неизвестна" },
};

export const LOCK_STATE_NAMES: Record<LockCheck["state"], Phrase> = {
  locked: { en: "locked", ru: "есть" },
  unlocked: { en: "not locked", ru: "нет" },
  unknown: { en: "not known", ru: "неизвестно" },
};

export const LINK_NAMES: Record<RunLink["kind"], Phrase> = {
  resume: { en: "Continues the run", ru: "Продолжает измерение" },
  replay: { en: "Replays the run", ru: "Повторяет измерение" },
  retest: { en: "Retest after the run", ru: "Повторно после измерения" },
};

/** What a reader must be told when the readings did not come straight from real instruments. */
export function originNotices({ source, simulated, import: file }: RunResult): Phrase[] {
  const notices: [applies: boolean, notice: Phrase][] = [
    [simulated, { en: "SIMULATED: no real instrument", ru: "ИМИТАЦИЯ: без реальных приборов" }],
    [source === "import" || Boolean(file), { en: "IMPORTED from a file", ru: "ИМПОРТ из файла" }],
    [source === "replay", { en: "REPLAY of earlier readings", ru: "ПОВТОР прежних измерений" }],
  ];
  return notices.filter(([applies]) => applies).map(([, notice]) => notice);
}

const CONDITION_NAMES = new Map<string, Phrase>([
  ["temperature", { en: "temperature", ru: "температура" }],
  ["voltage", { en: "voltage", ru: "напряжение" }],
]);

export function conditionName(name: string, language: Language): string {
  return CONDITION_NAMES.get(name)?.[language] ?? name;
}

export function unitName(unit: string, language: Language): string {
  return unit === "V" && language === "ru" ? "В" : unit;
}

export function conditionValue({ value, unit }: Condition, language: Language): string {
  if (unit === undefined) return value;
  return `${formatNumber(value, language)} ${unitName(unit, language)}`;
}

export function conditionText(condition: Condition, language: Language): string {
  return `${conditionName(condition.name, language)} ${conditionValue(condition, language)}`;
}
