import { type Language, remarkText } from "../common/language.ts";
import type { ImportRecord, RunResult } from "../result/result.ts";
import { LINK_NAMES, originNotices, STATUS_NAMES } from "../result/wording.ts";
import { renderPoint } from "./render-point.ts";
import { type Field, renderFields, verdictLabel } from "./terminal.ts";

const MAX_LISTED_LINES = 12;

export function renderRun(run: RunResult, language: Language): string {
  const notices = originNotices(run).map((notice) => `[${notice[language]}]`);
  const title = [`${language === "ru" ? "Измерение" : "Run"} ${run.id}`, ...notices].join("  ");
  const header = [title, ...renderFields(headerFields(run, language), language)].join("\n");
  const points = run.points.map((point) => renderPoint(point, language));
  const verdict = run.verdict
    ? verdictLabel(run.verdict, language)
    : STATUS_NAMES.running[language];
  const closing = [`${language === "ru" ? "Заключение" : "Verdict"}: ${verdict}`, ...notices];
  return [header, ...points, closing.join("  ")].join("\n\n");
}

function headerFields(run: RunResult, language: Language): Field[] {
  const name = run.profile?.name;
  const instruments = run.instruments.map(
    ({ maker, model, serial }): Field => [
      { en: "Instrument", ru: "Прибор" },
      `${maker} ${model} ${serial}`,
    ],
  );
  return [
    [{ en: "Profile", ru: "Профиль" }, typeof name === "string" && name],
    [{ en: "Serial", ru: "Зав. номер" }, run.serial ?? undefined],
    [{ en: "Started", ru: "Начато" }, run.startedAt],
    [
      { en: "Status", ru: "Состояние" },
      run.status !== "complete" && STATUS_NAMES[run.status][language],
    ],
    ...(run.link ? [[LINK_NAMES[run.link.kind], run.link.runId] as const] : []),
    ...instruments,
    ...(run.import ? importFields(run.import, language) : []),
  ];
}

function importFields(record: ImportRecord, language: Language): Field[] {
  const skipped = record.skippedLines.slice(0, MAX_LISTED_LINES).map(({ line }) => line);
  const more = record.skippedCount > skipped.length ? `, … (${record.skippedCount})` : "";
  return [
    [{ en: "File", ru: "Файл" }, record.file],
    ...record.reading.map(
      (how): Field => [{ en: "Read as", ru: "Прочитан как" }, remarkText(how, language)],
    ),
    [{ en: "Skipped lines", ru: "Пропущены строки" }, skipped.join(", ") + more],
    [{ en: "Excluded lines", ru: "Исключены строки" }, record.excludedLines.join(", ")],
  ];
}
