import { createHash } from "node:crypto";
import { closeSync, createReadStream, openSync, readSync, statSync } from "node:fs";
import { StringDecoder } from "node:string_decoder";
import { detectEncoding } from "../common/decode-text.ts";
import { InputError, messageOf } from "../common/errors.ts";

const MAX_FILE_BYTES = 1024 ** 3;
const MAX_PIPED_BYTES = 256 * 1024 ** 2;
const MAX_WORKBOOK_BYTES = 32 * 1024 ** 2;
const MAX_LINE_LENGTH = 65_536;
const CHUNK_BYTES = 128 * 1024;
const ZIP_MARK = "PK\x03\x04";

/** A file as lines of text, which can be gone through more than once in bounded memory. */
export interface TextSource {
  name: string;
  bytes: number;
  sha256: string;
  /** An encoding, or `xlsx`. */
  format: string;
  blocks(): Iterable<string[]>;
}

/** `-` is standard input. A workbook's sheet becomes lines with tabs between the cells. */
export async function openSource(path: string, sheet?: string): Promise<TextSource> {
  const name = path === "-" ? "standard input" : path;
  const chunks = await chunksOf(path, name);
  const hash = createHash("sha256");
  let head: Buffer | undefined;
  let bytes = 0;
  for (const chunk of chunks()) {
    head ??= chunk;
    bytes += chunk.length;
    hash.update(chunk);
  }
  if (!head) throw new InputError("empty-file", `${name} is empty.`);
  const facts = { name, bytes, sha256: hash.digest("hex") };
  if (head.toString("latin1", 0, 4) === ZIP_MARK) {
    if (bytes > MAX_WORKBOOK_BYTES) throw tooLarge(name, MAX_WORKBOOK_BYTES);
    const lines = await workbookLines(Buffer.concat([...chunks()]), name, sheet);
    return { ...facts, format: "xlsx", blocks: () => [lines] };
  }
  const format = detectEncoding(head);
  return { ...facts, format, blocks: () => splitLines(chunks(), format, name) };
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
    const whole = Buffer.concat(pieces);
    const length = Math.ceil(size / CHUNK_BYTES);
    return () =>
      Array.from({ length }, (_, index) =>
        whole.subarray(index * CHUNK_BYTES, (index + 1) * CHUNK_BYTES),
      );
  } catch (error) {
    throw error instanceof InputError ? error : unreadable(name, error);
  }
}

function* readChunks(path: string, size: number): Generator<Buffer> {
  let file: number;
  try {
    file = openSync(path, "r");
  } catch (error) {
    throw unreadable(path, error);
  }
  try {
    for (let at = 0; at < size; at += CHUNK_BYTES) {
      const chunk = Buffer.allocUnsafe(Math.min(CHUNK_BYTES, size - at));
      yield chunk.subarray(0, readSync(file, chunk, 0, chunk.length, at));
    }
  } finally {
    closeSync(file);
  }
}

function* splitLines(
  chunks: Iterable<Buffer>,
  encoding: string,
  name: string,
): Generator<string[]> {
  const decoder = decoderFor(encoding);
  let unfinished = "";
  for (const chunk of chunks) {
    const text = unfinished + decoder.write(chunk).replace(/^\ufeff/, "");
    // A CR at the very end may be half of a CR LF.
    const held = text.endsWith("\r") ? "\r" : "";
    const body = held ? text.slice(0, -1) : text;
    const lines = body.includes("\r") ? body.split(/\r*\n|\r/) : body.split("\n");
    unfinished = (lines.pop() ?? "") + held;
    if (unfinished.length > MAX_LINE_LENGTH) {
      throw new InputError(
        "line-too-long",
        `${name} has a line of over ${MAX_LINE_LENGTH} characters.`,
      );
    }
    yield lines;
  }
  yield [(unfinished + decoder.end()).replaceAll("\x1a", "")];
}

function decoderFor(encoding: string): Pick<StringDecoder, "write" | "end"> {
  // Its ASCII strings take a byte a character, which speeds up all that follows.
  if (encoding === "utf-8") return new StringDecoder("utf8");
  const decoder = new TextDecoder(encoding);
  return {
    write: (chunk) => decoder.decode(chunk as Buffer, { stream: true }),
    end: () => decoder.decode(),
  };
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
