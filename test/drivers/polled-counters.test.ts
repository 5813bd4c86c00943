import { describe, expect, it, onTestFinished } from "vitest";
import { connectMeter } from "../../drivers/registry.ts";
import { runProfile } from "../../src/measure/run.ts";
import { Decimal } from "../../src/quantity/decimal.ts";
import { openResource } from "../../src/visa/open.ts";
import { benchAt, marineProfile, scratchStore, simulate } from "../support/bench.ts";
import { reasonCodes } from "../support/point.ts";
import { scriptedContext } from "../support/scripted-resource.ts";

const { signal } = new AbortController();
const ATTESTED = { lock: "attested" };
const warningCodes = ({ warnings }) => warnings.map(({ code }) => code);

/** A transmitter 2 Hz off, against 10 ppm or the norm's 1 ppm above 2.4 GHz. */
async function measure(model, frequencyHz, { meter, bench, before, ...options } = {}) {
  const transmitter = { frequencyHz, offsetHz: 2 };
  const { address } = await simulate(model, { transmitter, ...options });
  await before?.(address);
  const profile = marineProfile({
    transmitter: { station: "space", power: "1 W" },
    frequencies: [`${frequencyHz}`],
    limit: frequencyHz > 2.4e9 ? "1 ppm" : "10 ppm",
    measurement: { readings: "3" },
  });
  const run = await runProfile({
    store: scratchStore(),
    profile,
    bench: benchAt(address, { meter, reference: bench }),
  });
  return run.points[0];
}

function expectRecovered(point) {
  expect(point.reasons).toEqual([]);
  expect(Math.abs(point.meanDeviationHz - 2)).toBeLessThanOrEqual(Number(point.errorHz));
}

async function scriptedPlan(script, request = {}, settings = {}) {
  const { context, expectFinished } = scriptedContext(script);
  context.resource.read = () => context.resource.query("(read)");
  const meter = await connectMeter(context, "counter", settings, signal);
  const measurement = meter.plan({
    frequencyHz: new Decimal("1e8"),
    referenceHz: new Decimal("1e7"),
    gateS: new Decimal(1),
    readings: 1,
    ...request,
  });
  return { measurement, context, expectFinished };
}

async function collect(events) {
  const all = [];
  for await (const event of events) all.push(event);
  return all;
}

it.each([
  ["hp-53131a", 435e6, 3],
  ["hp-53181a", 145e6, 1],
  ["hp-53181a", 435e6, 2],
  ["pendulum-cnt90", 435e6, 3],
  ["tti-tf930", 28e6, 1],
  ["tti-tf960", 5.8e9, 3],
])("%s counts %d Hz on input %d", async (model, frequencyHz, input) => {
  const point = await measure(model, frequencyHz, { meter: ATTESTED });
  expectRecovered(point);
  expect(point.settings.input).toBe(input);
});

it.each([
  ["hp-53132a", 435e6, { options: ["0"] }, /cannot count 435 MHz: it has input 1/],
  ["hp-53132a", 28e6, { meter: { input: "3" } }, /input 3 from 100 MHz/],
  ["hp-53132a", 28e6, { bench: { frequency: "5 MHz" } }, /locks to 10 MHz, not to 5 MHz/],
  ["tti-tf930", 5.8e9, {}, /cannot count 5.8 GHz/],
  ["pendulum-cnt91", 435e6, { options: ["0"], meter: ATTESTED }, /Hardware missing/],
])("%s refuses %d Hz with %j", async (model, frequencyHz, options, message) => {
  const point = await measure(model, frequencyHz, options);
  expect([point.n, point.reasons[0].message]).toEqual([0, expect.stringMatching(message)]);
});

it.each([
  ["hp-53132a", ":FORM REAL;:INP1:FILT ON;:CONF:FREQ (@2);:FREQ:ARM:STOP:TIM 0"],
  ["pendulum-cnt91", ":FORM PACK;:FORM:TINF ON;:SYST:LANG COMP;:NONSENSE"],
  ["tti-tf930", "F3;FI;M4;NONSENSE;E?"],
])("%s measures after another user has sent %s", async (model, commands) => {
  const before = async (address) => {
    const resource = await openResource(address);
    await resource.write(commands);
    await resource.close();
  };
  expectRecovered(await measure(model, 28e6, { protocol: "serial", meter: ATTESTED, before }));
});

