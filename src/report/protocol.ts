import { type Language, remarkText } from "../common/language.ts";
import { formatDuration } from "../quantity/format.ts";
import type { PointResult, RunResult } from "../result/result.ts";
import {
  CRITERION_NAMES,
  DECISION_NAMES,
  LOCK_EVIDENCE_NAMES,
  METHOD_NAMES,
  originNotices,
  STATUS_NAMES,
  VERDICT_NAMES,
} from "../result/wording.ts";
import type { Store } from "../store/store.ts";
import type { Block, Protocol, ProtocolDetails, Say } from "./document.ts";
import { resultBlocks } from "./results.ts";

export interface Context {
  store: Store;
  run: RunResult;
  language: Language;
  say: Say;
  details: ProtocolDetails;
}

type Row = [label: string, value: string | null | undefined];

/** What was not given is left to be filled in by hand. */
const BLANK = "_".repeat(40);

export function buildProtocol(
  store: Store,
  run: RunResult,
  language: Language,
  details: ProtocolDetails,
): Protocol {
  const say: Say = (en, ru) => (language === "ru" ? ru : en);
  const context = { store, run, language, say, details };
  return {
    language,
    title: say(
      "Test protocol: frequency tolerance of a radio transmitter",
      "Протокол испытаний: отклонение частоты радиопередатчика",
    ),
    identifier: `${say("Protocol", "Протокол")} ${details.number ?? run.id}`,
    notice: originNotices(run)
      .map((notice) => notice[language])
      .join(" · "),
    blocks: [
      ...subject(context),
      ...requirement(context),
      ...equipment(context),
      ...resultBlocks(context),
      ...conclusion(context),
    ],
  };
}

function fields(rows: Row[]): Block {
  return {
    kind: "fields",
    rows: rows.flatMap(([label, value]): [string, string][] => (value ? [[label, value]] : [])),
  };
}

function distinct(
  { points }: RunResult,
  textsOf: (point: PointResult) => string | undefined | string[],
): string {
  return [...new Set(points.flatMap((point) => textsOf(point) ?? []))].join("\n");
}

function subject({ run, say, details, language }: Context): Block[] {
  const time = (iso: string): string => `${iso.slice(0, 16).replace("T", " ")} UTC`;
  const facts = Object.entries(Object(run.profile?.transmitter)).map(
    ([name, value]) => `${name}: ${value}`,
  );
  return [
    fields([
      [say("Laboratory", "Лаборатория"), details.laboratory ?? BLANK],
      [say("Place of test", "Место испытаний"), details.place ?? BLANK],
      [say("Customer", "Заказчик"), details.customer ?? BLANK],
      [say("Item", "Объект испытаний"), details.item ?? String(run.profile?.name ?? BLANK)],
      [say("Serial number", "Заводской номер"), run.serial ?? BLANK],
      [say("Declared facts", "Заявленные данные"), facts.join("; ")],
      [
        run.import ? say("Imported", "Дата импорта") : say("Date of test", "Дата испытаний"),
        time(run.measuredAt ?? run.startedAt),
      ],
      [say("Date of issue", "Дата выдачи"), time(new Date().toISOString())],
      [say("State of the run", "Состояние"), STATUS_NAMES[run.status][language]],
      [
        say("Follows the run", "Связано с измерением"),
        run.link && `${run.link.runId} (${run.link.kind})`,
      ],
    ]),
  ];
}

