import { describe, expect, it, onTestFinished, vi } from "vitest";
import { BenchSession } from "../../src/measure/bench-session.ts";
import { runProfile } from "../../src/measure/run.ts";
import { parseAddress } from "../../src/visa/address.ts";
import { blockValues } from "../../src/visa/block-values.ts";
import { openResource } from "../../src/visa/open.ts";
import { benchAt, marineProfile, PROTOCOLS, scratchStore, simulate } from "../support/bench.ts";
import { reasonCodes } from "../support/point.ts";

const openSockets = () =>
  process.getActiveResourcesInfo().filter((name) => name === "TCPSocketWrap");

async function connect(protocol, faults = {}, options = {}) {
  const simulator = await simulate("keysight-53230a", { protocol, faults });
  const resource = await openResource(simulator.address, options);
  onTestFinished(() => resource.close());
  await resource.query("*IDN?");
  await resource.write("INP1:IMP 50;:SYST:TIM 1.0E+0");
  return { simulator, resource };
}

describe.each(PROTOCOLS)("over %s", (protocol) => {
  it("a late reply never answers a later query", async () => {
    const { resource } = await connect(protocol, { lateReplyMs: 300, strikes: 1 });
    await expect(resource.query("READ?", { timeoutMs: 50 })).rejects.toMatchObject({
      kind: "timeout",
    });
    expect(Number(await resource.query("INP1:IMP?"))).toBe(50);
    await new Promise((resolve) => setTimeout(resolve, 350));
    expect(Number(await resource.query("SYST:TIM?"))).toBe(1);
  });

  it("a status poll and a stream each get their own replies", async () => {
    const { resource } = await connect(protocol);
    const commands = Array.from({ length: 140 }, (_, index) => (index % 2 ? "READ?" : "INP1:IMP?"));
    const replies = await Promise.all(commands.map((command) => resource.query(command)));
    expect(replies.map((reply) => Number(reply) === 50)).toEqual(
      commands.map((c) => c !== "READ?"),
    );
  });

  it.each(["none", "lf", "crlf", "late-lf"])(
    "reads a block with LF in it, then %s",
    async (blockTrailer) => {
      // As a double, this reading is 41 0a 0a 0a 00 00 00 00.
      const faults = { blockTrailer, pieceBytes: 3, readings: ["213313.25"] };
      const { resource } = await connect(protocol, faults);
      await resource.query("FORM:DATA REAL,64;:INIT;*OPC?");
      expect((await resource.queryBlock("R?")).toString("hex")).toBe("410a0a0a00000000");
      expect(Number(await resource.query("INP1:IMP?"))).toBe(50);
    },
  );

  it.each([
    ["NORM", "big-endian"],
    ["SWAP", "little-endian"],
  ])("reads an indefinite block in %s order", async (order, byteOrder) => {
    const { resource } = await connect(protocol, { readings: ["213313.25"] });
    const block = await resource.queryBlock(`FORM:DATA REAL,64;BORD ${order};:READ?`);
    expect(blockValues(block, { bits: 64, byteOrder })).toEqual([213313.25]);
  });

  it("refuses an endless reply", async () => {
    const { resource } = await connect(
      protocol,
      { endlessReply: true },
      { maxReplyBytes: 100_000 },
    );
    await expect(resource.query("READ?")).rejects.toMatchObject({ kind: "reply-too-large" });
  });

  it.each([
    { terminatorOnly: true },
    { noReply: true },
    { dropConnection: true },
    { powerCycle: true },
    { decimalComma: true },
    { endlessErrors: true },
    { endlessReply: true },
    { lateReplyMs: 5000 },
    { oneConnection: "held", noReply: true },
  ])("a run with %j is on record, inconclusive, and leaks nothing", async (faults) => {
    const simulator = await simulate("keysight-53230a", { protocol, faults });
    const bench = benchAt(simulator.address, { meter: { timeout: "500 ms" } });
    const run = await runProfile({ store: scratchStore(), profile: marineProfile(), bench });
    expect(reasonCodes(run.points[0])).toContain("instrument-fault");
    await vi.waitFor(() => expect(openSockets()).toEqual([]));
    expect(simulator.openLinks?.() ?? 0).toBe(0);
  });

  it("a run with replies of a byte at a time passes", async () => {
    const { address } = await simulate("keysight-53230a", { protocol, faults: { pieceBytes: 1 } });
    const profile = marineProfile({ measurement: { readings: "2" } });
    const run = await runProfile({ store: scratchStore(), profile, bench: benchAt(address) });
    expect(run.verdict).toBe("pass");
  });

  it("an analyzer's unfinished sweep never gives the previous unit's reading", async () => {
    const transmitter = { frequencyHz: 156.8e6 };
    const simulator = await simulate("rs-fsw", { protocol, transmitter, timeScale: 0.3 });
    const bench = benchAt(simulator.address, { role: "analyzer" });
    const profile = marineProfile({ measurement: { readings: "1" } });
    for (const offsetHz of [100, 1700]) {
      simulator.transmitter.offsetHz = offsetHz;
      const { points } = await runProfile({ store: scratchStore(), profile, bench });
      expect(Number(points[0].meanDeviationHz)).toBe(offsetHz);
    }
  });

  it("says so when nobody is there", async () => {
    const simulator = await simulate("keysight-53230a", { protocol });
    await simulator.close();
    // A pseudo-terminal's name is soon reused.
    const address = simulator.address.replace(/\/dev\/[\w/]+/, "/dev/null/gone");
    await expect(openResource(address)).rejects.toMatchObject({ kind: "unreachable" });
  });
});

