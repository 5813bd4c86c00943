import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { decodeText, detectEncoding } from "../../src/common/decode-text.ts";

const TEXT = "Частота: 156,8 МГц\r\n";
const utf16 = (text) => Buffer.from(text, "utf16le");

test.each([
  ["utf-8", Buffer.from(TEXT)],
  ["utf-8", Buffer.from(`\ufeff${TEXT}`)],
  ["utf-16le", utf16(TEXT)],
  ["utf-16le", utf16(`\ufeff${TEXT}`)],
  ["utf-16be", utf16(TEXT).swap16()],
  ["utf-16be", utf16(`\ufeff${TEXT}`).swap16()],
  ["windows-1251", Buffer.from("d7e0f1f2eef2e03a203135362c3820ccc3f60d0a", "hex")],
])("reads %s (%#)", (encoding, bytes) => {
  expect(decodeText(bytes)).toEqual({ text: TEXT, encoding });
});

test("a head that ends inside a character is still UTF-8", () => {
  expect(detectEncoding(Buffer.from("МГц").subarray(0, 5))).toBe("utf-8");
});

test("one stray byte does not turn UTF-8 into Windows-1251", () => {
  const bytes = Buffer.concat([Buffer.from([0xe9]), Buffer.from(TEXT)]);
  expect(decodeText(bytes).text).toBe(`\ufffd${TEXT}`);
});

test("finds Windows-1251 that starts far into the file", () => {
  const bytes = Buffer.concat([Buffer.alloc(100_000, "1\n"), Buffer.from([0xc3, 0xf6])]);
  expect(decodeText(bytes).text.slice(-2)).toBe("Гц");
});

test.each([gzipSync(TEXT), Buffer.alloc(512), Buffer.from("SQLite format 3\0\x10\0\x01\x01")])(
  "refuses binary data (%#)",
  (bytes) => {
    expect(() => decodeText(bytes)).toThrow(/binary data/);
  },
);