it.each(["hp-53132a", "pendulum-cnt91"])("%s measures on its own timebase", async (model) => {
  const point = await measure(model, 145e6, { bench: { source: "internal", accuracy: "9e-7" } });
  expect([point.verdict, point.lock.evidence]).toEqual(["pass", "internal"]);
});

it("a reading in the wrong unit does not fail the transmitter", async () => {
  const point = await measure("hp-53132a", 145e6, { faults: { readings: ["145.000002"] } });
  expect([point.verdict, ...reasonCodes(point)]).toEqual(["inconclusive", "suspect-readings"]);
});

it("watts are kept from an input whose rating is not known", async () => {
  const { address } = await simulate("tti-tf930");
  const test = async (attenuation) => {
    const bench = benchAt(address, { meter: { ...ATTESTED, attenuation } });
    return (await runProfile({ store: scratchStore(), profile: marineProfile(), bench })).points[0];
  };
  expect(reasonCodes(await test("3 dB"))).toEqual(["overload"]);
  expect(warningCodes(await test("40 dB"))).toContain("input-power-unchecked");
});

describe("an HP counter", () => {
  const IDENTITY = [
    ["*IDN?", "HEWLETT-PACKARD,53131A,0,3944"],
    ["*OPT?", "0,0"],
  ];

  it("is DC coupled below 1 MHz", async () => {
    const { address } = await simulate("hp-53132a", { transmitter: { frequencyHz: 500e3 } });
    const profile = marineProfile({ transmitter: { station: "ship" }, frequencies: ["500 kHz"] });
    const run = await runProfile({ store: scratchStore(), profile, bench: benchAt(address) });
    expect(run.verdict).toBe("pass");
  });

  it("warns above 3 GHz, which its options do not vouch for", async () => {
    const point = await measure("hp-53132a", 4e9, { options: ["050"] });
    expectRecovered(point);
    expect(warningCodes(point)).toContain("input-range-unchecked");
  });

  it("is not locked to the standard when it has found another frequency", async () => {
    const point = await measure("hp-53131a", 145e6, { reference: { frequencyHz: 5e6 } });
    expect(reasonCodes(point)).toEqual(["reference-unlocked"]);
  });

  it("is not taken as locked on an empty reply", async () => {
    const faults = { terminatorOnly: true, strikeOn: /EXT:FREQ/ };
    expect(reasonCodes(await measure("hp-53132a", 145e6, { faults }))).toEqual([
      "instrument-fault",
    ]);
  });

  it("blames the reference, not the signal, when a reading hangs for want of it", async () => {
    const { measurement } = await scriptedPlan([
      ...IDENTITY,
      [":READ:FREQ?", { fails: "timeout" }],
      [":STAT:OPER:COND?", "+0"],
      [":ROSC:EXT:FREQ?", "+9.91E+037"],
      ["SYST:ERR?", '+2009,"No valid external timebase"'],
      ["SYST:ERR?", '+0,"No error"'],
    ]);
    expect(await collect(measurement.acquire(signal))).toMatchObject([
      { kind: "lock-status", status: { state: "unlocked" } },
    ]);
  });

  it("does not leave the bus held when it is stopped in a reading", async () => {
    const { measurement, expectFinished } = await scriptedPlan([
      ...IDENTITY,
      [":READ:FREQ?", { fails: "aborted" }],
      ["(clear)"],
    ]);
    await expect(collect(measurement.acquire(signal))).rejects.toMatchObject({ kind: "aborted" });
    await measurement.stop();
    await measurement.stop();
    expectFinished();
  });
});

describe("a talk-only counter", () => {
  const readLine = async (line) => {
    const stale = ["(read)", "z"];
    const script = [["(read)", { fails: "timeout" }], ["(clear)"], stale, stale];
    const lines = [
      ["(read)", "MEAN: 1 Hz"],
      ["(read)", line],
    ];
    const settings = { driver: "hp-53132a-talk-only" };
    const { measurement } = await scriptedPlan([...script, ...lines], {}, settings);
    const events = await collect(measurement.acquire(signal));
    return events.flatMap(({ batch, reason }) => batch?.hz ?? reason?.code ?? []);
  };

  // It is silent until the transmitter is keyed. At 100 MHz and 1 s its error is 0.046 Hz.
  it.each([
    ["100.000,009,715  MHz", ["100000009.715"]],
    ["99,999,984.302,15 Hz", ["99999984.30215"]],
    ["100.000,009,71*,* MHz", ["100000009.71"]],
    ["100.000,01 MHz", ["100000010", "error-unknown"]],
    ["10.000,000,1 ns", ["", "no-signal"]],
  ])("reads %s as %j", async (line, expected) => {
    expect(await readLine(line)).toEqual(expected);
  });
});

