import { describe, expect, it } from "vitest";
import { formatResults } from "../../simulators/counter/pendulum/formats.ts";
import { NO_ERROR, startCounter } from "./client.ts";

const start = (model, options) =>
  startCounter({ transmitter: { offsetHz: 700 }, ...options }, model);
const offsetOf = (reply) => Math.round(Number(reply) - 156.8e6);

describe("an HP 53132A", () => {
  const READY = "*RST;:INP1:IMP 50;:ROSC:SOUR EXT";

  it("turns to four digits after :MEAS?, unless it is given a resolution", async () => {
    const { query } = await start("hp-53132a");
    expect(await query(`${READY};:MEAS:FREQ?;:FREQ:ARM:STOP:SOUR?`)).toBe(
      "+1.56800000000000E+008;DIG",
    );
    expect(offsetOf(await query(":MEAS:FREQ? 156.8 MHZ,1,(@1)"))).toBe(700);
  });

  it("falls back to its own timebase in silence, which *RST allows again", async () => {
    const { query, simulator, errorOf } = await start("hp-53132a");
    simulator.reference.present = false;
    expect(await errorOf(":ROSC:EXT:CHEC ONCE")).toBe(-221);
    expect(await errorOf(":ROSC:SOUR EXT;EXT:CHEC ONCE")).toBe(2009);
    expect(await query(":ROSC:EXT:CHEC?")).toBe("OFF");
    const status = ":ROSC:SOUR?;EXT:FREQ?;:STAT:OPER:COND?";
    expect(await query(`*RST;${status}`)).toBe("INT;+9.91000E+037;+512");
    // 0.9 ppm of 156.8 MHz is 141 Hz.
    expect(offsetOf(await query(":INP1:IMP 50;:READ:FREQ?"))).toBe(559);
    expect(await query(":SYST:ERR?")).toBe(NO_ERROR);
  });

  it.each([
    [":ROSC:SOUR:AUTO ON", 2010],
    [":ROSC:SOUR EXT", 2009],
    [":ROSC:SOUR EXT;EXT:CHEC ONCE", 0],
  ])("after %s, a dropout in a reading gives error %d", async (commands, code) => {
    const { errorOf } = await start("hp-53132a", { faults: { referenceLostAt: 1 } });
    expect(await errorOf(`*RST;${commands};:INIT;*WAI`)).toBe(code);
  });

  it.each([
    [":INIT", -213],
    ['*RST;:FUNC "FREQ 3"', -241],
    [":CALC3:DATA?", -221],
  ])("answers %s with error %d", async (message, code) => {
    expect(await (await start("hp-53132a", { options: ["0"] })).errorOf(message)).toBe(code);
  });

  it("clips a gate and applies it, and has no result after *RST", async () => {
    const { query, errorOf } = await start("hp-53132a");
    expect(await errorOf(":FREQ:ARM:STOP:TIM 5000")).toBe(-222);
    expect(Number(await query(":FREQ:ARM:STOP:TIM?"))).toBe(1000);
    expect(await query("*RST;:FETC?;:SYST:ERR?")).toMatch(/^\+9\.910*E\+037;-230/);
  });

  it("gives statistics, and a binary reading", async () => {
    const readings = ["10", "12", "17"];
    const { query, write, bytes } = await start("hp-53132a", { faults: { readings } });
    await query(`${READY};:CALC3:AVER:COUN 3;:CALC3:AVER ON;:TRIG:COUN:AUTO ON;:INIT;*OPC?`);
    const statistic = async (type) => Number(await query(`:CALC3:AVER:TYPE ${type};:CALC3:DATA?`));
    expect([await statistic("MEAN"), await statistic("MIN")]).toEqual([13, 10]);
    expect(await statistic("SDEV")).toBeCloseTo(Math.sqrt(13));
    write(":FORM REAL;:FETC?");
    expect(await bytes(12)).toBe("#18\x40\x31\0\0\0\0\0\0\n");
  });

  it("reports options 012 and 050 as 010 and 030", async () => {
    const { query } = await start("hp-53132a", { options: ["012", "050"] });
    expect(await query("*OPT?")).toBe("010,030");
  });
});

