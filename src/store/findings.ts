import type { Phrase } from "../common/language.ts";

export type FindingCode =
  | "run-changed"
  | "run-removed"
  | "run-unsealed"
  | "runs-missing"
  | "chain-broken"
  | "orphan-rows"
  | "schema-changed"
  | "hash-not-found"
  | "damaged";

/** What `verify` can find, in words. */
export const FINDINGS: Readonly<Record<FindingCode, (subject: string) => Phrase>> = {
  "run-changed": (id) => ({
    en: `Run ${id}, or its instruments, points, readings or traces, changed after it was sealed.`,
    ru: `Запись ${id} или её приборы, точки, отсчёты или спектры изменены после завершения.`,
  }),
  "run-removed": (id) => ({
    en: `Run ${id} was removed: only its seal is left.`,
    ru: `Запись ${id} удалена: остался только её хеш.`,
  }),
  "run-unsealed": (id) => ({
    en: `Run ${id} has a result but no seal: it was inserted, or its seal was removed.`,
    ru: `У записи ${id} есть результат, но нет хеша: она вставлена или её хеш удалён.`,
  }),
  "runs-missing": (count) => ({
    en: `Runs or their seals were removed: ${count} missing.`,
    ru: `Записи или их хеши удалены, недостаёт: ${count}.`,
  }),
  "chain-broken": (id) => ({
    en: `The chain breaks at run ${id}: a seal here or just before was changed, moved or removed.`,
    ru: `Цепочка нарушена на записи ${id}: её или предыдущий хеш изменён, перемещён или удалён.`,
  }),
  "orphan-rows": (place) => ({
    en: `There are rows of a run that does not exist (${place}).`,
    ru: `Есть строки несуществующей записи (${place}).`,
  }),
  "schema-changed": (object) => ({
    en: `The schema was altered: ${object} was redefined, removed or added.`,
    ru: `Схема изменена: объект ${object} переопределён, удалён или добавлен.`,
  }),
  "hash-not-found": (hash) => ({
    en: `No run has the hash ${hash}: it is from another database, or records were rewritten or removed.`,
    ru: `Записи с хешем ${hash} нет: он из другой базы либо записи переписаны или удалены.`,
  }),
  damaged: (detail) => ({
    en: `The database is damaged: ${detail}.`,
    ru: `База данных повреждена: ${detail}.`,
  }),
};
