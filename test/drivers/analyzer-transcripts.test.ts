import { describe, expect, it } from "vitest";
import { connectMeter } from "../../drivers/registry.ts";
import { systemClock } from "../../src/common/clock.ts";
import { Decimal } from "../../src/quantity/decimal.ts";
import { openResource } from "../../src/visa/open.ts";
import { startLineServer } from "../support/line-server.ts";
import { scriptedContext } from "../support/scripted-resource.ts";

const { signal } = new AbortController();
const writes = (text) => text.split(" | ").map((command) => [command]);
const DONE = ["*OPC?", "1"];
const NO_ERROR = ["SYST:ERR?", '+0,"No error"'];

const registers = (overloadQuery, { live = "+0", overload = "+0", source = "EXT" } = {}) => [
  [":ROSC:SOUR?", source],
  [":STAT:QUES:FREQ:COND?", live],
  [":STAT:QUES:FREQ?", "+0"],
  [overloadQuery, overload],
];
const selecting = (command) => [
  [command],
  DONE,
  [":STAT:QUES:FREQ:COND?", "+2"],
  [":STAT:QUES:FREQ:COND?", "+0"],
  [":STAT:QUES:FREQ?", "+2"],
];

// Spans of 16 % of 100 MHz, a twentieth of that, again, and the 6 kHz in which it counts.
const SPANS_HZ = [16_000_000, 800_000, 40_000, 6000];

const KEYSIGHT = {
  idn: "Agilent Technologies,N9020A,MY52091380,A.13.50_R0010",
  setUp: [
    ...writes(":INST:SEL SA | *RST | :FREQ:OFFS 0 | :ROSC:EXT:FREQ 10000000"),
    DONE,
    ...writes("*CLS | :CONF:SAN | :INIT:CONT 0 | :SWE:POIN 1001 | :DET:TRAC1 POS | :FORM ASC"),
    ...writes(":STAT:QUES:FREQ:PTR 32767 | :DISP:WIND:TRAC:Y:RLEV 20"),
    DONE,
    ...selecting(":ROSC:SOUR:TYPE EXT"),
  ],
  look: registers(":STAT:QUES:INT:COND?"),
  errors: [NO_ERROR],
  headers: [":FREQ:CENT", ":FREQ:SPAN", ":BAND:RES", ":SWE:TIME"],
  rbwsHz: [100_000, 3000, 100, 100],
  level: ":DISP:WIND:TRAC:Y:RLEV 1",
  sweep: [[":INIT:IMM;*OPC?", "1"]],
  points: 1001,
  trace: (levels) => [":TRAC:DATA? TRACE1", levels.join()],
  toPeak: ":CALC:MARK1:MAX",
  counterOn: ":CALC:MARK1:FCO ON | :CALC:MARK1:FCO:GAT 0.1",
  count: ":CALC:MARK1:FCO:X?",
};

const ROHDE_SCHWARZ = {
  ...KEYSIGHT,
  idn: "Rohde&Schwarz,FSV-7,1307.9002K07/102597,2.30 SP1",
  setUp: [
    ["*RST"],
    DONE,
    ...writes("*CLS | :INIT:CONT OFF | :SWE:POIN 1001 | :DET POS | :FREQ:OFFS 0 | :FORM ASC"),
    [":DISP:WIND:TRAC:Y:SCAL:RLEV 20"],
    DONE,
    ...selecting(":ROSC:SOUR EXT"),
  ],
  look: registers(":STAT:QUES:POW:COND?"),
  level: ":DISP:WIND:TRAC:Y:SCAL:RLEV 1",
  sweep: [[":INIT;*OPC?", "1"]],
  trace: (levels) => [":TRAC? TRACE1", levels.join()],
  counterOn: ":CALC:MARK1:COUN ON | :CALC:MARK1:COUN:RES 0.1",
  count: ":CALC:MARK1:COUN:FREQ?",
};

