import * as z from "zod";

// A pack's words are printed to terminals as they are.
const text = z
  .string()
  .trim()
  .min(1)
  .regex(/^[\P{Cc}\n]*$/u, "holds a control character. Remove it.");
const flag = z.enum(["true", "false"]).transform((value) => value === "true");
const slug = z.string().regex(/^[\p{L}\d][\p{L}\d._-]*$/u, "may hold letters, digits, . _ and -.");
const noteNumber = z
  .string()
  .regex(/^\d{1,4}$/, "must be the number of a note.")
  .transform(Number);
const texts = z.union([text, z.array(text).min(1)]).transform((value) => [value].flat());
const tests = z.record(text, texts).default({});

const named = { en: text, ru: text.optional() };
const conditional = { when: tests, unless: tests };

const remarkSchema = z.strictObject({
  kind: z.enum(["doubt", "advisory", "gap"]),
  code: slug,
  ...conditional,
  ...named,
});
const remarks = z.array(remarkSchema).default([]);

const factSchema = z.strictObject({
  kind: z.enum(["frequency", "power", "date", "range", "emission", "choice", "set"]),
  unstated: z.enum(["refuse", "ask", "ordinary"]).optional(),
  ...named,
  values: z
    .record(slug, z.strictObject({ ...named, parent: slug.optional(), classes: text.optional() }))
    .default({}),
});

const lineSchema = z.strictObject({
  item: slug.optional(),
  ...named,
  ...conditional,
  limit: texts.optional(),
  notes: z.array(noteNumber).default([]),
  doubtfulNotes: z.array(noteNumber).default([]),
  overrules: z.array(slug).default([]),
  remarks,
});

export type RowSource = z.output<typeof lineSchema> & { rows?: RowSource[] };

const rowSchema: z.ZodType<RowSource> = lineSchema.extend({
  rows: z.lazy(() => z.array(rowSchema).min(1).optional()),
});

export const bandSchema = z.strictObject({
  band: slug,
  ...named,
  frequency: texts,
  ceiling: z.strictObject({ limit: texts, remarks }).optional(),
  rows: z.array(rowSchema).min(1),
});

const clauseSchema = z.strictObject({
  ...conditional,
  limit: texts.optional(),
  sameAs: text.optional(),
  insideAllocation: flag.default(false),
  narrower: flag.default(false),
  remarks,
});

const noteSchema = z.strictObject({
  note: noteNumber,
  ...named,
  clauses: z.array(clauseSchema).default([]),
  remarks,
});

/** What any file at the top of a pack's folder may hold. */
export const partSchema = z.strictObject({
  facts: z.record(slug, factSchema).default({}),
  bands: z.array(bandSchema).default([]),
  notes: z.array(noteSchema).default([]),
  remarks,
});

/** A pack of one file, or the pack.yaml of a folder. */
export const headSchema = partSchema.extend({
  id: slug,
  ...named,
  version: text,
  errorShare: z
    .string()
    .regex(/^(0\.\d*[1-9]\d*|1)$/, "must be a fraction above 0 and at most 1, such as 0.1.")
    .optional(),
  factsFrom: slug.optional(),
  tightens: slug.optional(),
  decisiveFacts: z.array(slug).optional(),
  narrowingFacts: z.array(slug).optional(),
  doppler: z.strictObject(conditional).optional(),
});

export type HeadSource = z.output<typeof headSchema>;
export type PartSource = z.output<typeof partSchema>;
export type FactSource = z.output<typeof factSchema>;
export type BandSource = z.output<typeof bandSchema>;
export type NoteSource = z.output<typeof noteSchema>;
export type ClauseSource = z.output<typeof clauseSchema>;
export type RemarkSource = z.output<typeof remarkSchema>;
export type ConditionSource = Pick<RemarkSource, "when" | "unless">;
