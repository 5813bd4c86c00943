import { type Phrase, remarkText } from "../../common/language.ts";
import { formatFrequency } from "../../quantity/format.ts";
import { parseQuantity } from "../../quantity/parse.ts";
import type { InstrumentRecord, LockCheck } from "../../result/evidence.ts";
import { lineageOf } from "../../result/lineage.ts";
import type { PointResult } from "../../result/result.ts";
import { LOCK_EVIDENCE_NAMES, LOCK_STATE_NAMES } from "../../result/wording.ts";
import { BLANK, type Context, fields, perPoint, pointRanges, pointsByText } from "../context.ts";
import type { Block, Row } from "../document.ts";

const MAX_LOCK_ROWS = 12;
const MAX_SKIPPED_LINES = 10;
const MAX_EXCLUDED_LINES = 200;

const ROLE_NAMES: Record<InstrumentRecord["role"], Phrase> = {
  counter: { en: "Counter", ru: "Частотомер" },
  analyzer: { en: "Spectrum analyzer", ru: "Анализатор спектра" },
  reference: { en: "Frequency standard", ru: "Стандарт частоты" },
  fixture: { en: "Fixture", ru: "Оснастка" },
};

const STAGE_NAMES: Record<LockCheck["stage"], Phrase> = {
  before: { en: "before", ru: "до" },
  during: { en: "during", ru: "во время" },
  after: { en: "after", ru: "после" },
};

export function equipmentBlocks(context: Context): Block[] {
  const { store, run, say, details } = context;
  const other = say("Other equipment", "Прочее оборудование");
  if (!run.bench) return [fields([[say("Instruments", "Приборы"), details.equipment ?? BLANK]])];
  // The parts of a resumed campaign may have been measured on different benches.
  const parts = lineageOf(store, run, ["resume", "replay"]).reverse();
  const references = parts.map(({ bench }) => Object(bench?.reference));
  const lines = (texts: (string | null)[]): string => [...new Set(texts)].join("\n");
  return [
    ...instrumentTable(context, references),
    fields([
      [say("Bench", "Стенд"), lines(parts.map(({ station }) => station))],
      [other, details.equipment ?? BLANK],
      [
        say("Reference frequency f_оп", "Опорная частота f_оп"),
        lines(references.map((reference) => referenceText(context, reference))),
      ],
      [say("Lock to f_оп", "Синхронизация с f_оп"), perPoint(context, (p) => lockText(context, p))],
    ]),
    ...lockTable(context),
  ];
}

type ReferenceKeys = Partial<Record<string, string>>;

function referenceText({ say, language }: Context, reference: ReferenceKeys): string {
  const { source, frequency = "10 MHz", accuracy, aging } = reference;
  const parts = [
    source === "internal"
      ? say("the instrument's own timebase", "внутренний генератор прибора")
      : formatFrequency(parseQuantity(frequency, "frequency"), language),
    `${say("accuracy", "погрешность")} ${accuracy ?? say("not stated", "не указана")}`,
    aging && `${say("aging", "уход")} ${aging}`,
  ];
  return parts.filter(Boolean).join(", ");
}

function instrumentTable({ run, say, language }: Context, references: ReferenceKeys[]): Block[] {
  const calibrationCells = (calibration: unknown): string[] => {
    const { date, due, certificate } = Object(
      typeof calibration === "string" ? { due: calibration } : calibration,
    );
    return [date ?? "–", due ?? say("not stated", "не указано"), certificate ?? "–"];
  };
  const identified = run.instruments.map(({ role, maker, model, serial, calibration }) => [
    ROLE_NAMES[role][language],
    `${maker} ${model}`,
    serial,
    ...calibrationCells(calibration),
  ]);
  const silentStandards = references
    .filter(
      ({ address, source, calibration }) => !address && (source !== "internal" || calibration),
    )
    .map(({ calibration }) => [
      ROLE_NAMES.reference[language],
      "",
      "",
      ...calibrationCells(calibration),
    ]);
  const distinct = new Map([...identified, ...silentStandards].map((row) => [row.join(), row]));
  if (distinct.size === 0) return [];
  const heads = [
    say("Instrument", "Прибор"),
    say("Model", "Тип"),
    say("Serial number", "Зав. номер"),
    say("Calibrated", "Поверен"),
    say("Valid until", "Годен до"),
    say("Certificate", "Свидетельство"),
  ];
  const rows = [...distinct.values()].map((cells) => ({ cells }));
  return [{ kind: "table", columns: heads.map((head) => ({ head })), rows }];
}

function lockText({ say, language }: Context, { lock }: PointResult): string {
  const { checks = [], evidence = "none" } = lock ?? {};
  if (checks.length === 0) return say("not checked", "не проверялась");
  const isHeld =
    checks.every(({ state }) => state === "locked") && checks.some((c) => c.stage === "after");
  return isHeld ? LOCK_EVIDENCE_NAMES[evidence][language] : say("not confirmed", "не подтверждена");
}

/** What the instruments said. Every loss of lock is listed, however many other checks there are. */
function lockTable({ run, say, language }: Context): Block[] {
  const groups = pointsByText(run, ({ lock }) => lock?.checks.map((c) => JSON.stringify(c)));
  const rows = [...groups].flatMap(([json, indexes], rank): Row[] => {
    const { stage, instrument, state, detail }: LockCheck = JSON.parse(json);
    if (state === "locked" && rank >= MAX_LOCK_ROWS) return [];
    const cells = [
      pointRanges(indexes),
      STAGE_NAMES[stage][language],
      instrument,
      detail,
      LOCK_STATE_NAMES[state][language],
    ];
    return [{ cells, tone: state === "locked" ? undefined : "doubtful" }];
  });
  if (rows.length === 0) return [];
  const heads = [
    say("Points", "Точки"),
    say("Check", "Проверка"),
    say("Instrument", "Прибор"),
    say("Evidence", "Подтверждение"),
    say("Lock", "Синхронизация"),
  ];
  const unlisted = groups.size - rows.length;
  const text = say(
    `Further checks that found the lock held, kept in the record: ${unlisted}.`,
    `Других проверок, подтвердивших синхронизацию, в записи: ${unlisted}.`,
  );
  const table: Block = { kind: "table", columns: heads.map((head) => ({ head })), rows };
  return unlisted > 0 ? [table, { kind: "note", text }] : [table];
}

export function fileBlocks({ run, say, language }: Context): Block[] {
  if (!run.import) return [];
  const { file, sha256, reading, skippedCount, skippedLines, excludedLines } = run.import;
  const some = (shown: unknown[], total: number, separator: string): string => {
    const rest = total > shown.length ? [say(`… ${total} in all`, `… всего ${total}`)] : [];
    return [...shown, ...rest].join(separator);
  };
  const skipped = skippedLines
    .slice(0, MAX_SKIPPED_LINES)
    .map(({ line, text }) => `${line}: ${text.slice(0, 80)}`);
  return [
    fields([
      [say("File", "Файл"), file],
      ["SHA-256", sha256],
      [say("Read as", "Прочитан как"), reading.map((how) => remarkText(how, language)).join("; ")],
      [say("Lines skipped", "Пропущены строки"), some(skipped, skippedCount, "\n")],
      [
        say("Lines excluded by the user", "Исключены пользователем"),
        some(excludedLines.slice(0, MAX_EXCLUDED_LINES), excludedLines.length, ", "),
      ],
    ]),
    {
      kind: "note",
      text: say(
        "This program did not take these readings, and did not check the lock to the reference.",
        "Эти отсчёты получены не данной программой, и синхронизацию с опорной частотой она не проверяла.",
      ),
    },
  ];
}
