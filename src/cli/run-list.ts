import Table from "cli-table3";
import type { Language, Phrase } from "../common/language.ts";
import { formatFrequency } from "../quantity/format.ts";
import type { RunSourceKind } from "../result/result.ts";
import { STATUS_NAMES, VERDICT_NAMES } from "../result/wording.ts";
import type { RunPage, RunSummary } from "../store/store.ts";
import { printable } from "./terminal.ts";

const SHORT_ID_LENGTH = 8;

export const SOURCE_WORDS: Readonly<Record<RunSourceKind, Phrase>> = {
  instrument: { en: "instrument", ru: "прибор" },
  simulator: { en: "simulator", ru: "имитатор" },
  import: { en: "import", ru: "импорт" },
  replay: { en: "replay", ru: "повтор" },
};

const HEADINGS: Readonly<Record<Language, string[]>> = {
  en: ["Run", "Started", "Serial", "Profile", "Frequency", "Source", "Status", "Verdict"],
  ru: ["Запись", "Начало", "Зав. №", "Профиль", "Частота", "Источник", "Состояние", "Результат"],
};
const NO_RUNS: Phrase = { en: "No runs.", ru: "Записей нет." };
const OLDER_RUNS: Phrase = { en: "For older runs, add", ru: "Для более ранних записей добавьте" };

export function renderRunList({ runs, next }: RunPage, language: Language): string {
  if (runs.length === 0) return NO_RUNS[language];
  const table = new Table({
    head: HEADINGS[language],
    style: { head: [], border: [], compact: true },
  });
  table.push(...runs.map((run) => cells(run, language).map(printable)));
  return next ? `${table}\n${OLDER_RUNS[language]} --before ${next}` : table.toString();
}

function cells(run: RunSummary, language: Language): string[] {
  const word = (words: Record<string, Phrase>, key: string): string =>
    words[key]?.[language].toLowerCase() ?? key;
  const isDisguised = run.simulated && run.source !== "simulator";
  const mark = isDisguised ? ` (${SOURCE_WORDS.simulator[language]})` : "";
  return [
    run.id.slice(0, SHORT_ID_LENGTH),
    // Swedish writes local time in ISO order.
    new Date(run.startedAt).toLocaleString("sv"),
    run.serial ?? "",
    run.profileName ?? "",
    frequencies(run, language),
    word(SOURCE_WORDS, run.source) + mark,
    word(STATUS_NAMES, run.status),
    word(VERDICT_NAMES, run.verdict ?? ""),
  ];
}

function frequencies({ points }: RunSummary, language: Language): string {
  const [first, ...others] = new Set(points.map(({ frequencyHz }) => frequencyHz));
  if (!first) return "";
  return formatFrequency(first, language) + (others.length > 0 ? ", …" : "");
}
