import { expect, test } from "vitest";
import { connectTo, NO_ERROR, READY, startCounter } from "./client.ts";

const numbers = (reply) => reply.split(",").map(Number);

test("it identifies itself as the real model, with the mark as its serial number", async () => {
  const { query } = await startCounter({ options: ["400", "010"] }, "keysight-53220a");
  expect(await query("*IDN?")).toMatch(/^Agilent Technologies,53220A,FREQCHECK-SIM[^,]*,[^,]+$/);
  expect(await query("*OPT?")).toBe("010,0,0,0,400");
});

test("readings are true only when locked to a present reference", async () => {
  const { simulator, query } = await startCounter({
    transmitter: { frequencyHz: 100e6, offsetHz: 12 },
  });
  const free = await query("INP:IMP 50;:READ?");
  expect(free).toMatch(/^\+\d\.\d{14}E\+00\d$/);
  expect(Math.abs(Number(free) - 100_000_012)).toBeGreaterThan(50);
  expect(Number(await query("ROSC:SOUR EXT;:READ?"))).toBeCloseTo(100_000_012, 1);
  simulator.reference.offset = 1e-8;
  expect(Number(await query("READ?"))).toBeCloseTo(100_000_011, 1);
  simulator.reference.present = false;
  expect(Number(await query("READ?"))).toBeCloseTo(Number(free), 1);
});

test("a transmitter with no frequency of its own follows the client", async () => {
  const { query } = await startCounter();
  expect(Number(await query(`${READY};:MEAS:FREQ? 27 MHz,DEF,(@1)`))).toBeCloseTo(27e6, 1);
  expect(Number(await query("MEAS:FREQ? 2.6GHZ,(@3)"))).toBeCloseTo(2.6e9, 0);
  expect(Number(await query("MEAS:FREQ?"))).toBeCloseTo(156.8e6, 1);
});

test.each([
  ["keysight-53230a", "AUTO", 0.1, (1.4 * 20e-12) / (4 * 0.1)],
  ["keysight-53230a", "REC", 0.1, (1.4 * 20e-12) / 0.1],
  ["keysight-53220a", "AUTO", 0.01, (1.4 * 100e-12) / (2 * 0.01)],
])("%s in %s at %d s has the data sheet's noise", async (model, mode, gateS, sigma) => {
  const { query } = await startCounter({}, model);
  const setup = `${READY};:FREQ:MODE ${mode};GATE:TIME ${gateS};:SAMP:COUN 2000`;
  const errors = numbers(await query(`${setup};:READ?`)).map((hz) => hz / 156.8e6 - 1);
  const rms = Math.hypot(...errors) / Math.sqrt(errors.length);
  expect(rms / sigma).toBeGreaterThan(0.9);
  expect(rms / sigma).toBeLessThan(1);
  expect(Math.max(...errors.map(Math.abs)) / sigma).toBeLessThan(2.01);
});

test("CONF and *RST reset only what the manual says", async () => {
  const { query } = await startCounter();
  const state = ":SAMP:COUN?;:FREQ:MODE?;:INP:IMP?;LEV:AUTO?;:ROSC:SOUR?;:SYST:TIM?";
  await query(`${READY};LEV 0.1;:SAMP:COUN 7;:FREQ:MODE REC;:SYST:TIM 2;*OPC?`);
  expect(await query(state)).toBe("+7;REC;+5.00000000E+001;0;EXT;+2.00000000E+000");
  expect(await query(`CONF:FREQ;${state}`)).toBe("+1;REC;+5.00000000E+001;1;EXT;+2.00000000E+000");
  expect(await query(`*RST;${state}`)).toBe("+1;AUTO;+1.00000000E+006;1;EXT;+2.00000000E+000");
});

test.each([
  ["keysight-53230a", "ROSC:EXT:CHEC ONCE", -221],
  ["keysight-53230a", "ROSC:SOUR EXT;EXT:FREQ 5E6;CHEC ONCE", 2009],
  ["keysight-53230a", "ROSC:SOUR EXT;EXT:CHEC ONCE", 0],
  ["keysight-53230a", "FREQ:MODE CONT;:TRIG:COUN 2;:INIT", -221],
  ["keysight-53230a", "FREQ:MODE REC;:CONF:FREQ (@3);:INIT", -221],
  ["keysight-53230a", "CONF:FREQ 433E6,(@1)", -222],
  ["keysight-53230a", "R?", -230],
  ["keysight-53230a", "INIT;*RST;FETC?", -230],
  ["keysight-53230a", "INIT;DATA:REM? 2", -222],
  ["keysight-53230a", "CONF:FREQ (@2);:INIT;INIT", -213],
  ["keysight-53220a", "FREQ:MODE CONT", -224],
  ["keysight-53220a", "FREQ:GATE:TIME 1E-5", -222],
  ["keysight-53210a", "CONF:FREQ 2E9,(@2)", 0],
  ["keysight-53210a", "CONF:FREQ (@3)", -224],
])("%s: %j gives %i", async (model, message, code) => {
  const { errorOf } = await startCounter({}, model);
  expect(await errorOf(message)).toBe(code);
});

