import { FreqcheckError, messageOf } from "../common/errors.ts";
import { type Remark, remark } from "../common/language.ts";

/** For the refusals that an operator meets. */
const IN_RUSSIAN: Readonly<Record<string, string>> = {
  "bad-serial": "Заводской номер пуст или не соответствует шаблону профиля.",
  "bad-method": "На этом стенде нет прибора, который нужен профилю.",
  "no-such-profile": "Такого профиля нет.",
  "operator-needed": "Профилю нужен оператор, а страница оператора не открыта.",
  "line-held": "Линия остановлена.",
  "bench-busy": "Стенд занят. Дождитесь результата, подключите изделие и повторите.",
  "queue-full": "Очередь заполнена.",
  "key-reused": "Этот ключ идемпотентности относится к другому изделию или профилю.",
  database: "Результат не сохранён. Измерьте изделие заново.",
};

/** Why a unit has no verdict, in both languages. */
export function untestedReason(error: unknown): Remark {
  const code = error instanceof FreqcheckError ? error.code : "failure";
  const en = code === "database" ? "The result was not stored. Test the unit again." : undefined;
  return remark(code, { en: en ?? messageOf(error), ru: IN_RUSSIAN[code] ?? messageOf(error) });
}