function requirement({ run, say, language }: Context): Block[] {
  const remarks = (key: "noteTexts" | "doubts" | "advisories"): string =>
    distinct(run, ({ limit }) =>
      limit[key]
        .filter(({ code }) => code !== "would-change")
        .map((item) => remarkText(item, language)),
    );
  const method = ({ settings }: PointResult): string | undefined =>
    settings &&
    METHOD_NAMES[settings.method][language] +
      (settings.gateS ? `, ${formatDuration(settings.gateS, language)}` : "");
  const isStated = run.points.some(({ limit }) => limit.stated && limit.rules);
  const isPinned = run.points.some(({ limit }) => limit.pinned);
  return [
    { kind: "heading", text: say("Requirement and method", "Требование и метод") },
    fields([
      [
        say("Norm", "Норма"),
        distinct(
          run,
          ({ limit: { rules } }) =>
            rules && `${say(rules.title, rules.titleRu)} (${rules.version})`,
        ),
      ],
      [
        say("Row", "Строка таблицы"),
        distinct(run, ({ limit }) => say(limit.row, limit.rowRu)) +
          (isPinned ? say(" (chosen by the user)", " (выбрана пользователем)") : ""),
      ],
      [
        say("Limit", "Значение нормы"),
        isStated ? say("stated by the user (§1.4)", "задано пользователем (п. 1.4)") : null,
      ],
      [
        say("Notes applied", "Примечания"),
        distinct(run, ({ limit }) => limit.notes.join(", ") || undefined),
      ],
      [" ", remarks("noteTexts")],
      [say("Doubts", "Сомнения"), remarks("doubts")],
      [say("Advisories", "Указания"), remarks("advisories")],
      [say("Method", "Метод"), distinct(run, method)],
      [
        say("Decision rule", "Правило решения"),
        distinct(
          run,
          ({ criterion, decision }) =>
            `${CRITERION_NAMES[criterion][language]} ≤ L; ${DECISION_NAMES[decision][language]}`,
        ),
      ],
      [say("Attested method (§1.6)", "Аттестованная методика (п. 1.6)"), BLANK],
    ]),
  ];
}

function equipment({ run, say, language }: Context): Block[] {
  const reference = Object(run.bench?.reference);
  const dates = (calibration: unknown): string =>
    typeof calibration === "string"
      ? calibration
      : Object.values(Object(calibration)).join(", ") || say("not stated", "не указана");
  const calibrated = (calibration: unknown): string =>
    `${say("calibration", "поверка")}: ${dates(calibration)}`;
  const standard =
    reference.source === "internal"
      ? say("internal", "внутренняя")
      : (reference.frequency ?? "10 MHz");
  const lock = ({ lock: record }: PointResult): string | undefined => {
    const isHeld = record?.checks.every(({ state }) => state === "locked");
    return (
      record &&
      (isHeld
        ? LOCK_EVIDENCE_NAMES[record.evidence][language]
        : say("not confirmed", "не подтверждена"))
    );
  };
  const file = run.import;
  return [
    { kind: "heading", text: say("Equipment", "Средства измерений") },
    fields([
      [say("Bench", "Стенд"), run.station],
      ...run.instruments.map(
        ({ maker, model, serial, calibration }): Row => [
          say("Instrument", "Прибор"),
          `${maker} ${model}, ${say("serial", "зав. №")} ${serial}; ${calibrated(calibration)}`,
        ],
      ),
      [
        say("Reference frequency", "Опорная частота fоп"),
        run.bench &&
          `${standard}, ±${reference.accuracy ?? "?"}; ${calibrated(reference.calibration)}`,
      ],
      [say("Lock to the reference", "Синхронизация"), distinct(run, lock)],
      [say("File", "Файл"), file && `${file.file}\nSHA-256 ${file.sha256}`],
      [
        say("Read as", "Прочитан как"),
        file?.reading.map((how) => remarkText(how, language)).join("; "),
      ],
      [say("Lines skipped", "Пропущено строк"), file && `${file.skippedCount}`],
      [say("Lines excluded", "Исключены строки"), file?.excludedLines.slice(0, 200).join(", ")],
    ]),
  ];
}

function conclusion({ run, say, language, details }: Context): Block[] {
  return [
    {
      kind: "verdict",
      text: `${say("Verdict", "Заключение")}: ${VERDICT_NAMES[run.verdict ?? "inconclusive"][language]}`,
    },
    {
      kind: "paragraph",
      text: say(
        "The results concern only the item tested, at the points listed. This program supplies the evidence, and is not itself an attested method.",
        "Результаты относятся только к испытанному образцу в указанных точках. Программа даёт свидетельства и сама не является аттестованной методикой.",
      ),
    },
    fields([
      [say("Run", "Измерение"), `${run.id}, freqcheck ${run.programVersion}`],
      [
        say("Hash of the record", "Хеш записи"),
        run.hash ?? say("not sealed yet", "запись не завершена"),
      ],
      [say("Tested by", "Испытания провёл"), `${BLANK}  ${details.operator ?? ""}`],
      [say("Approved by", "Утвердил"), BLANK],
    ]),
    { kind: "paragraph", text: say("End of the protocol.", "Конец протокола.") },
  ];
}
