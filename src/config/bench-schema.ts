import * as z from "zod";
import { parseQuantity, parseTolerance } from "../quantity/parse.ts";
import type { Calibration } from "../result/evidence.ts";
import { parseAddress } from "../visa/address.ts";
import type { LineSettings } from "../visa/resource.ts";
import { counterDescriptionSchema } from "./counter-description.ts";
import { badValue, date, integer, optionalGroup, positiveQuantity, text } from "./fields.ts";
import { fixturesSchema } from "./fixture-schema.ts";
import { protocolSchema } from "./protocol-schema.ts";
import { parseAgingPerYear, parseFraction } from "./reference-error.ts";
import type { MeterSettings } from "./settings.ts";

const MAX_TIMEOUT_S = 3600;

// A bare 10 would be 10 Hz.
const referenceFrequency = positiveQuantity("frequency").refine((hz) => hz.gte(1000), {
  error: "is below 1 kHz: give it with its unit, such as 10 MHz",
});
const MAX_ATTENUATION_DB = 200;

// Parsed here only so that a bad one is reported with its line, before a run starts.
const address = text.transform((typed) => {
  parseAddress(typed);
  return typed;
});

const input = integer(1, 99);

const timeoutMs = text.transform((typed) => {
  const seconds = parseQuantity(typed, "time");
  if (seconds.gt(0) && seconds.lte(MAX_TIMEOUT_S)) return seconds.times(1000).ceil().toNumber();
  throw badValue(typed, "is out of range: give a time with its unit, up to 1 h, such as 5 s");
});

const attenuationDb = text.transform((typed) => {
  const decibels = parseQuantity(typed, "attenuation");
  if (decibels.gte(0) && decibels.lte(MAX_ATTENUATION_DB)) return decibels;
  throw badValue(typed, `is out of range: give the loss, from 0 to ${MAX_ATTENUATION_DB} dB`);
});

const calibrationKeys = z
  .strictObject({
    date: date.optional().describe("The day of the calibration. Aging counts from it."),
    due: date.optional().describe("The last day on which the calibration holds."),
    certificate: text.optional().describe("The certificate's number, for protocols."),
  })
  .refine(({ date, due }) => !date || !due || date <= due, {
    path: ["due"],
    error: "is before the calibration's date. Check both.",
  });

const calibration = z
  .union([date.transform((due): Calibration => ({ due })), calibrationKeys])
  .optional()
  .describe("The due date, or { date, due, certificate }.");

const evidence = z.enum(["attested", "checked"]);

const lockKeys = z
  .strictObject({
    evidence: evidence.optional().describe("The kind of evidence."),
    input: input.optional().describe("With evidence: checked, the input that has the reference."),
    checked: input.optional().describe("Short for evidence: checked, with this input."),
  })
  .transform((keys, context): MeterSettings["lock"] => {
    const form = [keys.evidence, keys.input && "input", keys.checked && "short"].filter(Boolean);
    if (form.join() === "attested") return { evidence: "attested" };
    if (["checked", "checked,input", "short"].includes(form.join())) {
      return { evidence: "checked", input: keys.input ?? keys.checked };
    }
    context.addIssue("write attested, checked, { checked: 2 } or { evidence: checked, input: 2 }.");
    return z.NEVER;
  });

const line = z
  .strictObject({
    baud: integer(50, 4_000_000).optional(),
    dataBits: z.enum(["7", "8"]).transform(Number).optional(),
    parity: z.enum(["none", "even", "odd"]).optional(),
    stopBits: z.enum(["1", "2"]).transform(Number).optional(),
    flow: z.enum(["none", "xon-xoff", "rts-cts"]).optional(),
  })
  .transform(({ baud, flow, ...rest }) => {
    const given = Object.entries({ ...rest, baudRate: baud, flowControl: flow });
    return Object.fromEntries(given.filter(([, value]) => value !== undefined)) as LineSettings;
  })
  .optional()
  .describe("A serial port's settings. Default: those of the named driver, or 9600 8N1.");

const meter = z.strictObject({
  address: address.describe("A VISA address, such as TCPIP::127.0.0.1::5025::SOCKET."),
  driver: z
    .union([text, counterDescriptionSchema])
    .optional()
    .describe("A driver's name, or a counter's description or its file. Default: by *IDN?."),
  serial: line,
  serialNumber: text.optional().describe("Another instrument at this address is refused."),
  error: text
    .transform((typed) => parseTolerance(typed, "error"))
    .optional()
    .describe("The instrument's error by its certificate, in place of unconfirmed figures."),
  input: input.optional().describe("The input that has the signal. Default: chosen by frequency."),
  timeout: timeoutMs.optional().describe("How long to wait for a reply, such as 5 s."),
  attenuation: attenuationDb
    .optional()
    .describe("The loss between the transmitter and the input, such as 40 dB."),
  lock: z
    .union([evidence.transform((kind) => ({ evidence: kind })), lockKeys])
    .optional()
    .describe(
      "Evidence for an instrument that cannot prove its lock: attested (this file says so), " +
        "or checked (it measures the reference on a spare input).",
    ),
  calibration,
});

const reference = z.strictObject({
  driver: z
    .enum(["srs-prs10", "srs-fs740", "hp-z3801a"])
    .optional()
    .describe("The standard's driver. Default: each is tried."),
  serial: line,
  source: z
    .enum(["external", "internal"])
    .default("external")
    .describe("internal: the bench has no standard, and accuracy is the instrument's own."),
  frequency: referenceFrequency.prefault("10 MHz").describe("The standard's output."),
  accuracy: text
    .transform(parseFraction)
    .optional()
    .describe("A fraction, such as 5e-11, or ppm or ppb. Without it no run can pass."),
  aging: text
    .transform(parseAgingPerYear)
    .optional()
    .describe("Such as 5e-10/year, 5e-11/month or 1e-10/day. It needs calibration.date."),
  calibration,
  address: address.optional().describe("The VISA address of a standard that reports its state."),
});

export const benchSchema = z
  .strictObject({
    name: text.optional().describe("Printed in protocols. Default: the file's name."),
    counter: meter.optional().describe("A frequency counter."),
    analyzer: meter.optional().describe("A spectrum analyzer."),
    fixtures: optionalGroup(fixturesSchema).describe(
      "How to tune and key the transmitter, and how to set the conditions.",
    ),
    reference: optionalGroup(reference).describe("The frequency standard."),
    protocol: optionalGroup(protocolSchema).describe(
      "Particulars for the protocol, such as the laboratory.",
    ),
  })
  .meta({ title: "freqcheck bench", description: "What a transmitter is tested with." });
