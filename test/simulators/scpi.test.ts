import { expect, test } from "vitest";
import { connectTo, NO_ERROR, startCounter } from "./client.ts";

test.each([
  "SENS:FREQ:GATE:TIME 0.25",
  ":sense:frequency:gate:time +2.5E-1",
  "FREQ:GATE:TIME\t250 ms\r",
  "FREQ:GATE:SOUR TIME;TIME .25",
  "FREQ:GATE:SOUR TIME;*CLS;TIME 250000US",
  "SAMP:COUN 2;:FREQ:GATE:TIME 0.25s;",
])("%j sets the gate", async (message) => {
  const { write, query } = await startCounter();
  write(message);
  expect(await query("FREQ:GATE:TIME?;:SYST:ERR?")).toBe(`+2.50000000000000E-001;${NO_ERROR}`);
});

test.each([
  ["FREQU:GATE:TIME 1", -113],
  ["NOPE?", -113],
  ["INIT?", -113],
  ["SAMP:COUN 2;FREQ:GATE:TIME 1", -113],
  ["FREQ:GATE:TIME", -109],
  ["FREQ:GATE:TIME 1,2", -108],
  ["*IDN? 1", -108],
  ["FREQ:GATE:TIME 1 Hz", -131],
  ["FREQ:GATE:TIME 1001", -222],
  ['FREQ:GATE:TIME "1;2"', -104],
  ["FREQ::GATE 1", -102],
  ["INP:COUP XY", -224],
  ["INP:IMP 75", -224],
  ["INP3:IMP 50", -114],
])("%j gets no reply and error %i", async (message, code) => {
  const { errorOf } = await startCounter();
  expect(await errorOf(message)).toBe(code);
});

test("MIN, MAX and DEF work in commands and queries", async () => {
  const { query } = await startCounter();
  expect(await query("SAMP:COUN MAX;COUN?;COUN? MIN;COUN default;COUN?")).toBe("+1000000;+1;+1");
});

test("a command error loses the rest of its message, and an execution error does not", async () => {
  const { write, query } = await startCounter();
  write("NOPE;:SAMP:COUN 5");
  expect(await query("SAMP:COUN 0;COUN?")).toBe("+1");
  expect(await query("*ESR?;*ESR?")).toBe(`+${128 + 32 + 16};+0`);
});

test("each connection has its own queue of 20 errors, which *RST keeps", async () => {
  const { simulator, write, query } = await startCounter();
  write(`${"NOPE\n".repeat(25)}*RST`);
  expect(await query("*STB?")).toBe("+4");
  expect(await (await connectTo(simulator.port)).query("SYST:ERR?")).toBe(NO_ERROR);
  const errors = (await query(":SYST:ERR?;".repeat(21))).split(";");
  expect(errors.map((error) => Number.parseInt(error, 10))).toEqual([
    ...Array(19).fill(-113),
    -350,
    0,
  ]);
});

test("summaries reach the status byte only through their masks", async () => {
  const { query } = await startCounter({ reference: { present: false } });
  expect(await query("*CLS;ROSC:SOUR EXT;*OPC;*STB?")).toBe("+0");
  expect(await query("STAT:QUES:ENAB 1024;*ESE 1;*SRE 8;*STB?")).toBe(`+${8 + 32 + 64}`);
});
