import { readFileSync, statSync } from "node:fs";
import type { ZodType } from "zod";
import { decodeText } from "../common/decode-text.ts";
import { InputError, messageOf } from "../common/errors.ts";
import {
  type Entry,
  entrySchema,
  headSchema,
  RECORDING_FORMAT,
  RECORDING_VERSION,
  type RecordingHead,
} from "./recording-format.ts";

const MAX_RECORDING_BYTES = 400 * 1024 * 1024;

export interface NumberedEntry extends Entry {
  line: number;
}

export interface Recording {
  name: string;
  head: RecordingHead;
  entries: NumberedEntry[];
}

export function readRecording(path: string): Recording {
  let bytes: Buffer;
  try {
    if (statSync(path).size > MAX_RECORDING_BYTES) throw new Error("it is over the 400 MiB limit");
    bytes = readFileSync(path);
  } catch (error) {
    throw badRecording(path, `cannot be read: ${messageOf(error)}`);
  }
  return parseRecording(decodeText(bytes).text, path);
}

/** A last line that was cut short, as by a crash, is left out. Damage elsewhere is refused. */
export function parseRecording(text: string, name: string): Recording {
  const [first = "", ...rest] = text.split("\n");
  const head = check(parseHead(first, name), headSchema, `${name}:1`);
  const entries = rest.flatMap((lineText, index) => {
    const data = parseJson(lineText);
    const isTorn = data === undefined && index === rest.length - 1;
    if (isTorn || lineText.trim() === "") return [];
    const line = index + 2;
    return [{ ...check(data, entrySchema, `${name}:${line}`), line }];
  });
  return { name, head, entries };
}

function parseHead(line: string, name: string): unknown {
  const head = Object(parseJson(line));
  if (head.format !== RECORDING_FORMAT) {
    throw badRecording(name, 'is not a recording. For a log or a trace, use "freqcheck import"');
  }
  if (typeof head.version === "number" && head.version > RECORDING_VERSION) {
    throw badRecording(name, `has format version ${head.version}. Upgrade freqcheck to replay it`);
  }
  return head;
}

function parseJson(line: string): unknown {
  try {
    return JSON.parse(line);
  } catch {
    return undefined;
  }
}

function check<Value>(data: unknown, schema: ZodType<Value>, place: string): Value {
  const checked = schema.safeParse(data);
  if (checked.success) return checked.data;
  const [issue] = checked.error.issues;
  const cause = data === undefined ? "not JSON" : `${issue?.path.join(".")} ${issue?.message}`;
  throw badRecording(place, `is damaged (${cause.trim()})`);
}

function badRecording(place: string, problem: string): InputError {
  return new InputError("bad-recording", `${place} ${problem}.`);
}
