import type { Phrase } from "../../common/language.ts";
import type { Verdict } from "../../result/result.ts";
import { STATUS_NAMES, VERDICT_NAMES } from "../../result/wording.ts";
import { type Context, fields, pointRanges, pointsByText, VERDICT_TONES } from "../context.ts";
import type { Block } from "../document.ts";

const STATEMENTS: Record<Verdict, Phrase> = {
  fail: { en: "The requirement is not met at", ru: "Требование не выполнено" },
  inconclusive: { en: "No decision is made at", ru: "Решение не принято" },
  pass: { en: "The requirement is met at", ru: "Требование выполнено" },
};

/** The verdict, with the points that it covers. */
export function verdictBlock({ run, say, language }: Context): Block {
  const verdict = run.verdict ?? "inconclusive";
  const groups = pointsByText(run, (point) => point.verdict);
  const statements = Object.entries(STATEMENTS).flatMap(([name, statement]) => {
    const indexes = groups.get(name);
    if (!indexes) return [];
    const noun = indexes.length === 1 ? say("point", "в точке") : say("points", "в точках");
    return [`${statement[language]} ${noun} ${pointRanges(indexes)}.`];
  });
  if (run.status !== "complete") {
    statements.push(`${say("The run:", "Измерение")} ${STATUS_NAMES[run.status][language]}.`);
  }
  return {
    kind: "verdict",
    tone: VERDICT_TONES[verdict],
    text: `${say("Verdict", "Заключение")}: ${VERDICT_NAMES[verdict][language]}`,
    detail: statements.join(" "),
  };
}

export function conclusionBlocks(context: Context): Block[] {
  const { run, say, details } = context;
  const rules = run.points[0]?.limit.rules;
  const isStated = run.points.some(({ limit }) => limit.stated);
  const requirement = [
    ...(rules ? [say(rules.title, rules.titleRu)] : []),
    ...(isStated ? [say("the limit stated by the user", "норма, заданная пользователем")] : []),
  ].join("; ");
  return [
    verdictBlock(context),
    {
      kind: "paragraph",
      text: say(
        `The verdict concerns the frequency tolerance (${requirement}), under the decision rule of section 3. The results concern only the item tested, at the points listed. The program supplies the evidence, and is not itself an attested method.`,
        `Заключение дано по допустимому отклонению частоты (${requirement}) с правилом решения из раздела 3. Результаты относятся только к испытанному образцу в указанных точках. Программа фиксирует данные и сама не является аттестованной методикой.`,
      ),
    },
    fields([
      [say("Run", "Измерение"), `${run.id}, freqcheck ${run.programVersion}`],
      [
        say("Hash of the record", "Хеш записи"),
        run.hash ?? say("not sealed yet", "запись не завершена"),
      ],
    ]),
    {
      kind: "signatures",
      captions: [
        say("name", "фамилия, инициалы"),
        say("signature", "подпись"),
        say("date", "дата"),
      ],
      signers: [
        [say("Tested by", "Испытания провёл"), details.operator ?? ""],
        [say("Approved by", "Утвердил"), details.approver ?? ""],
      ],
    },
  ];
}