// On a pseudo-terminal a drop is final, like an adapter that is unplugged.
describe.each(["socket", "vxi11", "hislip", "prologix"])(
  "a link over %s that drops",
  (protocol) => {
    it("stays lost until it is cleared", async () => {
      const { simulator, resource } = await connect(protocol);
      simulator.dropConnections();
      for (const _attempt of [1, 2])
        await expect(resource.query("*OPC?")).rejects.toMatchObject({ kind: "disconnected" });
      await resource.clear();
      expect(await resource.query("*OPC?")).toBe("1");
    });

    it("while idle, with the settings lost, is set up again for the next run", async () => {
      const simulator = await simulate("keysight-53230a", {
        protocol,
        transmitter: { offsetHz: 1500 },
      });
      const bench = new BenchSession(benchAt(simulator.address));
      onTestFinished(() => bench.close());
      const test = () => runProfile({ store: scratchStore(), profile: marineProfile(), bench });
      await test();
      simulator.powerCycle();
      // On its own timebase it would read 141 Hz less.
      expect(Math.round((await test()).points[0].meanDeviationHz / 50)).toBe(1500 / 50);
    });
  },
);

describe("VXI-11", () => {
  it("ends a reply whose END falls on a multiple of the read size", async () => {
    const { resource } = await connect("vxi11", { transferBytes: 1 });
    expect(Number(await resource.query("INP1:IMP?"))).toBe(50);
  });

  it("destroys its link after an abort in mid-read", async () => {
    const { simulator, resource } = await connect("vxi11", { noReply: true });
    const options = { signal: AbortSignal.timeout(50), timeoutMs: 600_000 };
    await expect(resource.query("READ?", options)).rejects.toMatchObject({ kind: "aborted" });
    await resource.close();
    expect(simulator.openLinks()).toBe(0);
  });

  it("finds a gateway's device through the portmapper", async () => {
    const spare = await simulate("keysight-53230a");
    await spare.close();
    await simulate("keysight-53230a", { protocol: "vxi11", portmapperPort: spare.port });
    const options = { portmapperPort: spare.port };
    const resource = await openResource("TCPIP::127.0.0.1::gpib0,3::INSTR", options);
    expect(await resource.query("*IDN?")).toContain("53230A");
    await resource.close();
    await expect(openResource("TCPIP::127.0.0.1::nope", options)).rejects.toThrow("no such device");
  });
});

it("gives up on a HiSLIP server that is silent in the handshake", async () => {
  const faults = { silentHandshake: true };
  const { address } = await simulate("keysight-53230a", { protocol: "hislip", faults });
  await expect(openResource(address, { timeoutMs: 100 })).rejects.toMatchObject({
    kind: "unreachable",
  });
  await vi.waitFor(() => expect(openSockets()).toEqual([]));
});

it("waits through a Prologix adapter for a reply that outlasts its read", async () => {
  const { resource } = await connect("prologix", { lateReplyMs: 1600 });
  expect(Number(await resource.query("READ?"))).toBeGreaterThan(1e8);
});

it("two sessions on one Prologix adapter share its only connection", async () => {
  const { simulator, resource } = await connect("prologix", { oneConnection: true });
  const neighbour = await openResource(simulator.address.replace("::3::", "::4::"));
  await neighbour.write("INP1:IMP 1E6");
  await neighbour.close();
  expect(Number(await resource.query("INP1:IMP?"))).toBe(50);
});

it.each([
  ["TCPIP0::lab::INSTR", { kind: "vxi11", host: "lab", device: "inst0" }],
  [
    "tcpip::[::1],1024::gpib0,3::instr",
    { kind: "vxi11", host: "::1", port: 1024, device: "gpib0,3" },
  ],
  ["TCPIP::lab::hislip0,4881::INSTR", { kind: "hislip", port: 4881, device: "hislip0" }],
  ["ASRL/dev/ttyUSB0::INSTR", { kind: "serial", path: "/dev/ttyUSB0" }],
  ["PRLGX-TCPIP::lab::3::INSTR", { gpibAddress: 3, adapter: { host: "lab", port: 1234 } }],
  ["PRLGX-ASRL::COM4::10::INSTR", { gpibAddress: 10, adapter: { path: "COM4" } }],
])("reads the address %s", (text, address) => expect(parseAddress(text)).toMatchObject(address));

it("refuses a serial port numbered 0", () => {
  expect(() => parseAddress("ASRL0::INSTR")).toThrow("count from ASRL1");
});
