import Table from "cli-table3";
import type { Language, Phrase } from "../common/language.ts";
import type { FactDescription } from "../limits/facts.ts";
import type { Band, Note } from "../limits/pack.ts";
import { describeFigure } from "../limits/wording.ts";

const COLUMN_WIDTHS = [null, 60, 16, null];

const WORDS = {
  item: { en: "Item", ru: "Пункт" },
  category: { en: "Category", ru: "Категория" },
  limit: { en: "Limit", ru: "Норма" },
  notes: { en: "Notes", ru: "Прим." },
  ceiling: { en: "No limit in this band exceeds", ru: "Любая норма в этой полосе — не более" },
  nothing: { en: "No row matches.", ru: "Подходящих строк нет." },
} as const satisfies Record<string, Phrase>;

export function renderBands(bands: readonly Band[], language: Language): string {
  return bands.map((band) => renderBand(band, language)).join("\n\n") || WORDS.nothing[language];
}

function renderBand({ id, title, ceiling, rows }: Band, language: Language): string {
  const table = new Table({
    head: [WORDS.item, WORDS.category, WORDS.limit, WORDS.notes].map((word) => word[language]),
    colWidths: COLUMN_WIDTHS,
    wordWrap: true,
    style: { head: [], border: [], compact: true },
  });
  for (const row of rows) {
    table.push([
      row.id.slice(id.length + 1),
      { content: row.name[language], style: { "padding-left": 1 + 2 * row.ancestors.length } },
      row.figure ? describeFigure(row.figure, language) : "",
      row.heading ? "" : row.notes.join(", "),
    ]);
  }
  const cap = ceiling
    ? [`${WORDS.ceiling[language]} ${describeFigure(ceiling.figure, language)}.`]
    : [];
  return [`${title[language]} (${id})`, table.toString(), ...cap].join("\n");
}

export function renderNotes(notes: readonly Note[], language: Language): string {
  return notes.map(({ number, text }) => `${number}) ${text[language]}`).join("\n");
}

export function renderFacts(facts: readonly FactDescription[], language: Language): string {
  return facts
    .flatMap((fact) => [`${fact.name}: ${fact.title[language]}`, ...valueLines(fact, language)])
    .join("\n");
}

function valueLines(fact: FactDescription, language: Language, under?: string): string[] {
  return fact.values
    .filter(({ parent }) => parent === under)
    .flatMap(({ name, title }) => [
      `${name}: ${title[language]}`,
      ...valueLines(fact, language, name),
    ])
    .map((line) => `  ${line}`);
}
