import { Ascii } from "../common/ascii.ts";
import { InputError } from "../common/errors.ts";

const MAX_LINE_BYTES = 65_536;

/** A file's chunks as UTF-8, cut anew so that each block holds whole lines with their ends. */
export function* wholeLineBlocks(
  chunks: Iterable<Buffer>,
  encoding: string,
  name: string,
): Generator<Buffer> {
  let room = Buffer.alloc(0);
  let unfinished = room;
  for (const chunk of encoding === "utf-8" ? chunks : asUtf8(chunks, encoding)) {
    if (room.length < MAX_LINE_BYTES + chunk.length) {
      room = Buffer.allocUnsafe(MAX_LINE_BYTES + chunk.length);
    }
    const carried = unfinished.copy(room);
    const bytes = room.subarray(0, carried + chunk.copy(room, carried));
    const cut = afterLastLineEnd(bytes);
    unfinished = bytes.subarray(cut);
    if (unfinished.length > MAX_LINE_BYTES) {
      throw new InputError("line-too-long", `${name} has a line of over ${MAX_LINE_BYTES} bytes.`);
    }
    if (cut > 0) yield bytes.subarray(0, cut);
  }
  // 0x1A is the end-of-file mark of DOS.
  yield Buffer.from(`${unfinished.toString().replaceAll("\x1a", "")}\n`);
}

export function linesOf(block: Buffer): string[] {
  const text = block.toString().replace(/^\ufeff/, "");
  return text.split(text.includes("\r") ? /\r*\n|\r/ : "\n").slice(0, -1);
}

function* asUtf8(chunks: Iterable<Buffer>, encoding: string): Generator<Buffer> {
  const decoder = new TextDecoder(encoding);
  for (const chunk of chunks) yield Buffer.from(decoder.decode(chunk, { stream: true }));
  yield Buffer.from(decoder.decode());
}

function afterLastLineEnd(bytes: Buffer): number {
  // CRs at the very end may yet be followed by their LF.
  let end = bytes.length;
  while (bytes[end - 1] === Ascii.CarriageReturn) end -= 1;
  return (
    bytes
      .subarray(0, end)
      .findLastIndex((byte) => byte === Ascii.LineFeed || byte === Ascii.CarriageReturn) + 1
  );
}

/** One line of five or more numbers as SCPI spells them: a counter's reply to `READ?` or `R?`. */
export function isSavedReply(head: Buffer): boolean {
  const text = head.toString("latin1", blockHeaderBytes(head)).trimEnd();
  return /^([+-]?\d\.\d+E[+-]\d+,){4}[^\r\n]+$/i.test(text);
}

export function* replyAsLines(chunks: Iterable<Buffer>): Generator<Buffer> {
  let isFirst = true;
  for (const chunk of chunks) {
    const text = chunk.toString("latin1", isFirst ? blockHeaderBytes(chunk) : 0);
    isFirst = false;
    yield Buffer.from(text.replaceAll(",", "\n"), "latin1");
  }
}

function blockHeaderBytes(head: Buffer): number {
  const width = /^#(\d)/.exec(head.toString("latin1", 0, 2))?.[1];
  return width === undefined ? 0 : 2 + Number(width);
}
