import { STATUS_NAMES, VERDICT_NAMES } from "../result/wording.ts";

export const TEXT = { type: "string", maxLength: 200 };
export const VERDICT = { type: "string", enum: Object.keys(VERDICT_NAMES) };
export const STATUS = { type: "string", enum: Object.keys(STATUS_NAMES) };

/** For a request: an unknown key is refused. */
export function objectOf(properties: object, required: string[] = []): object {
  return { type: "object", properties, required, additionalProperties: false };
}

/** For a response: it names the fields that a client most needs, and others may follow. */
export function described(description: string, properties: object): object {
  return { type: "object", description, properties, additionalProperties: true };
}

const STRING = { type: "string" };
const HERTZ = { type: "string", nullable: true, description: "A plain decimal, in hertz" };
const REMARK = described("A statement", { code: STRING, message: STRING, messageRu: STRING });

export const LIMIT = described("A limit and its explanation", {
  hz: HERTZ,
  row: STRING,
  notes: { type: "array", items: { type: "integer" } },
  doubts: { type: "array", items: REMARK },
  advisories: { type: "array", items: REMARK },
});

const POINT = described("One frequency under one set of conditions", {
  frequencyHz: HERTZ,
  limit: LIMIT,
  n: { type: "integer" },
  meanHz: HERTZ,
  meanAbsDeviationHz: HERTZ,
  maxAbsDeviationHz: HERTZ,
  errorHz: HERTZ,
  verdict: VERDICT,
  reasons: { type: "array", items: REMARK },
});

export const RUN = described("A run. Its verdict is null while its status is running", {
  id: STRING,
  status: STATUS,
  verdict: { ...VERDICT, nullable: true, enum: [...VERDICT.enum, null] },
  serial: { ...STRING, nullable: true },
  queued: { type: "boolean" },
  points: { type: "array", items: POINT },
});

export const LINE_STATE = described("The state of the line", {
  station: STRING,
  hold: {
    ...described("Why no unit is started", { kind: STRING, reason: REMARK }),
    nullable: true,
  },
  queued: { type: "integer" },
});

export function responses(byStatus: object): object {
  return { ...byStatus, default: described("A refusal", { error: REMARK }) };
}
