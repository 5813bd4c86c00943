import fc from "fast-check";
import { expect, it } from "vitest";
import { openResource } from "../../src/visa/open.ts";
import { InstrumentError } from "../../src/visa/resource.ts";
import { LinkError } from "../../src/visa/transport.ts";

/** A link that gives these bytes, in pieces of this size, and then times out. */
function replying(bytes, pieceBytes) {
  let rest = Buffer.from(bytes);
  const done = async () => {};
  const receive = async () => {
    if (rest.length === 0) throw new LinkError("timeout", "no more");
    const piece = rest.subarray(0, pieceBytes);
    rest = rest.subarray(pieceBytes);
    return { bytes: piece, end: false };
  };
  const link = {
    marksEnd: false,
    send: done,
    clear: done,
    close: done,
    receive,
    takeUnread: () => Buffer.alloc(0),
  };
  return openResource("test", { transport: async () => link });
}

const pieces = fc.integer({ min: 1, max: 9 });
const SEEDED = { seed: 1713, numRuns: 300 };

it("any reply gives a block or an instrument error", () => {
  const replies = fc.string({ unit: fc.constantFrom(..."##0123()\r\nx"), maxLength: 20 });
  const property = fc.asyncProperty(replies, pieces, async (reply, size) =>
    (await replying(reply, size))
      .queryBlock("R?")
      .then(Buffer.isBuffer, (error) => error instanceof InstrumentError),
  );
  return fc.assert(property, SEEDED);
});

it("any block reads back equal, however it is cut", () => {
  const property = fc.asyncProperty(fc.uint8Array(), pieces, async (payload, size) => {
    const header = `#3${String(payload.length).padStart(3, "0")}`;
    const resource = await replying([...Buffer.from(header), ...payload, 10], size);
    expect([...(await resource.queryBlock("R?"))]).toEqual([...payload]);
  });
  return fc.assert(property, SEEDED);
});
