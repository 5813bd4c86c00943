import * as z from "zod";
import type { PointPlan } from "../result/result.ts";

export const RECORDING_FORMAT = "freqcheck-recording";
export const RECORDING_VERSION = 1;

const decimal = z.string().regex(/^-?\d{1,40}(\.\d{1,60})?$/);
const positive = decimal.refine((text) => Number(text) > 0);
const document = z.record(z.string(), z.unknown());
const remarks = z.array(z.object({ code: z.string(), message: z.string(), messageRu: z.string() }));

const limit = z.looseObject({
  frequencyHz: positive,
  hz: positive.nullable(),
  ppm: decimal.nullable(),
  basis: z.enum(["ppm", "hz", "allocation"]),
  row: z.string(),
  rowRu: z.string(),
  notes: z.array(z.number()),
  noteTexts: remarks,
  doubts: remarks,
  advisories: remarks,
  allowedErrorHz: decimal.nullable(),
  necessaryBandwidthHz: decimal.optional(),
  allocation: z.object({ lowHz: decimal, highHz: decimal }).optional(),
});

const point: z.ZodType<PointPlan> = z.looseObject({
  frequencyHz: positive,
  characteristicOffsetHz: decimal,
  limit,
  criterion: z.enum(["mean", "every"]),
  decision: z.enum(["simple", "guarded"]),
  requiredReadings: z.int().min(1),
  watchS: positive.optional(),
  conditions: z.array(
    z.object({ name: z.string(), value: z.string(), unit: z.string().optional() }),
  ),
});

/** The first line. The limits are in it, so that a replay needs no rule pack. */
export const headSchema = z.object({
  format: z.literal(RECORDING_FORMAT),
  version: z.literal(RECORDING_VERSION),
  programVersion: z.string(),
  runId: z.string(),
  startedAt: z.iso.datetime(),
  serial: z.string().nullable(),
  profileName: z.string().nullable(),
  profile: document,
  bench: document,
  points: z.array(point).min(1),
});

const RESULT_SHAPES: Readonly<Record<string, z.ZodType>> = {
  open: z.object({ marksEnd: z.boolean() }),
  receive: z.object({ bytes: z.string(), end: z.boolean() }),
  unasked: z.string(),
  run: z.string(),
  ask: z.string(),
  check: z.boolean(),
  end: z.object({ verdict: z.string(), points: z.array(document) }),
};

/** Every further line. */
export const entrySchema = z
  .object({
    /** When the step ended, since `startedAt`. */
    ms: z.int().min(0).max(1e13),
    channel: z.string(),
    action: z.string(),
    sent: z.string().optional(),
    result: z.unknown().optional(),
    /** `kind` for a fault of a link, `code` for any other. */
    error: z
      .object({ kind: z.string().optional(), code: z.string().optional(), message: z.string() })
      .optional(),
  })
  .refine(({ action, result, error }) => {
    const shape = Object.hasOwn(RESULT_SHAPES, action) ? RESULT_SHAPES[action] : undefined;
    return error !== undefined || shape === undefined || shape.safeParse(result).success;
  }, "the result does not suit the action");

export type RecordingHead = z.infer<typeof headSchema>;
export type Entry = z.infer<typeof entrySchema>;

/** The channel of `abort` and `end`, which are not steps. */
export const RUN_CHANNEL = "run";
