import { type Call, type Command, shortForm } from "./command-tree.ts";
import { ScpiError } from "./errors.ts";
import { nr1, nr3 } from "./replies.ts";

/** How one kind of parameter is read from a command and written in a reply. */
export interface Parameter<Value> {
  parse(text: string | undefined): Value;
  format(value: Value): string;
  /** The value of MIN, MAX or DEF, which a query may ask for. */
  named?(text: string): Value | undefined;
}

interface NumberRange {
  min: number;
  max: number;
  default: number;
  /** `HZ`, `S`, `V` or `OHM`; it may be written with a multiplier. */
  unit?: string;
  /** The only values allowed. */
  only?: readonly number[];
  /** Further words that stand for a value, which may be out of range. */
  words?: Record<string, number>;
  /** Significant digits of a reply. Without it, the value is an integer. */
  digits?: number;
}

const NUMBER = /^([+-]?(?:\d+(?:\.\d*)?|\.\d+))(?:\s*E\s*([+-]?\d+))?\s*([A-Z]*)$/;
const MULTIPLIERS: Record<string, number> = {
  G: 9,
  MA: 6,
  K: 3,
  "": 0,
  M: -3,
  U: -6,
  N: -9,
  P: -12,
};

export function isWord(text: string, mnemonic: string): boolean {
  return [shortForm(mnemonic), mnemonic.toUpperCase()].includes(text.toUpperCase());
}

function required(text: string | undefined): string {
  if (text === undefined) throw new ScpiError(-109);
  return text;
}

function parseNumber(text: string, unit?: string): number {
  const [, mantissa, exponent = "0", suffix = ""] = NUMBER.exec(text.toUpperCase()) ?? [];
  if (!mantissa) throw new ScpiError(/^[A-Z]/i.test(text) ? -224 : -104);
  return Number(`${mantissa}e${Number(exponent) + suffixExponent(suffix, unit)}`);
}

function suffixExponent(suffix: string, unit = ""): number {
  if (suffix === "") return 0;
  // M is milli, except in these two.
  if (suffix === `M${unit}` && ["HZ", "OHM"].includes(unit)) return 6;
  const hasUnit = unit !== "" && suffix.endsWith(unit);
  const exponent = hasUnit ? MULTIPLIERS[suffix.slice(0, -unit.length)] : undefined;
  if (exponent === undefined) throw new ScpiError(-131);
  return exponent;
}

export function numeric(range: NumberRange): Parameter<number> {
  const { min, max, only, digits } = range;
  const words = { MINimum: min, MAXimum: max, DEFault: range.default, ...range.words };
  const named = (text: string): number | undefined =>
    Object.entries(words).find(([word]) => isWord(text, word))?.[1];
  return {
    named,
    parse(text) {
      const exact = named(required(text)) ?? parseNumber(required(text), range.unit);
      const value = digits ? exact : Math.round(exact);
      if (Object.values(words).includes(value)) return value;
      if (!(value >= min && value <= max)) throw new ScpiError(-222);
      if (only && !only.includes(value)) throw new ScpiError(-224);
      return value;
    },
    format: (value) => (digits ? nr3(value, digits) : nr1(value)),
  };
}

export const onOff: Parameter<boolean> = {
  parse(text) {
    const word = required(text).toUpperCase();
    return word === "ON" || (word !== "OFF" && Math.round(parseNumber(word)) !== 0);
  },
  format: (value) => (value ? "1" : "0"),
};

/** One of some words. The value is the word's short form. */
export function choice(...mnemonics: string[]): Parameter<string> {
  return {
    parse(text) {
      const found = mnemonics.find((mnemonic) => isWord(required(text), mnemonic));
      if (!found) throw new ScpiError(-224);
      return shortForm(found);
    },
    format: (value) => value,
  };
}

/** A command that sets one field, and the query that reads it. `changed` runs after each set. */
export function setting<Key extends string, Value>(
  owner: (call: Call) => Record<NoInfer<Key>, NoInfer<Value>>,
  key: Key,
  parameter: Parameter<Value>,
  changed?: (call: Call) => void,
): Command {
  return {
    runTakes: 1,
    queryTakes: parameter.named ? 1 : 0,
    run(call) {
      owner(call)[key] = parameter.parse(call.parameters[0]);
      changed?.(call);
    },
    query(call) {
      const [word] = call.parameters;
      const value = word === undefined ? owner(call)[key] : parameter.named?.(word);
      if (value === undefined) throw new ScpiError(-224);
      return parameter.format(value);
    },
  };
}
