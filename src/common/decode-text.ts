import { isUtf8 } from "node:buffer";
import { createRequire } from "node:module";
import { InputError } from "./errors.ts";

/** Names that both iconv-lite and TextDecoder know. */
export type TextEncoding = "utf-8" | "utf-16le" | "utf-16be" | "windows-1251";

const SAMPLE_BYTES = 65_536;
const NOT_ASCII = /\P{ASCII}/gu;
const MAX_CONTROL_SHARE = 0.02;
/** Below the space, and not a tab, a line or page end, or the end-of-file mark of DOS. */
const BINARY_CONTROLS = /[^\t-\r\cZ -\xff]/g;

/** Decodes a whole file, without its byte-order mark. */
export function decodeText(bytes: Buffer): { text: string; encoding: TextEncoding } {
  const detected = detectEncoding(bytes);
  // The first letter that is not ASCII may lie beyond the sample.
  const encoding = detected === "utf-8" ? detectNarrow(bytes) : detected;
  return { text: decode(bytes, encoding), encoding };
}

/**
 * The encoding of a file that starts with `head`, which may end in the middle of a character.
 * Plain ASCII counts as UTF-8. Binary data is refused.
 */
export function detectEncoding(head: Buffer): TextEncoding {
  const sample = head.subarray(0, SAMPLE_BYTES);
  const encoding = detectUtf16(sample) ?? detectNarrow(sample);
  const isWide = encoding.startsWith("utf-16");
  if (looksBinary(isWide ? Buffer.from(decode(sample, encoding)) : sample)) {
    throw new InputError(
      "not-text",
      "The file holds binary data, not text. Save or export it as plain text (UTF-8).",
    );
  }
  return encoding;
}

function detectUtf16(sample: Buffer): TextEncoding | undefined {
  if (sample[0] === 0xff && sample[1] === 0xfe) return "utf-16le";
  if (sample[0] === 0xfe && sample[1] === 0xff) return "utf-16be";
  if (!sample.includes(0x00) && !sample.includes(0x04)) return undefined;
  // With no mark, the high bytes give it away: 0x00 for Latin letters and 0x04 for Cyrillic.
  const isMostlyHighBytes = (parity: number): boolean => {
    const bytes = sample.filter((_, index) => index % 2 === parity);
    return bytes.filter((byte) => byte === 0x00 || byte === 0x04).length > bytes.length * 0.7;
  };
  if (isMostlyHighBytes(1)) return "utf-16le";
  return isMostlyHighBytes(0) ? "utf-16be" : undefined;
}

/** Windows-1251 hardly ever forms valid UTF-8, so a stray bad byte among good letters is UTF-8. */
function detectNarrow(bytes: Buffer): TextEncoding {
  if (isUtf8(bytes)) return "utf-8";
  let balance = 0;
  for (const [character] of new TextDecoder().decode(bytes, { stream: true }).matchAll(NOT_ASCII)) {
    balance += character === "\ufffd" ? -1 : 1;
  }
  return balance >= 0 ? "utf-8" : "windows-1251";
}

function looksBinary(sample: Buffer): boolean {
  const controls = sample.toString("latin1").match(BINARY_CONTROLS) ?? [];
  return controls.length > sample.length * MAX_CONTROL_SHARE;
}

function decode(bytes: Buffer, encoding: TextEncoding): string {
  if (encoding === "utf-8") return new TextDecoder().decode(bytes);
  // Loaded here, so that a command that meets only UTF-8 starts sooner.
  const iconv: typeof import("iconv-lite") = createRequire(import.meta.url)("iconv-lite");
  return iconv.decode(bytes, encoding);
}