test("the microwave input needs its option", async () => {
  const { errorOf } = await startCounter({ options: [] });
  expect(await errorOf("CONF:FREQ (@3)")).toBe(-241);
});

test("a reference lost for a moment shows once, in the latched status", async () => {
  const { query } = await startCounter({ faults: { referenceLostAt: 2 } });
  const status = "STAT:QUES:COND?;EVEN?;EVEN?";
  expect(await query(`${READY};:INIT;*WAI;${status}`)).toBe("+0;+0;+0");
  expect(await query(`INIT;*WAI;${status}`)).toBe("+0;+1024;+0");
});

test("with AUTO on, a missing reference is a silent fallback", async () => {
  const { query } = await startCounter({ faults: { referenceAbsent: true } });
  expect(await query("ROSC:SOUR:AUTO ON;:INIT;ROSC:SOUR?;:STAT:QUES?")).toBe("INT;+0");
  expect(await query("ROSC:SOUR EXT;:STAT:QUES:COND?")).toBe("+1024");
});

test("R? and DATA:REM? remove readings, oldest first, and FETC? does not", async () => {
  const { query } = await startCounter({ faults: { readings: ["1", "22", "333", "4444"] } });
  expect(await query("SAMP:COUN 2;:TRIG:COUN 2;:INIT;FETC?")).toBe("1,22,333,4444");
  expect(await query("R? 2;DATA:REM? 1;:R?")).toBe("#141,22;333;#144444");
});

test("binary readings come in the right block and byte order", async () => {
  const { write, bytes, query } = await startCounter({ faults: { readings: ["2"] } });
  write("FORM REAL,64;:READ?;*IDN?");
  expect(await bytes(11)).toBe("#0\x40\0\0\0\0\0\0\0\n");
  expect(await query("SYST:ERR?")).toMatch(/^-440,/);
  write("FORM:BORD SWAP;:R?");
  expect(await bytes(12)).toBe("#18\0\0\0\0\0\0\0\x40\n");
});

test("the memory drops its oldest reading with no error", async () => {
  const { query } = await startCounter({ faults: { badReading: { at: 3, text: "third" } } });
  const reply = await query("SAMP:COUN 500001;:TRIG:COUN 2;:INIT;*WAI;R? 1;STAT:QUES?;:SYST:ERR?");
  expect(reply).toBe(`#15third;+16384;${NO_ERROR}`);
});

test("in real time, readings come as gates end, and ABORt stops them", async () => {
  const { query } = await startCounter({ timeScale: 1, faults: { readings: ["1"] } });
  expect(await query("FREQ:GATE:TIME 1000;:INIT;R?;STAT:OPER:COND?")).toBe(`#10;+${512 + 16}`);
  expect(await query("ABOR;*OPC?")).toBe("1");
  expect(await query("FREQ:GATE:TIME 1ms;:SAMP:COUN MAX;:INIT;DATA:REM? 3,WAIT")).toBe("1,1,1");
});

test("with no signal it waits, unless a timeout is set", async () => {
  const { simulator, write, line, query } = await startCounter({ transmitter: { keyed: false } });
  expect(await query(`${READY};:INIT;R?`)).toBe("#10");
  write("FETC?");
  expect(await (await connectTo(simulator.port)).query("R?")).toBe("#10");
  simulator.transmitter.keyed = true;
  expect(Number(await line())).toBeCloseTo(156.8e6, 1);
  expect(await query("SYST:TIM 1;:MEAS:FREQ? (@2);:SYST:ERR?")).toBe(
    '+9.91000000000000E+037;+321,"Measurement timeout occurred"',
  );
});

test("an overload opens the relay, and the input miscounts as at 1 MΩ", async () => {
  const { simulator, query } = await startCounter({ transmitter: { levelDbm: 33 } });
  expect(Number(await query(`${READY};:READ?`))).toBeLessThan(120e6);
  expect(await query("INP:PROT:CLE;:INP:PROT?;:STAT:QUES?;:SYST:ERR?")).toMatch(/^1;\+1;\+301,/);
  simulator.transmitter.levelDbm = 0;
  expect(Number(await query("INP:PROT:CLE;:READ?"))).toBeCloseTo(156.8e6, 1);
  expect(Number(await query("INP:IMP 1E6;:READ?"))).toBeLessThan(120e6);
});
