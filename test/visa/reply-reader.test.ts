import fc from "fast-check";
import { expect, test } from "vitest";
import { openResource } from "../../src/visa/open.ts";
import { InstrumentError } from "../../src/visa/resource.ts";
import { LinkError } from "../../src/visa/transport.ts";

/** A link that answers each message with the next list of pieces, and then times out. */
function open(replies, { marksEnd = false, maxReplyBytes = 1000 } = {}) {
  let pieces = [];
  const transport = {
    marksEnd,
    send: async () => void pieces.push(...(replies.shift() ?? [])),
    async receive() {
      if (pieces.length === 0) throw new LinkError("timeout", "silence");
      return { bytes: Buffer.from(pieces.shift(), "latin1"), end: marksEnd && !pieces.length };
    },
    takeUnread: () => Buffer.alloc(0),
    async clear() {
      pieces = [];
    },
    close: async () => {},
  };
  return openResource("fake", { transport: async () => transport, maxReplyBytes });
}

test.each([
  [["+1", ".5\r", "\n"], "+1.5"],
  [["\n"], ""],
  [["\r\n"], ""],
])("reads the line %j", async (pieces, line) => {
  expect(await (await open([pieces])).query("A?")).toBe(line);
});

test.each([
  ["nothing", ["#13a\nb"], []],
  ["LF", ["#13a\nb\n"], []],
  ["CRLF", ["#13a\nb\r\n"], []],
  ["a late LF", ["#13a\nb"], ["\n"]],
  ["a CRLF in two parts", ["#13a\nb\r"], ["\n"]],
  ["LF, with a padded count", ["#6000003a\nb\n"], []],
  ["LF, with a count in brackets", ["#(", "3", ")a\nb\n"], []],
  ["LF, with no count", ["#0a\n", "b\n"], []],
])("reads a block followed by %s", async (_, block, late) => {
  const resource = await open([block, [...late, "next\n"]]);
  expect(String(await resource.queryBlock("A?"))).toBe("a\nb");
  expect(await resource.query("B?")).toBe("next");
});

test("an empty reply after a block is not taken for the block's terminator", async () => {
  const resource = await open([["#10"], ["\n\n"]]);
  expect(await resource.queryBlock("A?")).toHaveLength(0);
  expect(await resource.query("B?")).toBe("");
});

test.each([
  ["+1.5\n", "protocol"],
  ["\n", "protocol"],
  ["#2x1\n", "protocol"],
  ["#12abc\n", "protocol"],
  ["#19abc\n", "timeout"],
  ["#9999999999", "reply-too-large"],
  [`#0${"a".repeat(1001)}`, "reply-too-large"],
])("refuses the block %j", async (reply, kind) => {
  await expect((await open([[reply]])).queryBlock("A?")).rejects.toMatchObject({ kind });
});

test("where the link marks the end, a line feed does not end a reply", async () => {
  const replies = [["a\n", "b\n"], ["#0a\n", "\n"], ["#11a"], ["\n"], ["#15ab"]];
  const resource = await open(replies, { marksEnd: true });
  expect(await resource.query("A?")).toBe("a\nb");
  expect(String(await resource.queryBlock("B?"))).toBe("a\n");
  expect(String(await resource.queryBlock("C?"))).toBe("a");
  expect(await resource.query("D?")).toBe("");
  await expect(resource.queryBlock("E?")).rejects.toMatchObject({ kind: "protocol" });
});

test("any block reads back equal, however it is cut", async () => {
  const property = fc.asyncProperty(
    fc.uint8Array({ maxLength: 200 }),
    fc.constantFrom("", "\n", "\r\n"),
    fc.integer({ min: 1, max: 9 }),
    async (bytes, terminator, size) => {
      const payload = Buffer.from(bytes);
      const count = String(payload.length);
      const wire = `#${count.length}${count}${payload.toString("latin1")}${terminator}`;
      const resource = await open([wire.match(new RegExp(`.{1,${size}}`, "gs")), ["next\n"]]);
      expect(await resource.queryBlock("A?")).toEqual(payload);
      expect(await resource.query("B?")).toBe("next");
    },
  );
  await fc.assert(property, { seed: 1 });
});

test("any bytes give a block or a typed error", async () => {
  const piece = fc.string({ unit: fc.constantFrom(..."##0129()a\r\n"), minLength: 1 });
  const property = fc.asyncProperty(fc.array(piece), fc.boolean(), async (pieces, marksEnd) => {
    const resource = await open([pieces], { marksEnd });
    const outcome = await resource.queryBlock("A?").catch((error) => error);
    expect(Buffer.isBuffer(outcome) || outcome instanceof InstrumentError).toBe(true);
  });
  await fc.assert(property, { seed: 1, numRuns: 500 });
});
