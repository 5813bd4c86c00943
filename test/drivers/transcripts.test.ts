import { expect, it } from "vitest";
import { connectMeter } from "../../drivers/registry.ts";
import { connectStandard, STANDARD_DRIVERS } from "../../drivers/standards.ts";
import { Decimal } from "../../src/quantity/decimal.ts";
import { scriptedContext } from "../support/scripted-resource.ts";

const { signal } = new AbortController();
const writes = (text) => text.split(" | ").map((command) => [command.trim()]);
const NO_ERROR = ["SYST:ERR?", '+0,"No error"'];

/** One reading at 100 MHz. The script must be used up exactly. */
async function measure(script, { method = "counter", gateS = "1" } = {}) {
  const { context, expectFinished } = scriptedContext(script);
  const meter = await connectMeter(
    context,
    method === "counter" ? "counter" : "analyzer",
    {},
    signal,
  );
  const [frequencyHz, referenceHz] = [new Decimal("1e8"), new Decimal("1e7")];
  const request = {
    method,
    frequencyHz,
    referenceHz,
    limitHz: null,
    allowedErrorHz: null,
    readings: 1,
  };
  const measurement = meter.plan({ ...request, gateS: new Decimal(gateS) });
  const { state } = await measurement.prepare(signal);
  const readings = [];
  for await (const { batch } of measurement.acquire(signal))
    readings.push(...(batch?.hz ?? batch?.texts ?? []));
  expectFinished();
  return { state, readings, errorsHz: measurement.errorTerms.map(({ hz }) => hz) };
}

it("HP 53132A", async () => {
  const look = [[":STAT:OPER:COND?", "+0"], [":ROSC:EXT:FREQ?", "+1.00000E+007"], NO_ERROR];
  const result = await measure([
    ["*IDN?", "HEWLETT-PACKARD,53132A,0,4613"],
    ["*OPT?", "001,0"],
    ...writes('*RST | *CLS | :INP1:IMP 50 | :FUNC "FREQ 1" | :FREQ:ARM:STAR:SOUR IMM'),
    ...writes(":FREQ:ARM:STOP:SOUR TIM | :FREQ:ARM:STOP:TIM 1 | :INIT:CONT OFF | :FORM ASC"),
    ...writes(":ROSC:SOUR EXT | :ROSC:EXT:CHEC ONCE | :ROSC:EXT:CHEC ON"),
    ...look,
    [":READ:FREQ?", "+1.00000001234E+008"],
    ...look,
  ]);
  // TE = 23.9 ps; 3 × (4 × √(225² + 2 × 23.9²) ps ÷ √200,000 + 3 ps) = 15.1 ps. Systematic: 100 ps.
  expect(result).toEqual({
    state: "locked",
    readings: ["+1.00000001234E+008"],
    errorsHz: ["0.00152", "0.01"],
  });
});

it("Pendulum CNT-90", async () => {
  const look = [
    [":ROSC:SOUR?", "EXT"],
    [":STAT:QUES?", "0"],
    ["SYST:ERR?", '0, "No error"'],
  ];
  const script = [
    ["*IDN?", "PENDULUM, CNT-90, 938636, V1.14 28 Jun 2006"],
    [":SYST:LANG?", "COMPATIBLE"],
    [":SYST:LANG NAT"],
    [":SYST:LANG?", "NATIVE"],
    ...writes("*RST | *CLS | :CONF:FREQ (@1) | :ACQ:APER 0.1 | :ROSC:SOUR EXT | :FORM ASC"),
    ...writes(":FORM:TINF OFF | :INIT:CONT OFF | :SYST:TOUT:TIME 1.1 | :SYST:TOUT ON"),
    NO_ERROR,
    [":INP1:IMP 50"],
    NO_ERROR,
    ...look,
    [":READ?", "+9.9999999999E+07"],
    ...look,
  ];
  // 3 × √(100² + 2 × 23.9²) ps = 316.6 ps. Systematic: 200 ps.
  expect(await measure(script, { gateS: "0.1" })).toEqual({
    state: "unknown",
    readings: ["+9.9999999999E+07"],
    errorsHz: ["0.317", "0.2"],
  });
});

it("Aim-TTi TF930", async () => {
  const status = ["S?", "50"];
  const result = await measure([
    ["*IDN?", "Thurlby-Thandar, TF930, 0, 1.20"],
    ...writes("FO | TC"),
    status,
    ...writes("F2 | AC | Z5 | A1 | M2"),
    status,
    status,
    ["R"],
    ["N?", "0100.000012e+6Hz"],
    status,
  ]);
  expect(result).toEqual({ state: "locked", readings: ["0100.000012e+6"], errorsHz: ["20"] });
});

it.each([
  [
    "srs-prs10",
    "locked",
    [
      [""],
      ["ID?", "PRS10_3.24_SN_19957"],
      ["ST?", "0,0,0,1,2,128"],
      ["LO?", "1"],
      ["PL?", "1"],
      ["ST?", "0,0,0,0,4,0"],
    ],
  ],
  [
    "srs-fs740",
    "unlocked",
    [
      ["*IDN?", "SRS,FS740,1,1"],
      ["TBAS:STAT?", "LOCK"],
      ["STAT:QUES:COND?", "32"],
    ],
  ],
  [
    "hp-z3801a",
    "unlocked",
    [
      ["*IDN?", "HEWLETT-PACKARD,Z3801A,3542A05653,3543-A"],
      [":SYNC:STAT?", "LOCK"],
      [":SYNC:FFOM?", "+2"],
      [":SYNC:HOLD:DUR?", "+1.52000E+002,1"],
    ],
  ],
])("%s is %s", async (name, state, script) => {
  const { context, expectFinished } = scriptedContext(script);
  const standard = await connectStandard(
    STANDARD_DRIVERS.find((driver) => driver.name === name),
    context,
    signal,
  );
  expect((await standard.status(signal, { afresh: true })).state).toBe(state);
  expectFinished();
});
