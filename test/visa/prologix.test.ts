import { expect, it } from "vitest";
import { startLineServer } from "../support/line-server.ts";
import { open } from "./raw-server.ts";

// The adapter here is written from its manual's table, and shares nothing with the simulators'.

const VERSION = "Prologix GPIB-ETHERNET Controller version 01.06.06.00\r\n";

/** `answer(line, gpibAddress)` gives what to send, or nothing for the usual. */
async function serve(answer) {
  let gpibAddress = 0;
  const server = await startLineServer((line, socket) => {
    gpibAddress = Number(/^\+\+addr (\d+)$/.exec(line)?.[1] ?? gpibAddress);
    socket.write(answer(line, gpibAddress) ?? (line === "++ver" ? VERSION : ""));
  });
  const port = server.address.split("::")[2];
  return { ...server, at: (gpib) => open(`PRLGX-TCPIP::127.0.0.1::${port}::${gpib}::INSTR`) };
}

/** Answers a command with each of these in turn, and then as usual. */
const inTurn = (script) => (line) => script[line]?.shift();

it("sets the adapter up without wearing its memory, and escapes a plus", async () => {
  const { at, lines } = await serve(inTurn({ "++read eoi": ["1\n"] }));
  await (await at(3)).query("FREQ 1.0E+6;*OPC?");
  expect(lines.filter((line) => line !== "++ver")).toEqual([
    "++savecfg 0",
    "++mode 1",
    "++auto 0",
    "++read_tmo_ms 1000",
    "++eos 3",
    "++eoi 1",
    "++eot_enable 0",
    "++addr 3",
    "FREQ 1.0E\x1b+6;*OPC?",
    "++read eoi",
  ]);
});

it("does not take an earlier user's reading for the adapter's version", async () => {
  const { at } = await serve(inTurn({ "++savecfg 0": ["+1.5E+8\n+1.5"], "++read eoi": ["new\n"] }));
  const resource = await at(3);
  await resource.clear();
  expect(await resource.query("A?")).toBe("new");
});

it.each([
  ["is too busy to be polled", []],
  ["never sets 'message available'", Array(100).fill("0\r\n")],
  ["sets it", ["0\r\n", "16\r\n"]],
])("reads again from a slow instrument that %s", async (_, polls) => {
  const { at } = await serve(inTurn({ "++read eoi": ["", "42\n"], "++spoll": polls }));
  expect(await (await at(3)).query("A?", { timeoutMs: 20_000 })).toBe("42");
});

it("does not take a late status byte for the reply", async () => {
  const versions = [VERSION, VERSION, VERSION, `16\r\n${VERSION}`];
  const { at } = await serve(inTurn({ "++read eoi": ["", "42\n"], "++ver": versions }));
  expect(await (await at(3)).query("A?", { timeoutMs: 20_000 })).toBe("42");
});

it("does not take the answer to a clear that was given up for a reply", async () => {
  const stop = new AbortController();
  const script = inTurn({ "++ver": [VERSION, VERSION, "", VERSION], "++read eoi": ["42\n"] });
  const { at, sockets, lines } = await serve((line) => {
    if (line === "++clr") stop.abort();
    return script(line);
  });
  const resource = await at(3);
  await expect(resource.clear({ signal: stop.signal })).rejects.toMatchObject({ kind: "aborted" });
  const reply = resource.query("A?", { timeoutMs: 20_000 });
  await expect.poll(() => lines.filter((line) => line === "++ver").length).toBe(4);
  expect(lines).not.toContain("A?");
  sockets[0].write(VERSION);
  expect(await reply).toBe("42");
});

it("lets a neighbour use the bus during a long gate", async () => {
  const { at, lines } = await serve((line, gpibAddress) => {
    if (line === "++spoll") return "0\r\n";
    return line === "++read eoi" && gpibAddress === 4 ? "LOCK\n" : undefined;
  });
  const [counter, standard] = [await at(3), await at(4)];
  const reading = counter.query("READ?", { timeoutMs: 600_000 }).catch(({ kind }) => kind);
  await expect.poll(() => lines).toContain("++read eoi");
  expect(await standard.query("STATE?")).toBe("LOCK");
  await counter.close();
  expect(await reading).toBe("disconnected");
});

it("keeps for each instrument what was on its way when the bus changed hands", async () => {
  const reads = { 3: ["+1.56", "00E+8\n"], 4: ["LOCK\n"] };
  const versions = [VERSION, VERSION, `8${VERSION}`];
  const { at, lines } = await serve((line, gpibAddress) => {
    if (line === "++ver") return versions.shift();
    return line === "++read eoi" ? reads[gpibAddress].shift() : undefined;
  });
  const [counter, standard] = [await at(3), await at(4)];
  const reading = counter.query("READ?", { timeoutMs: 20_000 });
  await expect.poll(() => lines).toContain("++read eoi");
  expect(await Promise.all([standard.query("STATE?"), reading])).toEqual(["LOCK", "+1.56800E+8"]);
});
