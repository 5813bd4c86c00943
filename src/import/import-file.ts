import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { decodeText } from "../common/decode-text.ts";
import { InputError, messageOf } from "../common/errors.ts";
import { expectedHz } from "../judge/assessment.ts";
import { executeRun, type RunControl } from "../measure/execute.ts";
import { checkSerial } from "../measure/serial.ts";
import { type Tolerance, toleranceHz } from "../quantity/parse.ts";
import type { PointEvent } from "../result/evidence.ts";
import type { ImportRecord, PointPlan, RunResult } from "../result/result.ts";

export interface ImportOptions extends RunControl {
  path: string;
  plan: PointPlan;
  error?: Tolerance;
  serial?: string;
}

const COMMENT = /^(#|%|\/\/)/;

/** Judges a log with one reading a line, and returns the stored result. */
export function importFile(options: ImportOptions): Promise<RunResult> {
  const { path, plan, error } = options;
  const bytes = readBytes(path);
  const numbered = decodeText(bytes)
    .text.split(/\r\n|\r|\n/)
    .map((text, index) => ({ line: index + 1, text: text.trim() }))
    .filter(({ text }) => text !== "");
  const comments = numbered.filter(({ text }) => COMMENT.test(text));
  const readings = numbered.filter(({ text }) => !COMMENT.test(text));
  if (readings.length === 0) throw new InputError("empty-file", `${path} holds no readings.`);

  const record: ImportRecord = {
    file: path,
    sha256: createHash("sha256").update(bytes).digest("hex"),
    bytes: bytes.length,
    reading: [],
    skippedCount: comments.length,
    skippedLines: comments.map((comment) => ({ ...comment, why: "comment" })),
    excludedLines: [],
  };
  async function* point(): AsyncGenerator<PointEvent> {
    if (error) {
      const hz = toleranceHz(error, expectedHz(plan)).toFixed();
      const term = { name: "stated by the user", nameRu: "указана пользователем", hz };
      yield { kind: "error-terms", terms: [term] };
    }
    const [texts, lines] = [readings.map(({ text }) => text), readings.map(({ line }) => line)];
    yield { kind: "readings", batch: { texts, lines } };
  }
  const header = { source: "import" as const, serial: checkSerial(options.serial), import: record };
  return executeRun({ header, points: [plan], source: { needsLock: false, point } }, options);
}

function readBytes(path: string): Buffer {
  try {
    return readFileSync(path);
  } catch (error) {
    throw new InputError("unreadable-file", `Cannot read ${path}: ${messageOf(error)}`);
  }
}
