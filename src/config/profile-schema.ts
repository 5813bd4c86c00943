import * as z from "zod";
import { parsePositiveQuantity, parseTolerance, splitQuantity } from "../quantity/parse.ts";
import { campaignKeys } from "./campaign-schema.ts";
import {
  badValue,
  integer,
  optionalGroup,
  parseBand,
  positiveQuantity,
  quantity,
  text,
} from "./fields.ts";
import { protocolSchema } from "./protocol-schema.ts";

const MAX_READINGS = 10_000_000;
const MAX_FREQUENCIES = 10_000;

const frequency = text.transform((typed) => {
  if (/\p{L}\s*[,;]\s*\d/u.test(typed)) {
    throw badValue(typed, "is several values: write a list, as [156.05 MHz, 156.8 MHz]");
  }
  const hz = parsePositiveQuantity(typed, "frequency");
  return { hz, hasUnit: splitQuantity(typed).unit !== "" };
});

const frequencyList = z
  .array(frequency)
  .min(1)
  .max(MAX_FREQUENCIES, `has over ${MAX_FREQUENCIES} entries. Split the profile.`);

const frequencies = z.union([frequencyList, frequency.transform((only) => [only])]);

const characteristicOffset = quantity("frequency")
  .optional()
  .describe(
    "How far the measured component lies from the assigned frequency, with its sign: " +
      "+1 kHz for an upper-sideband test tone.",
  );

const gate = text.transform((typed) => {
  if (/^(auto|авто)$/i.test(typed)) return "auto" as const;
  if (!/\d/.test(typed)) throw badValue(typed, "is neither auto nor a time, such as 100 ms");
  return parsePositiveQuantity(typed, "time");
});

function parseSerialPattern(typed: string): RegExp {
  try {
    return new RegExp(`^(?:${typed})$`);
  } catch {
    throw badValue(typed, "is not a regular expression, such as A-[0-9]{6}");
  }
}

const measurement = z.strictObject({
  method: z
    .enum(["counter", "marker", "centre"])
    .optional()
    .describe("How the frequency is found. Default: the best method that the bench has."),
  band: text
    .transform(parseBand)
    .optional()
    .describe("For method: centre, the band whose middle is taken: -30 dB (default) or 99 %."),
  readings: integer(1, MAX_READINGS)
    .prefault("10")
    .describe(`Readings at each frequency, 1 to ${MAX_READINGS}.`),
  duration: positiveQuantity("time")
    .optional()
    .describe("Watches for this long, as from a cold start, in place of a count of readings."),
  gate: gate
    .prefault("auto")
    .describe("A time, such as 100 ms, or auto: the shortest gate that meets §1.6."),
  criterion: z
    .enum(["mean", "every"])
    .default("mean")
    .describe("What is compared with the limit: the mean of |Δf|, or every reading."),
  decision: z
    .enum(["simple", "guarded"])
    .default("simple")
    .describe("simple is the norm's rule; guarded is inconclusive within the error of the limit."),
  characteristicOffset,
});

// The rule pack says which facts exist, so they pass through here as typed.
const transmitter = z
  .object({
    frequency: frequencies.optional().describe("The assigned frequency, in place of frequencies."),
    characteristicOffset,
  })
  .catchall(z.union([text, z.array(text)]));

export const profileSchema = z
  .strictObject({
    name: text.optional().describe("Printed in protocols. Default: the file's name."),
    rules: text
      .default("gkrch-17-13")
      .describe("A built-in rule pack, or a path relative to this file."),
    transmitter: optionalGroup(transmitter).describe(
      "Facts that select the limit: station, power, emission, spacing and others of the rule pack.",
    ),
    frequencies: frequencies
      .optional()
      .describe(
        "The assigned frequencies to test: one, or a list such as [156.05 MHz, 156.8 MHz].",
      ),
    limit: text
      .transform((typed) => parseTolerance(typed, "limit"))
      .optional()
      .describe(
        "Your own limit, with a unit: 5 ppm or 20 Hz. It may not be looser than the norm's.",
      ),
    row: text
      .optional()
      .describe("Pins a row of the rule pack, by the id that freqcheck rules shows."),
    characteristicOffset,
    ...campaignKeys,
    serialPattern: text
      .transform(parseSerialPattern)
      .optional()
      .describe("A regular expression that a unit's whole serial number must match."),
    measurement: optionalGroup(measurement).describe("How the readings are taken and judged."),
    protocol: optionalGroup(protocolSchema).describe(
      "What the protocol says of the laboratory, the customer and the item.",
    ),
  })
  .meta({ title: "freqcheck profile", description: "What is tested." });
