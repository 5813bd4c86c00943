import { remarkText } from "../../common/language.ts";
import type { describeFacts } from "../../limits/facts.ts";
import type { Limit } from "../../limits/limit.ts";
import { api, create, element, language, on, say } from "./common.ts";

/** Starts with the facts that are always needed, and adds those that the service finds missing. */
export async function startFinder(): Promise<void> {
  const { facts } = await api<{ facts: ReturnType<typeof describeFacts> }>("facts");
  const form = element<HTMLFormElement>("finder");
  const addField = (wanted: string): void => {
    const fact = facts.find(({ name }) => name === wanted);
    if (!fact || form.elements.namedItem(wanted)) return;
    const choices = fact.values.map(({ name, title }) => new Option(title[language], name));
    const field =
      fact.kind === "choice" || fact.kind === "set"
        ? create("select", new Option(), ...choices)
        : create("input");
    field.name = wanted;
    element("facts").append(create("label", fact.title[language], field));
  };
  for (const name of ["frequency", "station"]) addField(name);
  on("finder", "submit", async () => {
    const given = [...new FormData(form)]
      .map(([name, value]) => [name, String(value)])
      .filter(([, value]) => value);
    try {
      const limit = await api<Limit>(`limit?${new URLSearchParams(given)}`);
      const remarks = [...limit.noteTexts, ...limit.doubts].map((item) =>
        remarkText(item, language),
      );
      element("limit").textContent = [
        `±${limit.hz ?? "–"} ${say("Hz", "Гц")}`,
        say(limit.row, limit.rowRu),
        ...remarks,
      ].join("\n");
      const hints = limit.advisories.map(({ message }) => message).join();
      for (const name of ["technology", "features"].filter((each) => hints.includes(each)))
        addField(name);
    } catch (error) {
      const { missing = [], message, messageRu = message } = Object(error);
      for (const name of missing) addField(name);
      element("limit").textContent =
        missing.length > 0
          ? say("A little more is needed.", "Нужно уточнить.")
          : say(message, messageRu);
    }
  });
}