const RIGOL = {
  ...KEYSIGHT,
  idn: "Rigol Technologies,DSA815,DSA8A194601374,00.01.18.00.02",
  setUp: [
    ["*RST"],
    DONE,
    ...writes("*CLS | :INIT:CONT OFF | :SENS:DET POS | :FORM:TRAC:DATA ASC"),
    [":DISP:WIN:TRAC:Y:SCAL:RLEV 20"],
    DONE,
  ],
  look: [[":SENS:EXTR:STAT?", "1"]],
  headers: [":SENS:FREQ:CENT", ":SENS:FREQ:SPAN", ":SENS:BAND:RES", ":SENS:SWE:TIME"],
  rbwsHz: [100_000, 3000, 300, 100],
  level: ":DISP:WIN:TRAC:Y:SCAL:RLEV 1",
  points: 601,
  trace: (levels) => [":TRAC:DATA? TRACE1", { block: ` ${levels.join(", ")}` }],
  toPeak: ":CALC:MARK1:STAT ON | :CALC:MARK1:MAX:MAX",
  counterOn: ":CALC:MARK:FCO:STAT ON | :CALC:MARK:FCO:RES:AUTO OFF | :CALC:MARK:FCO:RES 1",
  count: ":CALC:MARK:FCO:X?",
};

const SIGLENT = {
  ...RIGOL,
  idn: "Siglent Technologies,SSA3032,1234567890,100.01.01.06.01",
  setUp: [
    ["*RST"],
    DONE,
    ...writes("*CLS | :INIT:CONT OFF | :SWE:COUN 1 | :DET:TRAC1 POS | :FREQ:OFFS 0 Hz"),
    ...writes(":FORM ASCii | :DISP:WIND:TRAC:Y:RLEV 20 DBM"),
    DONE,
    [":FREQ:OFFS?", "0.000000000E+00"],
  ],
  look: [],
  errors: [],
  headers: [":FREQ:CENT", ":FREQ:SPAN", ":BWID", ":SWE:TIME"],
  unit: " Hz",
  level: ":DISP:WIND:TRAC:Y:RLEV 1 DBM",
  sweep: [[":INIT:IMM"], DONE],
  points: 751,
  trace: (levels) => [":TRAC:DATA? 1", `${levels.join()},`],
  toPeak: ":CALC:MARK1:STAT ON | :CALC:MARK1:MAX",
  counterOn: ":CALC:MARK:FCO ON",
};

function tuning({ headers: [centre, span, rbw, time], unit = "" }, spanHz, rbwHz) {
  const setCentre = `${centre} 100000000${unit}`;
  return [
    ...writes(`${setCentre} | ${span} ${spanHz}${unit} | ${rbw} ${rbwHz} | ${setCentre}`),
    [`${centre}?`, "1.0E+08"],
    [`${span}?`, `${spanHz}`],
    [`${rbw}?`, `${rbwHz}`],
    [`${time}?`, "0.05"],
  ];
}

const preparing = ({ idn, setUp, look, errors }) => [["*IDN?", idn], ...setUp, ...look, ...errors];

const carrierLevels = (points) =>
  Array.from({ length: points }, (_, bin) => (2 * bin === points - 1 ? "-9.5e+00" : "-9.0e+01"));

/** For one count at 100 MHz. */
async function plan(script, { driver, referenceHz = new Decimal("1e7") } = {}) {
  const { context, expectFinished } = scriptedContext(script);
  const meter = await connectMeter(context, "analyzer", { driver }, signal);
  const measurement = meter.plan({
    method: "marker",
    frequencyHz: new Decimal("1e8"),
    referenceHz,
    limitHz: null,
    allowedErrorHz: null,
    readings: 1,
    gateS: "auto",
  });
  return { measurement, expectFinished };
}

async function acquire(measurement) {
  const events = [];
  for await (const event of measurement.acquire(signal)) events.push(event);
  return events;
}

it.each([
  [KEYSIGHT.idn, KEYSIGHT, "locked"],
  [ROHDE_SCHWARZ.idn, ROHDE_SCHWARZ, "locked"],
  [RIGOL.idn, RIGOL, "unknown"],
  [SIGLENT.idn, SIGLENT, "unknown"],
])("%s counts only after a sweep of its own has ended", async (_, family, state) => {
  const { sweep, toPeak, look, errors } = family;
  const { measurement, expectFinished } = await plan([
    ...preparing(family),
    ...SPANS_HZ.flatMap((spanHz, index) => [
      ...tuning(family, spanHz, family.rbwsHz[index]),
      ...sweep,
      family.trace(carrierLevels(family.points)),
      ...(index === 0 ? [[family.level]] : []),
    ]),
    ...errors,
    ...writes(toPeak),
    ...tuning(family, 6000, 300),
    ...writes(family.counterOn),
    ...sweep,
    [family.count, "100000012"],
    [":CALC:MARK1:Y?", "-10.2"],
    ...writes(toPeak),
    ...look,
    ...errors,
  ]);
  expect((await measurement.prepare(signal)).state).toBe(state);
  const events = await acquire(measurement);
  expect(events.flatMap(({ batch, reason }) => batch?.texts ?? reason ?? [])).toEqual([
    "100000012",
  ]);
  expectFinished();
});

