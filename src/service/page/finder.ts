import { remarkText } from "../../common/language.ts";
import type { FactDescription } from "../../limits/facts.ts";
import type { Limit } from "../../limits/limit.ts";
import { formatHz, formatNumber } from "../../quantity/format.ts";
import { api, create, element, language, latestOnly, on, say } from "./common.ts";

const ALWAYS_NEEDED = ["frequency", "station"];

const EXAMPLES: Readonly<Record<string, string>> = {
  frequency: say("156.8 MHz", "156,8 МГц"),
  power: say("25 W", "25 Вт"),
  spacing: say("12.5 kHz", "12,5 кГц"),
  bandwidth: say("16 kHz", "16 кГц"),
  emission: "16K0F3E",
  commissioned: "2010-05-31",
};

const form = element<HTMLFormElement>("finder");
const fetchLimit = latestOnly<Limit>();
let facts: FactDescription[] = [];

/** Starts with the facts that are always needed. The service's answers add those that matter. */
export async function loadFacts(): Promise<void> {
  ({ facts } = await api<{ facts: FactDescription[] }>("facts"));
  for (const name of ALWAYS_NEEDED) addField(name);
}

function fieldFor({ name, kind, values }: FactDescription): HTMLElement {
  if (kind !== "choice" && kind !== "set")
    return create("input", { name, placeholder: EXAMPLES[name] ?? "", autocomplete: "off" });
  // Advice names the values as a profile spells them.
  const choices = values.map(
    (value) => new Option(`${value.title[language]} (${value.name})`, value.name),
  );
  const multiple = kind === "set";
  return create("select", { name, multiple }, ...(multiple ? [] : [new Option()]), ...choices);
}

function addField(name: string): void {
  const fact = facts.find((known) => known.name === name);
  if (!fact || form.elements.namedItem(name)) return;
  element("facts").append(create("label", {}, fact.title[language], fieldFor(fact)));
}

function showAnswer(headline: string, ...lines: string[]): void {
  const paragraphs = lines.map((text) => create("p", {}, text));
  element("limit").replaceChildren(create("strong", {}, headline), ...paragraphs);
}

function showLimit({ hz, ppm, row, rowRu, noteTexts, doubts, advisories }: Limit): void {
  const relative = ppm === null ? "" : ` (${formatNumber(ppm, language)} ${say("ppm", "× 10⁻⁶")})`;
  const headline =
    hz === null
      ? say("Within the allocated band", "В пределах выделенной полосы")
      : `±${formatHz(hz, language)}${relative}`;
  const remarks = [...noteTexts, ...doubts, ...advisories].map((each) =>
    remarkText(each, language),
  );
  showAnswer(headline, say(row, rowRu), ...remarks);
  // Advice gives in brackets the facts that would change the limit.
  const supposed = advisories.flatMap(({ message }) => message.match(/\[.*?\]/g) ?? []).join();
  const words = supposed.split(/[^\w-]+/);
  for (const { name } of facts) if (words.includes(name)) addField(name);
}

on("finder", "submit", async () => {
  const given = [...new FormData(form)].flatMap(([name, value]) =>
    value ? [[name, String(value)]] : [],
  );
  try {
    const limit = await fetchLimit(`limit?${new URLSearchParams(given)}`);
    if (limit) showLimit(limit);
  } catch (error) {
    const { missing = [], message, messageRu = message } = Object(error);
    for (const name of missing) addField(name);
    if (missing.length === 0) return showAnswer("", say(message, messageRu));
    showAnswer("", say("The limit depends on more facts.", "Норма зависит и от других сведений."));
    (form.elements.namedItem(missing[0]) as HTMLElement | null)?.focus();
  }
});

// An answer stands only for the facts that gave it.
on("finder", "input", () => showAnswer(""));
on("restart", "click", () => {
  element("facts").replaceChildren();
  for (const name of ALWAYS_NEEDED) addField(name);
  showAnswer("");
});
