import type { core } from "zod";
import type { Phrase } from "./language.ts";
import { didYouMean, nearest } from "./suggest.ts";

const MAX_QUOTED_LENGTH = 60;

const GROUP = { en: "a group of `key: value` lines", ru: "группу строк `ключ: значение`" };
const LIST = { en: "a list, such as [a, b]", ru: "список, например [a, b]" };
const SINGLE_VALUE = { en: "a single value", ru: "одно значение" };
const SHAPES: Readonly<Record<string, Phrase>> = {
  object: GROUP,
  record: GROUP,
  array: LIST,
  tuple: LIST,
  string: SINGLE_VALUE,
};

/** What is wrong with a key, and the cure. Undefined leaves the schema's own message. */
export function describeIssue(issue: core.$ZodRawIssue): Phrase | undefined {
  switch (issue.code) {
    case "unrecognized_keys": {
      const { shape = {} } = (issue.inst?._zod.def ?? {}) as { shape?: object };
      const keys = Object.keys(shape);
      const cure = offer(issue.keys[0] ?? "", keys, {
        en: ` The keys here are ${keys.join(", ")}. If it belongs elsewhere, check its indentation.`,
        ru: ` Здесь допустимы ${keys.join(", ")}. Если он из другой группы, проверьте отступ.`,
      });
      return { en: `unknown key.${cure.en}`, ru: `неизвестный ключ.${cure.ru}` };
    }
    case "invalid_value":
      return describeChoice(issue.input, issue.values.map(String));
    case "invalid_union":
      return describeDiscriminator(issue);
    case "invalid_type":
      return describeShape(issue.input, SHAPES[issue.expected] ?? SINGLE_VALUE);
    case "too_small":
      return Number(issue.minimum) === 1 && issue.origin !== "number"
        ? { en: "is empty. Give it a value.", ru: "пусто. Укажите значение." }
        : undefined;
    default:
      return undefined;
  }
}

function describeDiscriminator(issue: Record<string, unknown>): Phrase | undefined {
  const { discriminator, options, input } = issue;
  if (typeof discriminator !== "string" || !Array.isArray(options)) return undefined;
  return describeChoice(Object(input)[discriminator], options.map(String));
}

function describeChoice(input: unknown, choices: string[]): Phrase {
  const list = choices.join(", ");
  if (typeof input !== "string" || input === "") {
    return describeShape(input, { en: `one of ${list}`, ru: `одно из значений ${list}` });
  }
  const cure = offer(input, choices, {
    en: ` The choices are ${list}.`,
    ru: ` Допустимы: ${list}.`,
  });
  return {
    en: `"${shorten(input)}" is not known.${cure.en}`,
    ru: `«${shorten(input)}» — неизвестное значение.${cure.ru}`,
  };
}

function describeShape(input: unknown, { en, ru }: Phrase): Phrase {
  if (input === undefined) {
    return { en: `is missing. Add it, as ${en}.`, ru: `ключа нет. Добавьте его и укажите ${ru}.` };
  }
  if (input === null || input === "") {
    return {
      en: `has no value. Give it ${en}, or remove it.`,
      ru: `нет значения. Укажите ${ru} или удалите ключ.`,
    };
  }
  if (typeof input !== "string") return { en: `must be ${en}.`, ru: `укажите ${ru}.` };
  const lacksSpace = /^\w+:[^\s:]/.test(input);
  return {
    en: `must be ${en}, not "${shorten(input)}".${lacksSpace ? " Put a space after the colon." : ""}`,
    ru: `укажите ${ru}, а не «${shorten(input)}».${lacksSpace ? " После двоеточия нужен пробел." : ""}`,
  };
}

function offer(word: string, choices: string[], otherwise: Phrase): Phrase {
  const guess = nearest(word, choices);
  return guess === undefined ? otherwise : didYouMean(guess);
}

export function shorten(text: string): string {
  const visible = text.replace(/\p{Cc}/gu, "\ufffd");
  return visible.length > MAX_QUOTED_LENGTH ? `${visible.slice(0, MAX_QUOTED_LENGTH)}…` : visible;
}
