import * as z from "zod";
import { parseTolerance } from "../quantity/parse.ts";
import { unitFactor } from "../quantity/units.ts";
import { badValue, boolean, integer, positiveQuantity, text } from "./fields.ts";

const PLACEHOLDERS = ["{input}", "{gateS}", "{gateMs}", "{frequencyHz}"];

const line = text.regex(/^[ -~]+$/, "must be one line of ASCII.");

const command = line.refine(
  (typed) => (typed.match(/\{\w*\}/g) ?? []).every((name) => PLACEHOLDERS.includes(name)),
  `may hold only the placeholders ${PLACEHOLDERS.join(", ")}.`,
);

const commands = z.array(command).default([]);

const pattern = text.transform((typed) => {
  try {
    return new RegExp(typed, "i");
  } catch {
    throw badValue(typed, "is not a regular expression");
  }
});

// With an empty alternative it matches anything, and so shows how many groups it has.
const hasGroup = ({ source }: RegExp): boolean => new RegExp(`${source}|`).exec("")?.length !== 1;

const check = z.strictObject({ query: line, expect: pattern });

const gate = z.union([
  positiveQuantity("time").transform((gateS) => ({ gate: gateS, setup: [] as string[] })),
  z.strictObject({
    gate: positiveQuantity("time"),
    setup: commands.describe("The commands that select this gate."),
  }),
]);

const keys = z.strictObject({
  name: text,
  terminator: z.enum(["lf", "cr", "crlf"]).default("lf"),
  identify: check.describe("The query for its identity, and what the reply must hold."),
  inputs: z
    .array(
      z.strictObject({
        input: integer(1, 99),
        upTo: positiveQuantity("frequency"),
        maxPower: positiveQuantity("power").optional(),
        setup: commands.describe("The commands that select this input."),
      }),
    )
    .min(1),
  gates: z.array(gate).min(1).optional(),
  setup: commands.describe(`May hold ${PLACEHOLDERS.join(", ")}.`),
  read: z.strictObject({
    start: commands.describe("Sent before each reading. The query follows a gate later."),
    wait: positiveQuantity("time").optional().describe("Waited on top of that gate."),
    query: command,
    match: pattern
      .refine(hasGroup, "needs a group in parentheses around the number.")
      .optional()
      .describe("Its first group is the number."),
    unit: text
      .refine((unit) => unitFactor(unit, "frequency") !== undefined, "must be Hz, kHz, MHz or GHz.")
      .default("Hz"),
    decimalComma: boolean.prefault("false"),
  }),
  lock: check.optional().describe("The whole of its reply matches while the counter is locked."),
  healthy: check.optional().describe("Its reply matches while the counter has no error."),
  error: z
    .strictObject({
      overGate: positiveQuantity("time").optional().describe("Adds f × this ÷ gate."),
      countsOverGate: integer(1, 1_000_000).optional().describe("Adds this ÷ gate."),
      plus: text.transform((typed) => parseTolerance(typed, "error")).optional(),
    })
    .refine((terms) => Object.keys(terms).length > 0, "needs overGate, countsOverGate or plus."),
});

export type CounterDescription = z.output<typeof keys>;

/** The error is worked out for the gate and input that are chosen, so the counter must be told of them. */
function canSelect(
  { setup, read }: CounterDescription,
  choices: readonly { setup: string[] }[] | undefined,
  placeholder: string,
): boolean {
  if ([...setup, ...read.start, read.query].some((each) => each.includes(placeholder))) return true;
  return choices?.length === 1 || (choices?.every((choice) => choice.setup.length > 0) ?? false);
}

/** A counter that has no driver, in words. */
export const counterDescriptionSchema = keys
  .refine((description) => canSelect(description, description.gates, "{gate"), {
    path: ["gates"],
    error:
      "nothing sets the gate. Put {gateS} or {gateMs} in a command, give each gate its setup, or list only the one that the counter uses.",
  })
  .refine((description) => canSelect(description, description.inputs, "{input}"), {
    path: ["inputs"],
    error:
      "nothing selects the input. Put {input} in a command, give each input its setup, or list only one.",
  });
