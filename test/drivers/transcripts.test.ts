import { describe, expect, it } from "vitest";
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
  expect(result).toEqual({ state: "unknown", readings: ["0100.000012e+6"], errorsHz: ["20"] });
});

describe("an analyzer counts only after a sweep of its own has ended", () => {
  const registers = (overload) => [
    [":ROSC:SOUR?", "EXT"],
    [":STAT:QUES:FREQ:COND?", "+0"],
    [":STAT:QUES:FREQ?", "+0"],
    [overload, "+0"],
    NO_ERROR,
  ];
  it.each([
    {
      idn: "Agilent Technologies,N9020A,MY52091380,A.13.50_R0010",
      setUp:
        ":INST:SEL SA | :CONF:SAN | :INIT:CONT 0 | :SWE:POIN 2001 | :DET:TRAC1 POS | :FORM ASC | :STAT:QUES:FREQ:PTR 32767 | :ROSC:SOUR:TYPE EXT",
      names: [
        ":DISP:WIND:TRAC:Y:RLEV",
        ":BAND:RES",
        ":INIT:IMM",
        ":TRAC:DATA? TRACE1",
        ":CALC:MARK1:FCO:X?",
      ],
      peak: ":CALC:MARK1:MAX",
      counter: ":CALC:MARK1:FCO ON | :CALC:MARK1:FCO:GAT 0.1",
      look: registers(":STAT:QUES:INT:COND?"),
      rbwsHz: [10_000, 300, 100, 100],
    },
    {
      idn: "Rohde&Schwarz,FSV-7,1307.9002K07/102597,2.30 SP1",
      setUp:
        ":INIT:CONT OFF | :SWE:POIN 2001 | :DET POS | :FREQ:OFFS 0 | :FORM ASC | :ROSC:SOUR EXT",
      names: [
        ":DISP:WIND:TRAC:Y:SCAL:RLEV",
        ":BAND:RES",
        ":INIT",
        ":TRAC? TRACE1",
        ":CALC:MARK1:COUN:FREQ?",
      ],
      peak: ":CALC:MARK1:MAX",
      counter: ":CALC:MARK1:COUN ON | :CALC:MARK1:COUN:RES 0.1",
      look: registers(":STAT:QUES:POW:COND?"),
      rbwsHz: [10_000, 300, 100, 100],
    },
    {
      idn: "Rigol Technologies,DSA815,DSA8A194601374,00.01.18.00.02",
      setUp: ":INIT:CONT OFF | :SENS:DET POS | :FORM:TRAC:DATA ASC",
      names: [
        ":DISP:WIN:TRAC:Y:SCAL:RLEV",
        ":SENS:BAND:RES",
        ":INIT:IMM",
        ":TRAC:DATA? TRACE1",
        ":CALC:MARK:FCO:X?",
      ],
      peak: ":CALC:MARK1:STAT ON | :CALC:MARK1:MAX:MAX",
      counter: ":CALC:MARK:FCO:STAT ON | :CALC:MARK:FCO:RES:AUTO OFF | :CALC:MARK:FCO:RES 1",
      look: [[":SENS:EXTR:STAT?", "1"], NO_ERROR],
      rbwsHz: [30_000, 1000, 1000, 300],
      points: 601,
      wrap: (levels) => `#9000009014 ${levels.join(", ")}`,
    },
    {
      idn: "Siglent Technologies,SSA3032,1234567890,100.01.01.06.01",
      setUp: ":INIT:CONT OFF | :SWE:COUN 1 | :DET:TRAC1 POS | :FREQ:OFFS 0 Hz | :FORM ASCii",
      names: [":DISP:WIND:TRAC:Y:RLEV", ":BWID", ":INIT:IMM", ":TRAC:DATA? 1", ":CALC:MARK:FCO:X?"],
      peak: ":CALC:MARK1:STAT ON | :CALC:MARK1:MAX",
      counter: ":CALC:MARK:FCO ON",
      look: [],
      rbwsHz: [30_000, 1000, 300, 300],
      points: 751,
      wrap: (levels) => `${levels.join()},`,
    },
  ])(
    "$idn",
    async ({ idn, setUp, names, peak, counter, look, rbwsHz, points = 2001, wrap = String }) => {
      const [level, rbw, start, traceQuery, count] = names;
      const levels = Array.from({ length: points }, (_, bin) =>
        bin === (points - 1) / 2 ? "-1.000000e+01" : "-9.000000e+01",
      );
      const sweep = [[start], ["*OPC?", "1"]];
      const views = [4_000_000, 200_000, 100_000, 50_000].flatMap((spanHz, index) => [
        ...(index === 3 ? [[`${level} 5`]] : []),
        ...writes(
          `:FREQ:CENT 100000000 | :FREQ:SPAN ${spanHz} | ${rbw} ${rbwsHz[index]} | :FREQ:CENT 100000000`,
        ),
        [":FREQ:CENT?", "1.0E+08"],
        [":FREQ:SPAN?", `${spanHz}`],
        [`${rbw}?`, `${rbwsHz[index]}`],
        [":SWE:TIME?", "0.05"],
        ...sweep,
        [traceQuery, wrap(levels)],
      ]);
      const canProve = look.length > 2;
      const script = [
        ["*IDN?", idn],
        ...writes(`*RST | *CLS | ${setUp} | ${level} 20`),
        ["*OPC?", "1"],
        ...(canProve ? [[":STAT:QUES:FREQ?", "+2"]] : []),
        ...look,
        ...views,
        ...writes(`${peak} | ${counter}`),
        ...sweep,
        [count, "100000012"],
        [":CALC:MARK1:Y?", "-10.2"],
        ...writes(peak),
        ...look,
      ];
      expect(await measure(script, { method: "marker" })).toMatchObject({
        state: canProve ? "locked" : "unknown",
        readings: ["100000012"],
      });
    },
  );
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