describe("a Pendulum counter", () => {
  it.each([
    ["REAL", "233138411e847ffffd74ad2c2331384087e2a3d70a3d71"],
    ["PACK", "23323136411e847ffffd74ad0002b72772242400"],
  ])("writes the handbook's example in %s", (format, hex) => {
    const settings = { format, byteOrder: "NORM", hasTimeStamps: true };
    const bytes = formatResults([{ reading: 499_999.999_990_294_5, timeS: 764.33 }], settings);
    expect(bytes.toString("hex")).toBe(hex);
  });

  it("forgets the reference at :CONF, and says AUTO whether it is locked or not", async () => {
    const { query, simulator } = await start("pendulum-cnt91");
    const reading = ":ROSC:SOUR EXT;:CONF:FREQ (@1);:ACQ:APER 1;:ROSC:SOUR?;:READ?";
    const test = async () => (await query(reading)).replace(/\+.*/, offsetOf);
    expect(await test()).toBe("AUTO;700");
    simulator.reference.present = false;
    expect(await test()).toBe("AUTO;559");
  });

  it("wraps round to the first result of an array", async () => {
    const { query } = await start("pendulum-cnt91", { faults: { readings: ["1", "2", "3"] } });
    await query(":CONF:ARR:FREQ 3,(@1);:INIT;*OPC?");
    expect(await query(":FETC:ARR? 2;ARR? 2;ARR? -2")).toBe("1,2;3,1;2,3");
    expect(await query(":MEAS:ARR:FREQ:BTB? (2),(@1)")).toBe("1,2");
  });

  it("is gap-free only as a CNT-91", async () => {
    const { errorOf } = await start("pendulum-cnt90");
    expect(await errorOf(":MEAS:ARR:FREQ:BTB? (2),(@1)")).toBe(-113);
  });

  it("times out with a bare line feed, or with 9.91E37 when it is compatible", async () => {
    const { query } = await start("pendulum-cnt91", { faults: { noSignal: true } });
    expect(await query(":SYST:TOUT ON;:READ?")).toBe("");
    expect(await query(":STAT:QUES?;:SYST:LANG COMP;:READ?")).toBe("+1024;+9.91E+37");
    expect(await query(":MEAS:VOLT:MAX? (@1)")).toBe("-4E-03");
  });
});

describe("a TF930", () => {
  it("reports a syntax error once", async () => {
    const { query } = await start("tti-tf930");
    expect([await query("f3;FC;S?"), await query("S?")]).toEqual(["71\r", "50\r"]);
  });

  it("streams until the next command", async () => {
    const { query, line, write } = await start("tti-tf930", { referenceInput: 0 });
    expect(await query("N?")).toBe("0000000000.e+0  \r");
    for (const reading of [await query("F3;M3;E?"), await line()]) {
      expect(reading).toMatch(/^156\.800(699|700)\de\+6Hz\r$/);
    }
    write("I?");
    while ((await line()) !== "TF930\r");
    expect(await query("S?")).toBe("50\r");
  });
});

it("a Z3801A shows a queued error in its prompt", async () => {
  const { write, bytes } = await start("hp-z3801a", { faults: { standardState: "holdover" } });
  for (const [command, answer] of [
    [":SYNC:TINT?", "E-230> "],
    ["sync:state?", "WAIT\r\nE-230> "],
    ["*CLS", "scpi > "],
  ]) {
    const expected = `${command}\r\n${answer}`;
    write(command);
    expect(await bytes(expected.length)).toBe(expected);
  }
});

it("an FS740 in holdover has no satellites, and ends its replies with CR LF", async () => {
  const { query } = await start("srs-fs740", { faults: { standardState: "holdover" } });
  expect(await query("TBAS?;:TBAS:LOCK?;:STAT:GPS:COND?")).toBe("NGPS;0;4104\r");
});
