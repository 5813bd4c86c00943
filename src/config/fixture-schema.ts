import * as z from "zod";
import { parsePositiveQuantity, splitQuantity } from "../quantity/parse.ts";
import { parseAddress } from "../visa/address.ts";
import { wait } from "./campaign-schema.ts";
import { badValue, integer, text } from "./fields.ts";

export const PLACEHOLDER = /\{(\w+)(?::(\d{1,2}))?\}/g;

const PLACEHOLDERS = ["frequencyHz", "frequencyKHz", "frequencyMHz", "value", "serial"];
const TERMINATORS = { lf: "\n", cr: "\r", crlf: "\r\n" } as const;

const template = text.transform((typed) => {
  if (/[\r\n]/.test(typed)) throw badValue(typed, "has several lines: write them as a list");
  const unknown = [...typed.matchAll(PLACEHOLDER)].find(
    ([, name = ""]) => !PLACEHOLDERS.includes(name),
  );
  if (unknown) throw badValue(unknown[0], `is not known: use one of ${PLACEHOLDERS.join(", ")}`);
  return typed;
});

const link = {
  address: text.transform((typed) => parseAddress(typed) && typed).describe("A VISA address."),
  baud: integer(50, 4_000_000).optional().describe("For a serial port. Default: 9600."),
  terminator: z
    .enum(["lf", "cr", "crlf"])
    .transform((name) => TERMINATORS[name])
    .optional()
    .describe("What ends a command. Default: lf."),
};

const LONGEST_TIMER_S = 7 * 24 * 3600;

const timeLimit = text.transform((typed) => {
  const seconds = parsePositiveQuantity(typed, "time");
  if (seconds.lte(LONGEST_TIMER_S)) return seconds.toNumber();
  throw badValue(typed, "is out of range: give a time up to 168 h");
});

const timeout = timeLimit.prefault("10 s").describe("How long it may take.");

const program = z.strictObject({
  run: z
    .array(template)
    .min(1)
    .refine(([name = ""]) => !name.includes("{"), "the program's name cannot be a placeholder.")
    .describe("A program and its arguments. No shell reads them."),
  timeout,
});

const prompt = z.strictObject({ prompt: template.describe("What the operator is asked.") });

const commands = z.union([z.array(template).min(1), template.transform((only) => [only])]);

const action = z.union([
  z.strictObject({ ...link, send: commands.describe("A command, or a list of them."), timeout }),
  program,
  prompt,
]);

const readBack = z.union([
  z.strictObject({ ...link, query: template.describe("Its reply is the value."), timeout }),
  program,
  prompt,
]);

const transmitter = z
  .strictObject({
    tune: action.optional().describe("Puts the transmitter on {frequencyHz}."),
    key: action.optional().describe("Turns the carrier on."),
    unkey: action.optional().describe("Turns the carrier off."),
    keyDelay: wait.prefault("0 s").describe("The wait between keying and the first reading."),
    maxKeyDown: timeLimit.optional().describe("The longest time for which it may be keyed."),
  })
  .refine(({ key, unkey }) => !key === !unkey, "needs both key and unkey, or neither.");

const condition = z.strictObject({
  set: action.describe("Brings the condition to {value}."),
  read: readBack.optional().describe("Reads it back."),
  tolerance: text
    .transform((typed) => splitQuantity(typed.replace("±", "")))
    .optional()
    .describe("How near counts as settled, in the value's unit or in per cent."),
  deadline: wait.prefault("2 h").describe("How long it may take to settle."),
  poll: wait.prefault("2 s").describe("The time between read-backs."),
  finish: action.optional().describe("Done when the run ends, however it ends."),
});

export const fixturesSchema = z.strictObject({
  transmitter: transmitter.optional().describe("How to tune, key and unkey the transmitter."),
  chamber: condition.optional().describe("Sets the condition temperature, in °C."),
  supply: condition.optional().describe("Sets the condition voltage, in V."),
  conditions: z
    .record(z.string(), condition)
    .optional()
    .describe("Sets other conditions, by name."),
});

export type FixtureSettings = z.output<typeof fixturesSchema>;
export type ConditionFixture = z.output<typeof condition>;
export type FixtureAction = z.output<typeof action> | z.output<typeof readBack>;
