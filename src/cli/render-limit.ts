import { type Language, type Phrase, remarkText } from "../common/language.ts";
import type { Limit } from "../limits/limit.ts";
import { PPM } from "../limits/wording.ts";
import { Decimal } from "../quantity/decimal.ts";
import { formatFrequency, formatHz, formatNumber } from "../quantity/format.ts";

const PPM_DIGITS_SHOWN = 4;

const WORDS = {
  limit: { en: "Limit", ru: "Норма" },
  frequency: { en: "Frequency", ru: "Частота" },
  rules: { en: "Rules", ru: "Документ" },
  row: { en: "Row", ru: "Строка" },
  rowId: { en: "Row id", ru: "Код строки" },
  pinned: { en: "pinned by the user", ru: "выбрана пользователем" },
  stated: { en: "stated by the user", ru: "задана пользователем" },
  normHz: { en: "In the table", ru: "По таблице" },
  noFigure: { en: "no ± figure", ru: "отклонение не нормируется" },
  allocation: { en: "Stay inside", ru: "Не выходить за" },
  error: { en: "Allowed error", ru: "Погрешность, не более" },
  assigned: { en: "Assigned bandwidth", ru: "Присвоенная полоса" },
  unknownBandwidth: {
    en: "not known without the necessary bandwidth",
    ru: "неизвестна без необходимой ширины полосы",
  },
  note: { en: "Note", ru: "Примечание" },
  doubt: { en: "Doubt", ru: "Сомнение" },
  advisory: { en: "Advisory", ru: "К сведению" },
} as const satisfies Record<string, Phrase>;

type Line = [label: string, text: string | undefined | null];

export function renderLimit(limit: Limit, language: Language): string {
  const lines = [...figureLines(limit, language), ...reasonLines(limit, language)].filter(
    ([, text]) => text,
  );
  const width = Math.max(...lines.map(([label]) => label.length));
  return lines.map(([label, text]) => `${label.padEnd(width)}  ${text}`).join("\n");
}

function figureLines(limit: Limit, language: Language): Line[] {
  const { hz, normHz, allocation, allowedErrorHz, assignedBandwidthHz } = limit;
  const frequency = (value: string): string => formatFrequency(value, language);
  const assigned = assignedBandwidthHz
    ? frequency(assignedBandwidthHz)
    : hz && WORDS.unknownBandwidth[language];
  return [
    [WORDS.limit[language], describeTolerance(limit, language)],
    [WORDS.normHz[language], normHz && `±${formatHz(normHz, language)}`],
    [WORDS.frequency[language], frequency(limit.frequencyHz)],
    [
      WORDS.allocation[language],
      allocation && `${frequency(allocation.lowHz)} – ${frequency(allocation.highHz)}`,
    ],
    [WORDS.error[language], allowedErrorHz && formatHz(allowedErrorHz, language)],
    [WORDS.assigned[language], assigned],
  ];
}

function describeTolerance({ hz, ppm, basis, stated }: Limit, language: Language): string {
  if (hz === null || ppm === null) return WORDS.noFigure[language];
  const shown = basis === "ppm" ? ppm : new Decimal(ppm).toSignificantDigits(PPM_DIGITS_SHOWN);
  const relative = `${new Decimal(ppm).eq(shown) ? "" : "≈"}${formatNumber(shown, language)}`;
  const origin = stated ? `, ${WORDS.stated[language]}` : "";
  return `±${formatHz(hz, language)} (${relative} ${PPM[language]})${origin}`;
}

function reasonLines(limit: Limit, language: Language): Line[] {
  const { rules, rowId, pinned } = limit;
  const isRussian = language === "ru";
  return [
    [WORDS.rules[language], isRussian ? rules?.titleRu : rules?.title],
    [WORDS.row[language], rowId && (isRussian ? limit.rowRu : limit.row)],
    [WORDS.rowId[language], pinned ? `${rowId}, ${WORDS.pinned[language]}` : rowId],
    ...limit.noteTexts.map(
      (note, index): Line => [
        `${WORDS.note[language]} ${limit.notes[index]}`,
        remarkText(note, language),
      ],
    ),
    ...limit.doubts.map((doubt): Line => [WORDS.doubt[language], remarkText(doubt, language)]),
    ...limit.advisories.map((each): Line => [WORDS.advisory[language], remarkText(each, language)]),
  ];
}
