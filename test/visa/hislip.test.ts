import { expect, it } from "vitest";
import { fromHex, open, startRawServer } from "./raw-server.ts";

// The server here is written from the protocol's tables, and shares nothing with the simulators'.

const [INITIALIZE, FATAL_ERROR, DATA, DATA_END, ASYNC_CLEAR] = [0, 2, 6, 7, 19];

function frame(type, control, parameter, payload = "") {
  const header = Buffer.from(`HS${"\0".repeat(14)}`);
  header.set([type, control], 2);
  header.writeUInt32BE(parameter, 4);
  header.writeUInt32BE(payload.length, 12);
  return Buffer.concat([header, Buffer.from(payload)]);
}

/** `answers` overrule the usual ones, by message type. Each gives the frames to send. */
async function serve(answers = {}) {
  const received = [];
  const usual = {
    0: () => [frame(1, 0, 0x0100_002a)],
    17: () => [frame(18, 0, 0x7878)],
    15: () => [frame(16, 0, 0, fromHex("00000000 00100000"))],
    19: () => [frame(23, 0, 0)],
    8: () => [frame(9, 0, 0)],
    7: ({ id, text }) => (text.includes("?") ? [frame(DATA_END, 0, id, text)] : []),
  };
  const sizeOf = (bytes) => (bytes.length < 16 ? 0 : 16 + bytes.readUInt32BE(12));
  const { port, sockets } = await startRawServer(sizeOf, (bytes, socket) => {
    const [type, control, id] = [bytes[2], bytes[3], bytes.readUInt32BE(4)];
    const message = { bytes, type, control, id, text: bytes.toString("latin1", 16) };
    received.push(message);
    for (const reply of { ...usual, ...answers }[type]?.(message) ?? []) socket.write(reply);
  });
  const data = () => received.filter(({ type }) => type === DATA || type === DATA_END);
  return { address: `TCPIP::127.0.0.1::hislip0,${port}::INSTR`, received, data, sockets };
}

it("opens and asks with the protocol's own bytes", async () => {
  const { address, received } = await serve();
  await (await open(address)).query("*IDN?");
  expect(received.map(({ bytes }) => bytes)).toEqual(
    [
      "48530000 01007878 00000000 00000007 6869736c 697030",
      "48531100 0000002a 00000000 00000000",
      "48530f00 00000000 00000000 00000008 00000000 00100000",
      "48530700 ffffff00 00000000 00000006 2a49444e 3f0a",
    ].map(fromHex),
  );
});

it("flags a delivered reply once, wraps its ids, and starts them again after a clear", async () => {
  const { address, data } = await serve();
  const resource = await open(address);
  await resource.query("A?");
  await resource.write("B");
  for (let count = 2; count < 130; count += 1) await resource.query("C?");
  await resource.clear();
  await resource.query("D?");
  expect([0, 1, 2, 127, 128, 130].map((at) => [data()[at].id, data()[at].control])).toEqual([
    [0xffff_ff00, 0],
    [0xffff_ff02, 1],
    [0xffff_ff04, 0],
    [0xffff_fffe, 1],
    [0, 1],
    [0xffff_ff00, 0],
  ]);
});

it("keeps each message, with its header, within the server's size", async () => {
  const { address, data } = await serve({
    15: () => [frame(16, 0, 0, fromHex("00000000 00000014"))],
  });
  await (await open(address)).query("ABCDEF?");
  expect(data().map(({ type, text }) => [type, text])).toEqual([
    [DATA, "ABCD"],
    [DATA_END, "EF?\n"],
  ]);
});

it("drops a reply with another id, and joins parts that have none", async () => {
  const { address } = await serve({
    [DATA_END]: ({ id }) => [
      frame(DATA_END, 0, id - 2, "old\n"),
      frame(DATA, 0, 0xffff_ffff, "ne"),
      frame(DATA_END, 0, id, "w\n"),
    ],
  });
  expect(await (await open(address)).query("A?")).toBe("new");
});

it("never joins the start of an old reply to a new one", async () => {
  const { address } = await serve({
    [DATA_END]: ({ id }) => [
      frame(DATA, 0, 0xffff_ffff, "15"),
      frame(DATA_END, 0, id - 2, "6\n"),
      frame(DATA_END, 0, id, "7\n"),
    ],
  });
  await expect((await open(address)).query("A?")).rejects.toMatchObject({ kind: "protocol" });
});

it("works with a server that stays in overlapped mode", async () => {
  let serverId = 0xffff_ff00 - 2;
  const { address } = await serve({
    [INITIALIZE]: () => [frame(1, 1, 0x0100_002a)],
    8: () => [frame(9, 1, 0)],
    [DATA_END]({ text }) {
      if (!text.includes("?")) return [];
      serverId += 2;
      return [frame(DATA_END, 0, serverId, text)];
    },
  });
  const resource = await open(address);
  await resource.write("A");
  expect(await resource.query("B?")).toBe("B?");
});

it("opens a new session if a device clear is not answered", async () => {
  const { address, sockets } = await serve({ [ASYNC_CLEAR]: () => [] });
  const resource = await open(address);
  await resource.clear({ timeoutMs: 2000 });
  expect([await resource.query("A?"), sockets.length]).toEqual(["A?", 4]);
});

it.each([INITIALIZE, 17, 15])(
  "gives up if message %d of the handshake is not answered",
  async (type) => {
    const { address, sockets } = await serve({ [type]: () => [] });
    await expect(open(address, { timeoutMs: 200 })).rejects.toMatchObject({ kind: "unreachable" });
    await expect.poll(() => sockets.every(({ destroyed }) => destroyed)).toBe(true);
  },
);

it("passes on a fatal error's text", async () => {
  const { address } = await serve({ [INITIALIZE]: () => [frame(FATAL_ERROR, 4, 0, "too many")] });
  await expect(open(address)).rejects.toThrow("HiSLIP error 4: too many");
});
