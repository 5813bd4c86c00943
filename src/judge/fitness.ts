import { remark } from "../common/language.ts";
import { Decimal } from "../quantity/decimal.ts";
import type { Reason } from "../result/evidence.ts";
import type { PointPlan, Statistics } from "../result/result.ts";

/** A badly triggered counter gives numbers this far off, where a transmitter does not. */
const MISCOUNT_SHARE = "0.1";

export function invalidReadingReasons({ n, invalidCount }: Statistics): Reason[] {
  if (invalidCount === 0) return [];
  const total = n + invalidCount;
  const invalid = remark("invalid-reading", {
    en: `Invalid readings (empty, zero, not a number or 9.9E37): ${invalidCount} of ${total}. They are stored but not averaged.`,
    ru: `Недействительные отсчёты (пустые, нулевые, нечисловые или 9.9E37): ${invalidCount} из ${total}. Они сохранены, но не усреднялись.`,
  });
  const noSignal = remark("no-signal", {
    en: "No reading holds a frequency. Check that the transmitter is keyed and connected to the right input.",
    ru: "Ни один отсчёт не содержит частоты. Проверьте, что передатчик включён и подключён к нужному входу.",
  });
  return n === 0 ? [noSignal, invalid] : [invalid];
}

export function tooFewReason(
  { requiredReadings }: PointPlan,
  { n }: Statistics,
): Reason | undefined {
  if (n >= Math.max(requiredReadings, 1)) return undefined;
  return remark("too-few-readings", {
    en: `Valid readings: ${n}, of the ${requiredReadings} required.`,
    ru: `Действительных отсчётов: ${n}, требуется ${requiredReadings}.`,
  });
}

/** Far off and unsteady is a miscount. Far off and steady is the transmitter, and fails. */
export function miscountReason(plan: PointPlan, statistics: Statistics): Reason | undefined {
  const { minHz, maxHz, maxAbsDeviationHz } = statistics;
  if (minHz === null || maxHz === null || maxAbsDeviationHz === null) return undefined;
  // A frequency-agile transmitter has no limit, and may be anywhere in its allocation.
  if (plan.limit.hz === null) return undefined;
  const isFarOff = new Decimal(plan.frequencyHz).times(MISCOUNT_SHARE).lt(maxAbsDeviationHz);
  const isUnsteady = new Decimal(maxHz).minus(minHz).gt(plan.limit.hz);
  if (!isFarOff || !isUnsteady) return undefined;
  return remark("suspect-readings", {
    en: "Readings are unsteady and more than 10 % from the assigned frequency, as from a badly triggered input. Check the signal level.",
    ru: "Отсчёты нестабильны и отличаются от присвоенной частоты более чем на 10 %, как при неверном запуске счётчика. Проверьте уровень сигнала.",
  });
}
