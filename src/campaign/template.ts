import { InputError } from "../common/errors.ts";
import { PLACEHOLDER } from "../config/fixture-schema.ts";
import { Decimal, type DecimalText } from "../quantity/decimal.ts";

export interface TemplateValues {
  frequencyHz?: DecimalText;
  value?: string;
  serial?: string | null;
}

/** No separator, quote or space, and no leading dash that a program could take for an option. */
const INERT_TEXT = /^(-?\d+(\.\d+)?|[\p{L}\p{N}][\p{L}\p{N}._+/-]*)$/u;

/** For a person to read. `{frequencyHz:11}` pads with zeros to 11 characters. */
export function fillPrompt(template: string, values: TemplateValues): string {
  return fill(template, values, (text) => text);
}

/** For an instrument or a program: a value that could add a command is refused. */
export function fillCommand(template: string, values: TemplateValues): string {
  return fill(template, values, (text) => {
    if (INERT_TEXT.test(text) && !text.includes("..")) return text;
    const problem = `${JSON.stringify(text)} cannot go into the fixture command ${JSON.stringify(template)}`;
    throw new InputError("unsafe-text", `${problem}. Use only letters, digits and . _ + / -`);
  });
}

function fill(template: string, values: TemplateValues, check: (text: string) => string): string {
  return template.replace(PLACEHOLDER, (placeholder, name: string, width = "0") => {
    const text = valueNamed(name, values);
    if (typeof text === "string") return check(text).padStart(Number(width), "0");
    const cure = name === "serial" ? "Give a serial number" : "Remove it from the bench file";
    const problem = `${placeholder} has no value in ${JSON.stringify(template)}`;
    throw new InputError("missing-placeholder", `${problem}. ${cure}.`);
  });
}

function valueNamed(name: string, values: TemplateValues): string | null | undefined {
  if (name === "value" || name === "serial") return values[name];
  const unitHz = { frequencyKHz: 1e3, frequencyMHz: 1e6 }[name] ?? 1;
  return values.frequencyHz && new Decimal(values.frequencyHz).div(unitHz).toFixed();
}