describe("the lock", () => {
  const stateOf = async (family, options) =>
    (await (await plan(preparing(family), options)).measurement.prepare(signal)).state;

  it.each([{ live: "+2" }, { live: "+16" }, { live: "+1024" }, { source: "INT" }])(
    "of an X-Series is lost with %j",
    async (replies) => {
      const look = registers(":STAT:QUES:INT:COND?", replies);
      expect(await stateOf({ ...KEYSIGHT, look })).toBe("unlocked");
    },
  );

  it.each(["FSP-7", "FPL1003"])("is not proven by an %s, which may lack bit 8", async (model) => {
    const family = { ...ROHDE_SCHWARZ, idn: `Rohde&Schwarz,${model},100001,1.0` };
    expect(await stateOf(family, { driver: "rs-fsw" })).toBe("unknown");
  });

  it("of an FSV to its own reference is lost while the oven is cold", async () => {
    const setUp = ROHDE_SCHWARZ.setUp.map((step) =>
      step[0] === ":ROSC:SOUR EXT" ? [":ROSC:SOUR INT"] : step,
    );
    const look = registers(":STAT:QUES:POW:COND?", { source: "INT", live: "1" });
    expect(await stateOf({ ...ROHDE_SCHWARZ, setUp, look }, { referenceHz: null })).toBe(
      "unlocked",
    );
  });
});

it("an error in the set-up is told even if nothing is measured, as in a probe", async () => {
  const errors = [["SYST:ERR?", '1036,"Device error"'], NO_ERROR];
  const script = [...preparing({ ...ROHDE_SCHWARZ, errors }), ...ROHDE_SCHWARZ.look, NO_ERROR];
  const { measurement } = await plan(script);
  await measurement.prepare(signal);
  expect((await measurement.conclude(signal)).events[0].reason.message).toContain("1036");
});

it("a Siglent that keeps a frequency offset is refused", async () => {
  const setUp = [...SIGLENT.setUp.slice(0, -1), [":FREQ:OFFS?", "2.0E+03"]];
  const { measurement } = await plan(preparing({ ...SIGLENT, setUp }));
  await expect(measurement.prepare(signal)).rejects.toMatchObject({ kind: "bad-reply" });
});

it.each([
  ["decimal commas", (levels) => levels.map((level) => level.replace(".", ","))],
  ["too few points", (levels) => levels.slice(1)],
  ["SCPI's not-a-number", (levels) => levels.with(7, "9.91E37")],
])("a trace with %s is refused", async (_, spoil) => {
  const { measurement } = await plan([
    ...preparing(KEYSIGHT),
    ...tuning(KEYSIGHT, 16_000_000, 100_000),
    ...KEYSIGHT.sweep,
    KEYSIGHT.trace(spoil(carrierLevels(1001))),
  ]);
  await measurement.prepare(signal);
  await expect(acquire(measurement)).rejects.toThrow("expected 1001 levels");
});

it("a Siglent's greeting is not taken for its identity", async () => {
  const greeted = new Set();
  const { address } = await startLineServer((_line, socket) => {
    if (!greeted.has(socket))
      socket.write("Welcome to the SCPI instrument 'Siglent SSA3032X'\r\n>>");
    greeted.add(socket);
    socket.write(`${SIGLENT.idn}\n`);
  });
  const resource = await openResource(address);
  const context = { resource, clock: systemClock, timeoutMs: 5000 };
  const meter = await connectMeter(context, "analyzer", {}, signal).finally(() => resource.close());
  expect(meter.identity.idn).toBe(SIGLENT.idn);
});
