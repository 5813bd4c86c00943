import { remark } from "../common/language.ts";
import type { Limit } from "../limits/limit.ts";
import { Decimal } from "../quantity/decimal.ts";
import { formatHz, roundError } from "../quantity/format.ts";
import type { ErrorTerm, Reason } from "../result/evidence.ts";
import type { Statistics } from "../result/result.ts";

/** Student's t for P = 0.95, by degrees of freedom. Between entries the larger t is taken. */
const STUDENT_T: readonly (readonly [degrees: number, t: string])[] = [
  [1, "12.706"],
  [2, "4.303"],
  [3, "3.182"],
  [4, "2.776"],
  [5, "2.571"],
  [6, "2.447"],
  [7, "2.365"],
  [8, "2.306"],
  [9, "2.262"],
  [11, "2.201"],
  [14, "2.145"],
  [19, "2.093"],
  [29, "2.045"],
  [49, "2.010"],
  [99, "1.984"],
  [999, "1.962"],
];

const SCATTER_DIGITS = 6;

export const ERROR_UNKNOWN: Reason = remark("error-unknown", {
  en: "The measurement error is not known, so §1.6 cannot be checked. State the reference's accuracy in the bench file, or give --error for an imported file.",
  ru: "Погрешность измерения неизвестна, проверить п. 1.6 нельзя. Укажите accuracy опорного генератора в файле стенда или --error для импортируемого файла.",
});

/** The bench's bound, or null when nothing is known of it. */
export function totalErrorHz(terms: readonly ErrorTerm[]): Decimal | null {
  return terms.length === 0 ? null : Decimal.sum(...terms.map(({ hz }) => hz));
}

/** U. The bound and the scatter are added, so the coverage holds even with the error at its bound. */
export function uncertaintyHz(errorHz: Decimal, { n, stdDevHz }: Statistics): Decimal {
  const t = STUDENT_T.findLast(([degrees]) => degrees <= n - 1)?.[1];
  if (t === undefined || stdDevHz === null) return errorHz;
  const scatterHz = new Decimal(stdDevHz).times(t).div(Math.sqrt(n));
  return errorHz.plus(roundError(scatterHz, SCATTER_DIGITS));
}

/** Why these terms permit no verdict under §1.6, if they do not. */
export function budgetReason(terms: readonly ErrorTerm[], limit: Limit): Reason | undefined {
  const errorHz = totalErrorHz(terms);
  if (errorHz === null) return ERROR_UNKNOWN;
  const { allowedErrorHz } = limit;
  if (allowedErrorHz === null || errorHz.lte(allowedErrorHz)) return undefined;
  const largest = terms.reduce((a, b) => (new Decimal(b.hz).gt(a.hz) ? b : a));
  const [total, part] = [roundError(errorHz, 3), roundError(largest.hz, 3)];
  return remark("error-too-large", {
    en: `The measurement error, ${formatHz(total)}, is more than the ${formatHz(allowedErrorHz)} allowed (§1.6). Largest term: ${largest.name}, ${formatHz(part)}.`,
    ru: `Погрешность измерения ${formatHz(total, "ru")} больше допустимой ${formatHz(allowedErrorHz, "ru")} (п. 1.6). Наибольшая составляющая: ${largest.nameRu}, ${formatHz(part, "ru")}.`,
  });
}
