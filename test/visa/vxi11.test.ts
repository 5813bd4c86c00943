import { setTimeout as delay } from "node:timers/promises";
import { expect, it } from "vitest";
import { fromHex, open, startRawServer } from "./raw-server.ts";

// The server here is written from the protocol's tables, and shares nothing with the simulators'.

const [GET_PORT, CREATE_LINK, WRITE, READ, DESTROY_LINK] = [3, 10, 11, 12, 23];
const [SIZE_REACHED, END] = [1, 4];
const LINK_ID = 7;

const word = (value) => fromHex(value.toString(16).padStart(8, "0"));
const opaque = (text) => [word(text.length), Buffer.from(text), Buffer.alloc(-text.length & 3)];
const never = () => new Promise(() => {});

/** `answers` overrule the usual ones, by procedure. Each connection's calls are served in order. */
async function serve(answers = {}, { fragmentBytes = Infinity } = {}) {
  const served = [];
  const usual = {
    [GET_PORT]: () => [port],
    [CREATE_LINK]: () => [0, LINK_ID, 0, 0xffff_ffff],
    [WRITE]: (args) => [0, args.readUInt32BE(16)],
    [READ]: () => [0, END, "1\n"],
    [DESTROY_LINK]: () => [0],
  };
  const work = new Map();
  const answer = async (call, socket) => {
    const procedure = call.readUInt32BE(24);
    served.push({ procedure, call });
    const results = await { ...usual, ...answers }[procedure](call.subarray(44));
    const fields = [call.readUInt32BE(4), 1, 0, 0, 0, 0, ...results];
    const record = Buffer.concat(
      fields.flatMap((x) => (typeof x === "string" ? opaque(x) : word(x))),
    );
    for (let at = 0; at < record.length; at += fragmentBytes) {
      const part = record.subarray(at, at + fragmentBytes);
      const isLast = at + part.length === record.length;
      socket.write(Buffer.concat([word(part.length + (isLast ? 2 ** 31 : 0)), part]));
    }
  };
  const sizeOf = (bytes) => (bytes.length < 4 ? 0 : 4 + (bytes.readUInt32BE() % 2 ** 31));
  const { port } = await startRawServer(sizeOf, (call, socket) => {
    work.set(
      socket,
      Promise.resolve(work.get(socket)).then(() => answer(call, socket)),
    );
  });
  const destroyed = () =>
    served
      .filter(({ procedure }) => procedure === DESTROY_LINK)
      .map(({ call }) => call.readUInt32BE(44));
  return { address: `TCPIP::127.0.0.1,${port}::inst0::INSTR`, port, served, destroyed };
}

it("asks the portmapper with the protocol's own bytes", async () => {
  const { port, served } = await serve();
  await open("TCPIP::127.0.0.1::INSTR", { portmapperPort: port });
  expect(served[0].call).toEqual(
    fromHex(
      "80000038 00000001 00000000 00000002 000186a0 00000002 00000003 00000000 00000000 00000000 00000000 000607af 00000001 00000006 00000000",
    ),
  );
});

it("asks for less from an instrument that refuses a large read", async () => {
  const read = (args) => (args.readUInt32BE(4) > 1024 ? [5, 0, ""] : [0, END, "1\n"]);
  const { address } = await serve({ [READ]: read });
  expect(await (await open(address)).query("A?")).toBe("1");
});

it.each([
  ["with the last bytes", [[SIZE_REACHED | END, "123\n"]]],
  [
    "alone",
    [
      [SIZE_REACHED, "123\n"],
      [END, ""],
    ],
  ],
])("takes END %s when the read size is reached", async (_, reads) => {
  const { address } = await serve({ [READ]: () => [0, ...reads.shift()] });
  expect(await (await open(address)).query("A?")).toBe("123");
  expect(reads).toEqual([]);
});

it("joins a long reply that comes in fragments of a byte", async () => {
  const trace = "-9.0e+01,".repeat(601);
  const { address } = await serve({ [READ]: () => [0, END, trace] }, { fragmentBytes: 1 });
  expect(await (await open(address)).query("A?")).toBe(trace);
});

it("destroys a link whose read cannot be aborted", async () => {
  const { address, destroyed } = await serve({ [READ]: never });
  const resource = await open(address);
  await expect(resource.query("A?", { timeoutMs: 200 })).rejects.toMatchObject({ kind: "timeout" });
  await resource.close();
  await expect.poll(destroyed).toEqual([LINK_ID]);
});

it("destroys a link that is made after the opening was cancelled", async () => {
  const opening = new AbortController();
  const { address, destroyed } = await serve({
    async [CREATE_LINK]() {
      opening.abort();
      await delay(10);
      return [0, LINK_ID, 0, 1024];
    },
  });
  await expect(open(address, { signal: opening.signal })).rejects.toMatchObject({
    kind: "aborted",
  });
  await expect.poll(destroyed).toEqual([LINK_ID]);
});
