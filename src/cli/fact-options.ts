import { type Command, InvalidArgumentError, Option } from "commander";
import { InputError } from "../common/errors.ts";
import type { Facts } from "../limits/limit.ts";
import { collect } from "./option-values.ts";

const FACT_FLAGS = {
  frequency: "the assigned frequency, such as 156.8MHz",
  station: 'kind of station, such as base or ship ("freqcheck rules --facts" lists them)',
  power: "peak envelope power for SSB, otherwise mean power: 25W, 37dBm",
  emission: "ITU class or designator: J3E, 16K0F3E",
  bandwidth: "necessary bandwidth",
  spacing: "channel spacing",
  technology: "such as dmr, tetra, lte or 802.11n",
  cell: "a base station's range: wide, medium or local",
  offset: "analogue television offset: simple or precision",
  commissioned: "the day it entered service: 1994-12-31",
  allocation: "the allocated band: 1215MHz..1400MHz",
} as const;

export type FactOptions = { [Name in keyof typeof FACT_FLAGS]?: string } & {
  feature?: string[];
  fact?: string[];
  /** Absent: the default pack. */
  rules?: string;
  row?: string;
};

export function rulesOption(): Option {
  return new Option("--rules <pack>", "a built-in rule pack, or the path of one");
}

export function addFactOptions(command: Command): Command {
  for (const [name, description] of Object.entries(FACT_FLAGS)) {
    command.option(`--${name} <value>`, description, once);
  }
  return command
    .option("--feature <name>", "a feature, such as dsc or crystal; repeatable", collect)
    .option("--fact <name=value>", "a fact of another rule pack; repeatable", collect)
    .addOption(rulesOption())
    .option("--row <id>", "pin a row of the table, such as 100-470MHz/3.4", once);
}

function once(value: string, previous: string | undefined): string {
  if (previous === undefined || previous === value) return value;
  throw new InvalidArgumentError(`It is already given as "${previous}". Keep one.`);
}

/** Only the facts that were given. A name given more than once becomes a list. */
export function factsFromOptions(options: FactOptions): Facts {
  const facts = new Map<string, string | string[]>();
  for (const name of Object.keys(FACT_FLAGS) as (keyof typeof FACT_FLAGS)[]) {
    if (options[name] !== undefined) facts.set(name, options[name]);
  }
  if (options.feature) facts.set("features", options.feature);
  for (const pair of options.fact ?? []) {
    const [, name, value] = /^([^=]+)=(.+)$/.exec(pair) ?? [];
    if (name === undefined || value === undefined) {
      throw new InputError("usage", `--fact ${JSON.stringify(pair)} must be name=value.`);
    }
    const earlier = facts.get(name);
    facts.set(name, earlier === undefined ? value : [earlier, value].flat());
  }
  return Object.fromEntries(facts);
}
