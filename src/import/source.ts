import { createHash } from "node:crypto";
import { closeSync, createReadStream, openSync, readSync, statSync } from "node:fs";
import { detectEncoding } from "../common/decode-text.ts";
import { InputError, messageOf } from "../common/errors.ts";
import { isSavedReply, replyAsLines, wholeLineBlocks } from "./lines.ts";

const MAX_FILE_BYTES = 1024 ** 3;
const MAX_PIPED_BYTES = 256 * 1024 ** 2;
const MAX_WORKBOOK_BYTES = 32 * 1024 ** 2;
const CHUNK_BYTES = 256 * 1024;
const ZIP_MARK = "PK\x03\x04";

/** A file as lines of text, which can be gone through more than once in bounded memory. */
export interface TextSource {
  name: string;
  bytes: number;
  sha256: string;
  /** An encoding, or the name of another form. */
  format: string;
  /** Whole lines in UTF-8. Each block overwrites the one before. */
  blocks(): Iterable<Buffer>;
}

/** `-` is standard input. A workbook's sheet becomes lines with tabs between the cells. */
export async function openSource(path: string, sheet?: string): Promise<TextSource> {
  const name = path === "-" ? "standard input" : path;
  const chunks = await chunksOf(path, name);
  const hash = createHash("sha256");
  let head: Buffer | undefined;
  let bytes = 0;
  for (const chunk of chunks()) {
    head ??= Buffer.from(chunk);
    bytes += chunk.length;
    hash.update(chunk);
  }
  if (!head) throw new InputError("empty-file", `${name} is empty.`);
  const facts = { name, bytes, sha256: hash.digest("hex") };
  if (head.toString("latin1", 0, 4) === ZIP_MARK) {
    if (bytes > MAX_WORKBOOK_BYTES) throw tooLarge(name, MAX_WORKBOOK_BYTES);
    const workbook = Buffer.concat(Array.from(chunks(), (chunk) => Buffer.from(chunk)));
    const lines = await workbookLines(workbook, name, sheet);
    const text = inChunks(Buffer.from(lines.join("\n")));
    return { ...facts, format: "xlsx", blocks: () => wholeLineBlocks(text, "utf-8", name) };
  }
  const format = detectEncoding(head);
  if (isSavedReply(head)) {
    const blocks = (): Iterable<Buffer> => wholeLineBlocks(replyAsLines(chunks()), format, name);
    return { ...facts, format: "a list between commas, counted as lines", blocks };
  }
  return { ...facts, format, blocks: () => wholeLineBlocks(chunks(), format, name) };
}

async function chunksOf(path: string, name: string): Promise<() => Iterable<Buffer>> {
  try {
    const stats = path === "-" ? undefined : statSync(path);
    if (stats?.isFile()) {
      if (stats.size > MAX_FILE_BYTES) throw tooLarge(name, MAX_FILE_BYTES);
      // Only as far as it reaches now, so that a log that is still growing matches its hash.
      return () => readChunks(path, stats.size);
    }
    const pieces: Buffer[] = [];
    let size = 0;
    for await (const piece of stats ? createReadStream(path) : process.stdin) {
      size += piece.length;
      if (size > MAX_PIPED_BYTES) throw tooLarge(name, MAX_PIPED_BYTES);
      pieces.push(piece);
    }
    const chunks = inChunks(Buffer.concat(pieces));
    return () => chunks;
  } catch (error) {
    throw error instanceof InputError ? error : unreadable(name, error);
  }
}

function inChunks(whole: Buffer): Buffer[] {
  return Array.from({ length: Math.ceil(whole.length / CHUNK_BYTES) }, (_, index) =>
    whole.subarray(index * CHUNK_BYTES, (index + 1) * CHUNK_BYTES),
  );
}

/** Each chunk overwrites the one before. */
function* readChunks(path: string, size: number): Generator<Buffer> {
  let file: number;
  try {
    file = openSync(path, "r");
  } catch (error) {
    throw unreadable(path, error);
  }
  try {
    const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
    for (let at = 0; at < size; at += CHUNK_BYTES) {
      yield chunk.subarray(0, readSync(file, chunk, 0, Math.min(CHUNK_BYTES, size - at), at));
    }
  } finally {
    closeSync(file);
  }
}

async function workbookLines(bytes: Buffer, name: string, sheet?: string): Promise<string[]> {
  const { default: readWorkbook } = await import("read-excel-file/node");
  const sheets = await readWorkbook(bytes, { parseNumber: (digits: string) => digits }).catch(
    (error: unknown) => {
      throw unreadable(name, error);
    },
  );
  const chosen = sheets.filter((each) =>
    sheet === undefined ? each.data.length > 1 : each.sheet === sheet,
  );
  const [only] = sheets.length === 1 && sheet === undefined ? sheets : chosen;
  if (!only || chosen.length > 1) {
    const names = sheets.map((each) => JSON.stringify(each.sheet)).join(", ");
    throw new InputError("ambiguous-sheet", `${name}: choose a sheet with --sheet, from ${names}.`);
  }
  const cellText = (cell: unknown): string =>
    cell instanceof Date ? cell.toISOString() : String(cell ?? "").replace(/[\t\r\n"]/g, " ");
  return only.data.map((row) => row.map(cellText).join("\t"));
}

function tooLarge(name: string, limitBytes: number): InputError {
  return new InputError(
    "file-too-large",
    `${name} is over the limit of ${limitBytes / 1024 ** 2} MiB.`,
  );
}

function unreadable(name: string, error: unknown): InputError {
  return new InputError("unreadable-file", `Cannot read ${name}: ${messageOf(error)}`);
}
