import { parse as parseCsv } from "csv-parse/sync";
import { unitFactor } from "../quantity/units.ts";

export const SEPARATORS = ["\t", ";", "", ",", "|", "  ", " "] as const;

/** The empty one makes each line a single cell. Two spaces stand for two or more. */
export type Separator = (typeof SEPARATORS)[number];

const FIXED_POINT = /^[+-]?\d+(\.\d*)?$/;
const PLAIN_NUMBER = /^[+-]?\d+(\.\d*)?([eE][+-]?\d+)?$/;
export const COMMENT = /^\s*(#(?![A-ZА-Я/0]+[!?]?\s*([,;\t]|$))|%|\/\/|!)/;
export const NOT_A_NUMBER = /^[+-]?(nan|inf(inity)?)$/i;

const NUMBER =
  /^([+-]?)([.,]?\d(?:[\d.,]|[\s'](?=\d{3}(?!\d)))*)(?:[eE]([+-]?\d{1,3}))?\s*([\p{L}µ]{1,4})?$/u;
const LABEL = /^[*\s]*(\p{L}[\p{L}\d_ ]*)[=:]\s*/u;
/** Older counters start a reading with the code of their function, as in `FA+10.000E+06`. */
const FUNCTION_CODE = /^\$?([A-Z]{1,2})(?=[+-]?\d+\.\d{3})/;
/** Python prints bytes, lists and tuples so. */
const WRAPPED_LINE = /^(?:b'(.*?)(?:\\[rn]){0,2}'|\[([^[\]]*)\]|\(([^()]*)\))\s*$/;
const UNIT_AFTER_SPACE = /(?<=\d) +(?=[kMGкМГ]?(?:Hz|Гц)(?!\p{L}))/giu;
const MAX_CELL_LENGTH = 80;

export interface CellNumber {
  /** With a decimal point and no digit groups. */
  digits: string;
  exponent: number;
  /** The power of ten of the cell's own unit of frequency. */
  unitExponent?: number;
  /** What stood before it, as in `f=` or `Frequency:`, less a row number such as that of `P_12=`. */
  label?: string;
}

export function splitCells(line: string, separator: Separator): string[] {
  const text = unwrapped(line);
  if (separator === "") return [wholeLineCell(text.trim())];
  if (text.includes('"')) return splitQuoted(text.trim(), separator);
  if (separator === "  ") return text.trim().split(/\s{2,}/);
  if (separator === " ") return text.trim().replace(UNIT_AFTER_SPACE, "").split(/ +/);
  return text.split(separator).map((cell) => cell.trim());
}

function unwrapped(line: string): string {
  const text = WRAPPED_LINE.test(line) ? line.replace(WRAPPED_LINE, "$1$2$3") : line;
  // Some loggers spell out the line end that the counter sent.
  return text.includes("\\") ? text.replace(/\\0[DA]/g, "") : text;
}

function wholeLineCell(text: string): string {
  return /[",;]$/.test(text) ? text.replace(/^"(.*)"$/, "$1").replace(/[,;]+$/, "") : text;
}

function splitQuoted(text: string, delimiter: string): string[] {
  try {
    const [cells = []] = parseCsv(text, { delimiter, relax_quotes: true });
    return cells.map((cell) => cell.trim());
  } catch {
    return [text];
  }
}

export function unitExponent(unit: string): number | undefined {
  const factor = unitFactor(unit, "frequency");
  return factor === undefined ? undefined : Math.round(Math.log10(Number(factor)));
}

/** The unit in a heading such as `Frequency (MHz)` or `Частота, кГц`, but not in `A 10 MHz source`. */
export function unitInHeading(heading: string): number | undefined {
  const unit = /(?<!\p{L}|\d ?)[kMGкМГ]?(?:Hz|Гц)(?!\p{L})/iu.exec(heading)?.[0];
  return unit === undefined ? undefined : unitExponent(unit);
}

export function readNumber(cell = ""): CellNumber | undefined {
  if (cell.length > MAX_CELL_LENGTH) return undefined;
  const [labelling = "", name] = LABEL.exec(cell) ?? FUNCTION_CODE.exec(cell) ?? [];
  const match = NUMBER.exec(cell.slice(labelling.length).replace("−", "-"));
  if (!match) return undefined;
  const [, sign = "", grouped = "", exponent = "0", unit] = match;
  const digits = withoutGroups(grouped.replace(/[\s']/g, ""));
  const ownUnit = unit === undefined ? undefined : unitExponent(unit);
  const hasOtherUnit = unit !== undefined && ownUnit === undefined && !/^(dBm|дБм)$/i.test(unit);
  if (digits === undefined || hasOtherUnit) return undefined;
  const label = name?.replace(/_\d+$/, "").trim();
  return { digits: sign + digits, exponent: Number(exponent), unitExponent: ownUnit, label };
}

/** A lone comma is a decimal sign. Were it a group, the unit that fits would differ by as much. */
function withoutGroups(text: string): string | undefined {
  if (/^\d*[.,]?\d*$/.test(text)) return text.replace(",", ".");
  if (/^(\d+|[1-9]\d{0,2}(,\d{3})+)(\.(\d{3},)*\d+)?$/.test(text)) return text.replaceAll(",", "");
  if (/^\d{1,3}(\.\d{3})+(,\d+)?$/.test(text)) return text.replaceAll(".", "").replace(",", ".");
  return undefined;
}

/** The number in hertz, as exact text. `columnExponent` applies to a cell with no unit. */
export function hertzText(
  { digits, exponent, unitExponent: own }: CellNumber,
  columnExponent: number,
): string {
  const power = exponent + (own ?? columnExponent);
  return power === 0 ? digits : `${digits}e${power}`;
}

/** A cell of the frequency's column in hertz. Empty, and so invalid, unless it is such a number. */
export function cellHertz(cell: string, columnExponent: number, columnLabel?: string): string {
  if (columnLabel === undefined && FIXED_POINT.test(cell)) {
    return columnExponent === 0 ? cell : `${cell}e${columnExponent}`;
  }
  if (columnLabel === undefined && columnExponent === 0 && PLAIN_NUMBER.test(cell)) return cell;
  const number = readNumber(cell);
  return number && number.label === columnLabel ? hertzText(number, columnExponent) : "";
}
