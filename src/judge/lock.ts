import { remark } from "../common/language.ts";
import type { LockCheck, Reason } from "../result/evidence.ts";
import type { LockRecord } from "../result/result.ts";

const WEAKEST_FIRST: readonly LockCheck["evidence"][] = [
  "none",
  "internal",
  "attested",
  "checked",
  "proven",
];

const STAGES = {
  before: { en: "before the readings", ru: "перед измерениями" },
  during: { en: "during the readings", ru: "во время измерений" },
  after: { en: "at some time during the readings", ru: "в ходе измерений" },
} as const;

export function lockRecord(checks: readonly LockCheck[]): LockRecord {
  const weakest = WEAKEST_FIRST.find((kind) => checks.some(({ evidence }) => evidence === kind));
  return { evidence: weakest ?? "none", checks: [...checks] };
}

/** What the checks made so far hold against a verdict. */
export function lockFault(checks: readonly LockCheck[]): Reason | undefined {
  const unlocked = checks.find(({ state }) => state === "unlocked");
  if (unlocked) {
    const { instrument, detail } = unlocked;
    const stage = STAGES[unlocked.stage];
    return remark("reference-unlocked", {
      en: `${instrument} was not locked ${stage.en} (${detail}). Check the reference and its cable.`,
      ru: `${instrument}: нет синхронизации ${stage.ru} (${detail}). Проверьте опорный генератор и кабель.`,
    });
  }
  const unknown = checks.find(({ state }) => state === "unknown");
  return (
    unknown &&
    remark("reference-unknown", {
      en: `${unknown.instrument} cannot prove its lock to the reference (${unknown.detail}). Set "lock: checked" or "lock: attested" for it in the bench file.`,
      ru: `${unknown.instrument} не может подтвердить синхронизацию с опорной частотой (${unknown.detail}). Укажите для него «lock: checked» или «lock: attested» в файле стенда.`,
    })
  );
}

/** A verdict needs evidence on both sides of the readings; silence is not a lock. */
export function missingLockReason(checks: readonly LockCheck[]): Reason | undefined {
  const stages = new Set(checks.map(({ stage }) => stage));
  if (stages.has("before") && stages.has("after")) return undefined;
  return remark("reference-unknown", {
    en: "The lock to the reference was not confirmed both before and after the readings.",
    ru: "Синхронизация с опорной частотой не подтверждена до и после измерений.",
  });
}
