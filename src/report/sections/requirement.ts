import { remarkText } from "../../common/language.ts";
import type { FrequencyRange, Limit } from "../../limits/limit.ts";
import { formatFrequency, formatHz } from "../../quantity/format.ts";
import { type Context, fields, perPoint } from "../context.ts";
import type { Block } from "../document.ts";

export function requirementBlocks(context: Context): Block[] {
  const { say, language, clause, number } = context;
  const ofLimit = (textOf: (limit: Limit) => string | false | undefined | string[]): string =>
    perPoint(context, ({ limit }) => textOf(limit));
  const remarks = (key: "noteTexts" | "doubts" | "advisories"): string =>
    ofLimit((limit) =>
      limit[key]
        .filter(({ code }) => code !== "would-change")
        .map((item) => remarkText(item, language)),
    );
  const range = ({ lowHz, highHz }: FrequencyRange): string =>
    `${formatFrequency(lowHz, language)} – ${formatFrequency(highHz, language)}`;

  const norm = ({ rules }: Limit): string =>
    rules
      ? say(`${rules.title}, version ${rules.version}`, `${rules.titleRu}, версия ${rules.version}`)
      : say("none is cited", "не указан");
  const row = ({ rules, row, rowRu, pinned }: Limit): string | undefined =>
    rules &&
    say(row, rowRu) + (pinned ? say(" (chosen by the user)", " (выбрана пользователем)") : "");
  const tolerance = ({ hz, ppm, basis, stated }: Limit): string | false => {
    if (hz === null) return false;
    const figure =
      basis === "ppm" ? `N = ${number(ppm)}·10⁻⁶` : `N_абс = ${formatHz(hz, language)}`;
    if (!stated) return figure;
    return figure + say(", stated by the user", ", задано пользователем") + clause("1.4");
  };
  const ofNorm = ({ normHz }: Limit): string | undefined =>
    normHz && `±${formatHz(normHz, language)}`;
  return [
    fields([
      [say("Norm", "Нормативный документ"), ofLimit(norm)],
      [say("Row", "Строка таблицы"), ofLimit(row)],
      [say("Tolerance", "Допустимое отклонение"), ofLimit(tolerance)],
      [say("The norm's own tolerance", "Отклонение по документу"), ofLimit(ofNorm)],
      [
        say("Band to stay inside", "Выделенная полоса"),
        ofLimit(({ allocation }) => allocation && range(allocation)),
      ],
      [say("Notes applied", "Применены примечания"), ofLimit(({ notes }) => notes.join(", "))],
      [say("What they say", "Их содержание"), remarks("noteTexts")],
      [say("Doubts", "Сомнения"), remarks("doubts")],
      [say("Advisories", "Указания"), remarks("advisories")],
    ]),
  ];
}
