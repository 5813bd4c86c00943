import type { Language } from "../common/language.ts";
import type { ProtocolDetails } from "../result/protocol-details.ts";
import type { RunResult } from "../result/result.ts";
import { originNotices } from "../result/wording.ts";
import type { Store } from "../store/store.ts";
import { protocolContext } from "./context.ts";
import type { Block, Protocol } from "./document.ts";
import { budgetBlocks } from "./sections/budget.ts";
import { conclusionBlocks, verdictBlock } from "./sections/conclusion.ts";
import { equipmentBlocks, fileBlocks } from "./sections/equipment.ts";
import { generalBlocks } from "./sections/general.ts";
import { methodBlocks } from "./sections/method.ts";
import { readingBlocks } from "./sections/point-readings.ts";
import { requirementBlocks } from "./sections/requirement.ts";
import { resultBlocks } from "./sections/results.ts";

export function buildProtocol(
  store: Store,
  run: RunResult,
  language: Language,
  givenDetails: ProtocolDetails,
): Protocol {
  const context = protocolContext(store, run, language, givenDetails);
  const { say, details } = context;
  const sections: [title: string, blocks: Block[]][] = [
    [say("General", "Общие сведения"), generalBlocks(context)],
    [say("Requirement", "Требование"), requirementBlocks(context)],
    [say("Method and conditions", "Метод и условия"), methodBlocks(context)],
    [say("Equipment", "Средства измерений"), equipmentBlocks(context)],
    [say("Source of the readings", "Источник отсчётов"), fileBlocks(context)],
    [say("Measurement error", "Погрешность измерения"), budgetBlocks(context)],
    [say("Results", "Результаты"), resultBlocks(context)],
    [say("Conclusion", "Заключение"), conclusionBlocks(context)],
  ];
  const numbered = sections
    .filter(([, blocks]) => blocks.length > 0)
    .flatMap(([title, blocks], index) => titled(`${index + 1}. ${title}`, blocks));
  const notices = originNotices(run).map((notice) => notice[language]);
  if (run.status === "running") {
    notices.push(say("DRAFT: the run is still going", "ЧЕРНОВИК: измерение не закончено"));
  }
  const number = details.number ?? run.id;
  return {
    language,
    letterhead: details.laboratory ?? "",
    title: say(`Test protocol No. ${number}`, `Протокол испытаний № ${number}`),
    subtitle: say(
      "Frequency tolerance of a radio transmitter",
      "Отклонение частоты радиопередатчика",
    ),
    identifier: `${say("Protocol", "Протокол")} ${[details.number, run.id].filter(Boolean).join(" · ")}`,
    notice: notices.join(" · "),
    pageWords: [say("Page", "Страница"), say("of", "из")],
    blocks: [
      verdictBlock(context),
      ...numbered,
      ...titled(say("Annex. Readings", "Приложение. Отсчёты"), readingBlocks(context)),
      { kind: "paragraph", text: say("End of the protocol.", "Конец протокола.") },
    ],
  };
}

function titled(text: string, blocks: Block[]): Block[] {
  return blocks.length > 0 ? [{ kind: "heading", text }, ...blocks] : [];
}
