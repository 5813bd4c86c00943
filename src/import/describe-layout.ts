import { type Remark, remark } from "../common/language.ts";
import type { Layout } from "./layout.ts";
import type { TextSource } from "./source.ts";

const UNIT_ORIGINS = {
  values: { en: "as the values say", ru: "указаны в значениях" },
  option: { en: "as stated", ru: "заданы" },
  heading: { en: "as the heading says", ru: "указаны в заголовке" },
  inference: {
    en: "inferred from the assigned frequency",
    ru: "определены по присвоенной частоте",
  },
  default: {
    en: "assumed: no unit fits the assigned frequency",
    ru: "приняты: другие не подходят к присвоенной частоте",
  },
};

/** How the file was read, for the record. */
export function describeLayout({ format }: TextSource, layout: Layout, trace = 1): Remark[] {
  const { table, frequency, traces, unitExponent: exponent, unitFrom } = layout;
  const unit = ["Hz", "kHz", "MHz", "GHz"][exponent / 3] ?? `1e${exponent} Hz`;
  const column = `${frequency.index + 1}${frequency.heading && ` (${frequency.heading})`}`;
  const separator = JSON.stringify(table.separator);
  const hasComma = /^[^.]*,[^.]*$/.test(frequency.cells.find((cell) => /[.,]/.test(cell)) ?? "");
  const parts = (...texts: (string | false)[]): string => texts.filter(Boolean).join(", ");
  return [
    remark("layout", {
      en: parts(
        traces ? `analyzer trace ${trace} of the file` : "a log",
        format,
        table.separator !== "" && `frequency in column ${column}, parted by ${separator}`,
        hasComma && "decimal comma",
      ),
      ru: parts(
        traces ? `спектрограмма ${trace} из файла` : "журнал отсчётов",
        format,
        table.separator !== "" && `частота в столбце ${column}, разделитель ${separator}`,
        hasComma && "десятичная запятая",
      ),
    }),
    remark("unit", {
      en: `${unit}, ${UNIT_ORIGINS[unitFrom].en}`,
      ru: `единицы ${unit}: ${UNIT_ORIGINS[unitFrom].ru}`,
    }),
  ];
}
