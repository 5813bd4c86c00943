import type { Phrase } from "../../common/language.ts";
import { builtInPackNames } from "../../limits/built-in-packs.ts";
import { loadRulePack } from "../../limits/load-pack.ts";
import { LINK_NAMES, STATUS_NAMES } from "../../result/wording.ts";
import { BLANK, type Context, fields, hasReadings } from "../context.ts";
import type { Block } from "../document.ts";

/** The rule pack's titles for these are instructions for filling them in. */
const SHORT_FACT_TITLES = new Map<string, Phrase>([
  ["power", { en: "power", ru: "мощность" }],
  ["emission", { en: "emission", ru: "излучение" }],
  ["spacing", { en: "channel spacing", ru: "разнос каналов" }],
]);

export function generalBlocks(context: Context): Block[] {
  const { run, say, details, language } = context;
  const { link } = run;
  const profileName = typeof run.profile?.name === "string" ? run.profile.name : undefined;
  const startedAt = run.measuredAt ?? run.startedAt;
  return [
    fields([
      [say("Replaces", "Взамен"), details.replaces],
      [say("Laboratory", "Лаборатория"), !details.laboratory && BLANK],
      [say("Place of test", "Место испытаний"), details.place ?? BLANK],
      [say("Customer", "Заказчик"), details.customer ?? BLANK],
      [say("Item", "Объект испытаний"), details.item ?? profileName ?? BLANK],
      [say("Serial number", "Заводской номер"), run.serial ?? BLANK],
      [say("Declared facts", "Заявленные данные"), declaredFacts(context)],
      [say("Sampling", "Отбор образца"), details.sampling],
      [say("Date of receipt", "Дата получения"), details.received ?? BLANK],
      [
        say("Date of test", "Дата испытаний"),
        run.import ? (details.tested ?? BLANK) : testPeriod(context),
      ],
      [say("Date of import", "Дата импорта"), run.import && `${minuteOf(startedAt)} UTC`],
      [say("Date of issue", "Дата выдачи"), `${minuteOf(new Date().toISOString())} UTC`],
      [say("State of the run", "Состояние измерения"), STATUS_NAMES[run.status][language]],
      [link ? LINK_NAMES[link.kind][language] : "", link?.runId],
    ]),
  ];
}

function minuteOf(iso: string): string {
  return iso.slice(0, 16).replace("T", " ");
}

/** By the points' own times: a resumed run holds readings that are older than itself. */
function testPeriod({ run }: Context): string {
  const times = run.points
    .filter(hasReadings)
    .flatMap(({ startedAt, finishedAt }) => [startedAt ?? [], finishedAt ?? []].flat())
    .sort();
  const first = times[0] ?? run.measuredAt ?? run.startedAt;
  return `${[...new Set([first, times.at(-1) ?? first].map(minuteOf))].join(" – ")} UTC`;
}

/** In the words of a built-in pack. A user's own pack may be gone, so its facts stay as typed. */
function declaredFacts({ run, language }: Context): string {
  const packId = run.points[0]?.limit.rules?.id ?? "";
  const definitions = builtInPackNames().includes(packId) ? loadRulePack(packId).facts : [];
  const {
    frequency: _,
    characteristicOffset: _offset,
    ...facts
  } = Object(run.profile?.transmitter);
  const described = Object.entries(facts).map(([name, typed]) => {
    const definition = definitions.find((fact) => fact.name === name);
    const title = SHORT_FACT_TITLES.get(name) ?? definition?.title;
    const values = [typed]
      .flat()
      .map((value) => definition?.values.find((v) => v.name === value)?.title[language] ?? value);
    return `${title?.[language] ?? name}: ${values.join(", ")}`;
  });
  return described.join("; ");
}
