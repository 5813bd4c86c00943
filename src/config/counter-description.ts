import * as z from "zod";
import { parseTolerance } from "../quantity/parse.ts";
import { unitFactor } from "../quantity/units.ts";
import { badValue, boolean, integer, positiveQuantity, text } from "./fields.ts";

const command = text.regex(/^[ -~]+$/, "must be one line of ASCII.");

const pattern = text.transform((typed) => {
  try {
    return new RegExp(typed, "i");
  } catch {
    throw badValue(typed, "is not a regular expression");
  }
});

const check = z.strictObject({ query: command, expect: pattern });

/** A counter that has no driver, in words. */
export const counterDescriptionSchema = z.strictObject({
  name: text,
  terminator: z.enum(["lf", "cr", "crlf"]).default("lf"),
  identify: check.describe("The query for its identity, and what the reply must match."),
  inputs: z
    .array(
      z.strictObject({
        input: integer(1, 99),
        upTo: positiveQuantity("frequency"),
        maxPower: positiveQuantity("power").optional(),
      }),
    )
    .min(1),
  gates: z.array(positiveQuantity("time")).min(1).optional(),
  setup: z
    .array(command)
    .default([])
    .describe("May hold {input}, {gateS}, {gateMs}, {frequencyHz}."),
  read: z.strictObject({
    query: command,
    match: pattern.optional().describe("Its first group is the number."),
    unit: text
      .refine((unit) => unitFactor(unit, "frequency") !== undefined, "must be Hz, kHz, MHz or GHz.")
      .default("Hz"),
    decimalComma: boolean.prefault("false"),
  }),
  lock: check.optional().describe("Its reply matches while the counter is locked."),
  healthy: check.optional().describe("Its reply matches while the counter has no error."),
  error: z
    .strictObject({
      overGate: positiveQuantity("time").optional().describe("Adds f × this ÷ gate."),
      countsOverGate: integer(1, 1_000_000).optional().describe("Adds this ÷ gate."),
      plus: text.transform((typed) => parseTolerance(typed, "error")).optional(),
    })
    .refine((terms) => Object.keys(terms).length > 0, "needs overGate, countsOverGate or plus."),
});

export type CounterDescription = z.output<typeof counterDescriptionSchema>;