describe("a Pendulum counter", () => {
  it("sets 50 Ω", async () => {
    const simulator = await simulate("pendulum-cnt91");
    const bench = benchAt(simulator.address, { meter: ATTESTED });
    await runProfile({ store: scratchStore(), profile: marineProfile(), bench });
    const resource = await openResource(simulator.address);
    onTestFinished(() => resource.close());
    expect(Number(await resource.query(":INP1:IMP?"))).toBe(50);
  });

  it("only warns if it does not know that command", async () => {
    const { measurement, context } = await scriptedPlan([["*IDN?", "PENDULUM, CNT-90, 1, V1"]]);
    const errors = [];
    const replies = { ":SYST:LANG?": "NAT", ":ROSC:SOUR?": "EXT", ":STAT:QUES?": "0" };
    context.resource.query = async (query) => replies[query] ?? errors.shift() ?? "0";
    context.resource.write = async (command) => {
      if (command.includes("IMP")) errors.push('-113, "Undefined header"');
    };
    await measurement.prepare(signal);
    expect((await measurement.conclude(signal)).events).toMatchObject([
      { warning: { code: "input-not-terminated" } },
    ]);
  });

  it("that never answers has no signal", async () => {
    const options = { meter: { ...ATTESTED, timeout: "500 ms" }, faults: { noSignal: true } };
    expect(reasonCodes(await measure("pendulum-cnt90", 145e6, options))).toEqual(["no-signal"]);
  });

  it("is found out when it runs free, 10 ppb from the reference on its spare input", async () => {
    const faults = { readings: ["+1.00000001E+07"] };
    const options = { input: 2, meter: { lock: "checked" }, faults };
    const point = await measure("pendulum-cnt90", 145e6, options);
    expect(point.reasons).toMatchObject([
      { code: "reference-unlocked", message: expect.stringContaining("read 0.1 Hz off") },
    ]);
  });
});

describe("an Aim-TTi counter", () => {
  it("says that its status only shows a reference, unless the lock is checked", async () => {
    const [byStatus, checked] = [
      await measure("tti-tf930", 145e6),
      await measure("tti-tf930", 145e6, { meter: { lock: "checked" } }),
    ];
    expect([byStatus.verdict, checked.lock.evidence]).toEqual(["pass", "checked"]);
    expect(warningCodes(byStatus)).toContain("reference-only-detected");
    expect(warningCodes(checked)).not.toContain("reference-only-detected");
  });

  it("overrules the bench file when it sees none", async () => {
    const options = { meter: ATTESTED, faults: { referenceAbsent: true } };
    expect(reasonCodes(await measure("tti-tf930", 145e6, options))).toEqual(["reference-unlocked"]);
  });

  it("has its own timebase's accuracy only while no reference is plugged in", async () => {
    const bench = { source: "internal", accuracy: "9e-7" };
    const verdict = async (present) =>
      (await measure("tti-tf930", 145e6, { bench, reference: { present } })).verdict;
    expect([await verdict(false), await verdict(true)]).toEqual(["pass", "inconclusive"]);
  });

  it.each([
    ["40", { kind: "lock-status", status: { state: "unlocked" } }],
    ["71", { reason: { code: "instrument-fault" } }],
    ["10", { reason: { code: "no-signal" } }],
  ])("heeds the status %s after a reading", async (status, event) => {
    const { measurement } = await scriptedPlan([
      ["*IDN?", "Thurlby-Thandar, TF930, 0, 1.20"],
      ["S?", "50"],
      ["R"],
      ["N?", "0100.000012e+6Hz"],
      ["S?", status],
    ]);
    expect((await collect(measurement.acquire(signal))).at(-1)).toMatchObject(event);
  });
});
