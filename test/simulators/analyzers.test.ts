import { expect, it } from "vitest";
import { blockValues } from "../../src/visa/block-values.ts";
import { simulate } from "../support/bench.ts";
import { open } from "../visa/raw-server.ts";

/** Tuned to a carrier of −10 dBm on 100 MHz, and in single-sweep mode. */
async function tuned(model, options) {
  const transmitter = { frequencyHz: 100e6, levelDbm: -10 };
  const simulator = await simulate(model, { transmitter, ...options });
  const analyzer = await open(simulator.address);
  await analyzer.query(":INIT:CONT OFF;:FREQ:CENT 100 MHz;SPAN 10 MHz;:INIT;*WAI;*OPC?");
  const ask = async (query) => Number(await analyzer.query(query));
  return { simulator, analyzer, ask };
}

it.each([
  ["keysight-n9020a", ":FORM REAL,32", 1001, { bits: 32, byteOrder: "big-endian" }],
  [
    "keysight-n9020a",
    ":FORM REAL,64;:FORM:BORD SWAP",
    1001,
    { bits: 64, byteOrder: "little-endian" },
  ],
  ["rs-fsw", ":FORM REAL,32", 1001, { bits: 32, byteOrder: "little-endian" }],
  ["rigol-dsa815", ":FORM:TRAC:DATA REAL,32", 601, { bits: 32, byteOrder: "little-endian" }],
])("%s gives a binary trace after %s", async (model, command, points, format) => {
  const { analyzer } = await tuned(model);
  const levels = blockValues(await analyzer.queryBlock(`${command};:TRAC:DATA? TRACE1`), format);
  expect(levels).toHaveLength(points);
  expect(levels[(points - 1) / 2]).toBeCloseTo(-10, 1);
});

it("an X-Series gives INT,32 in thousandths of a dBm", async () => {
  const { analyzer } = await tuned("keysight-n9020a");
  const block = await analyzer.queryBlock(":FORM INT,32;:TRAC:DATA? TRACE1");
  expect(block.readInt32BE(4 * 500)).toBe(-10_000);
});

it("a DSA815's text trace has the header that its guide shows, and it has no point count", async () => {
  const { analyzer } = await tuned("rigol-dsa815");
  expect(await analyzer.query(":TRAC:DATA? TRACE1")).toMatch(/^#9000009014 -\d\.\d{6}e\+0\d, /);
  await analyzer.write(":SWE:POIN 1001");
  expect(await analyzer.query(":SYST:ERR?")).toMatch(/^-113/);
});

it.each([
  ["rigol-dsa815", ":SENS:BAND:RES", 1000],
  ["siglent-ssa3032x", ":BWID", 3000],
])("%s rounds an RBW of 2 kHz its own way", async (model, header, rbwHz) => {
  const { ask } = await tuned(model);
  expect(await ask(`${header} 2000;${header}?`)).toBe(rbwHz);
});

it("a count is made once a sweep, and not before the first", async () => {
  const { simulator, ask } = await tuned("keysight-n9020a");
  expect(await ask(":CALC:MARK1:MAX;FCO ON;FCO:X?")).toBe(9.91e37);
  expect(await ask(":INIT;*WAI;:CALC:MARK1:FCO:X?")).toBe(100e6);
  simulator.transmitter.offsetHz = 50;
  expect(await ask(":CALC:MARK1:FCO:X?")).toBe(100e6);
  expect(await ask(":INIT;*WAI;:CALC:MARK1:FCO:X?")).toBe(100e6 + 50);
});

it.each([
  ["keysight-n9020a", ":ROSC:SOUR:TYPE", "SENS", ":ROSC:SOUR?", 1024],
  ["rs-fsw", ":ROSC:SOUR", "EAUT", ":ROSC:SOUR:EAUT?", 256],
])(
  "%s shows a missing reference only where it is forced",
  async (model, select, automatic, inUse, bit) => {
    const { analyzer, ask } = await tuned(model, { faults: { referenceAbsent: true } });
    expect(await ask(`${select} ${automatic};:STAT:QUES:FREQ:COND?`)).toBe(0);
    expect(await analyzer.query(inUse)).toBe("INT");
    expect(await ask(`${select} EXT;:STAT:QUES:FREQ:COND?`)).toBe(bit);
  },
);
