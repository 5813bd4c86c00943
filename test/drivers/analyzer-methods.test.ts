import { describe, expect, it } from "vitest";
import { USUAL_MODULATIONS } from "../../simulators/transmitter.ts";
import { runProfile } from "../../src/measure/run.ts";
import { openResource } from "../../src/visa/open.ts";
import { benchAt, marineProfile, scratchStore, simulate } from "../support/bench.ts";
import { reasonCodes } from "../support/point.ts";

const MODELS = ["keysight-n9020a", "rs-fsw", "rigol-dsa815", "siglent-ssa3032x"];
const { fm: FM, digital: DIGITAL, ssb: SSB } = USUAL_MODULATIONS;

async function measureOn({ address }, { profile, measurement, meter, reference, onProgress } = {}) {
  const run = await runProfile({
    store: scratchStore(),
    profile: marineProfile({ measurement: { readings: "3", ...measurement }, ...profile }),
    bench: benchAt(address, { role: "analyzer", meter: { lock: "attested", ...meter }, reference }),
    onProgress,
  });
  return run.points[0];
}

/** By default a ship's radio on 156.8 MHz, whose limit is 1568 Hz. */
async function measure(model, transmitter, { faults, ...options } = {}) {
  const signal = { frequencyHz: 156.8e6, ...transmitter };
  return measureOn(await simulate(model, { transmitter: signal, faults }), options);
}

function expectFound(point, verdict, offsetHz) {
  expect(reasonCodes(point)).toEqual(verdict === "pass" ? [] : ["over-limit"]);
  expect(point.verdict).toBe(verdict);
  expect(Math.abs(point.meanDeviationHz - offsetHz)).toBeLessThanOrEqual(Number(point.errorHz));
}

function expectNoVerdict(point, code) {
  expect([point.verdict, ...new Set(reasonCodes(point))]).toEqual(["inconclusive", code]);
}

/** Calls `act` after each reading. */
const afterReading =
  (act) =>
  ({ event }) =>
    event?.kind === "readings" && act();

describe.each(MODELS)("the marker of %s", (model) => {
  it.each([
    ["a weak carrier", { offsetHz: 700, levelDbm: -95 }, "pass"],
    ["a weak carrier 1 % off", { offsetHz: 1.5e6, levelDbm: -75 }, "fail"],
    ["a carrier 7 % off", { offsetHz: -11e6 }, "fail"],
    [
      "a carrier beside a spur",
      { offsetHz: 700, others: [{ offsetHz: 5e3, relativeDb: -10 }] },
      "pass",
    ],
    [
      "a far carrier, not its spur on the channel",
      { offsetHz: 6e6, others: [{ offsetHz: 0, relativeDb: -30 }] },
      "fail",
    ],
    [
      "the carrier of narrow FM",
      { offsetHz: 700, modulation: { ...FM, deviationHz: 800 } },
      "pass",
    ],
  ])("counts %s", async (_, transmitter, verdict) => {
    expectFound(await measure(model, transmitter), verdict, transmitter.offsetHz);
  });

  it.each([
    ["noise", { keyed: false }, "no-signal"],
    ["a carrier in the noise", { levelDbm: -112 }, "no-signal"],
    // At an index of 3 the strongest lines are 2 kHz from the carrier, so one lies on the channel.
    ["FM that is 2 kHz off", { offsetHz: 2000, modulation: FM }, "suspect-readings"],
    ["a digital emission", { modulation: DIGITAL }, "suspect-readings"],
    ["a stronger neighbour", { others: [{ offsetHz: 25e3, relativeDb: 6 }] }, "suspect-readings"],
    ["3 W at the input", { levelDbm: 35 }, "overload"],
  ])("takes no reading of %s", async (_, transmitter, code) => {
    const point = await measure(model, transmitter);
    expectNoVerdict(point, code);
    expect(point.n).toBe(0);
  });

  it("counts an SSB tone against its characteristic frequency", async () => {
    const profile = { characteristicOffset: "+1 kHz" };
    expectFound(await measure(model, { offsetHz: -40, modulation: SSB }, { profile }), "pass", -40);
  });

  it("follows a carrier that drifts across its whole span", async () => {
    const measurement = { readings: "40" };
    const point = await measure(model, { driftHzPerS: 15_000 }, { measurement });
    expect([point.n, point.verdict]).toEqual([40, "fail"]);
    expect(point.maxHz - point.minHz).toBeGreaterThan(Number(point.settings.spanHz) * 0.9);
  });

  it.each([
    [{ keyed: false }, "no-signal"],
    [{ offsetHz: 9000 }, "suspect-readings"],
    [{ levelDbm: 33 }, "overload"],
  ])("gives no verdict if the transmitter changes to %j", async (change, code) => {
    const simulator = await simulate(model);
    const onProgress = afterReading(() => Object.assign(simulator.transmitter, change));
    const point = await measureOn(simulator, { onProgress });
    expectNoVerdict(point, code);
    expect(point.n).toBe(1);
  });

  it.each([
    ["9.91E37", "invalid-reading"],
    ["156000000", "suspect-readings"],
  ])("gives no verdict on a count of %s", async (text, code) => {
    expectNoVerdict(await measure(model, {}, { faults: { badReading: { at: 2, text } } }), code);
  });
});

describe.each(MODELS)("the centre on %s", (model) => {
  describe.each(["-30 dB", "99 %"])("by the %s band", (band) => {
    const measurement = { method: "centre", band };

    it.each([
      ["FM", { offsetHz: 700, modulation: FM }, "pass"],
      ["FM that is 2 kHz off", { offsetHz: 2000, modulation: FM }, "fail"],
      ["a digital emission", { offsetHz: -700, modulation: DIGITAL }, "pass"],
      ["a digital emission 3 % off", { offsetHz: 5e6, modulation: DIGITAL }, "fail"],
      ["a weak one", { offsetHz: 700, modulation: DIGITAL, levelDbm: -55 }, "pass"],
      ["a bare carrier", { offsetHz: 700 }, "pass"],
      [
        "one with a neighbour in the next channel",
        {
          offsetHz: 0,
          modulation: DIGITAL,
          others: [{ offsetHz: 25e3, relativeDb: -10, widthHz: 16e3 }],
        },
        "pass",
      ],
      [
        "one with a signal 1 MHz away",
        { offsetHz: 0, modulation: FM, others: [{ offsetHz: 1e6, relativeDb: -15 }] },
        "pass",
      ],
    ])("finds %s", async (_, transmitter, verdict) => {
      const point = await measure(model, transmitter, { measurement });
      expectFound(point, verdict, transmitter.offsetHz);
      expect(point.trace.centreHz).toBeDefined();
    });

    it.each([
      ["noise", { keyed: false }, "no-signal"],
      ["edges in the noise", { modulation: DIGITAL, levelDbm: -90 }, "no-signal"],
      [
        "a band wider than the span",
        { modulation: { ...DIGITAL, bandwidthHz: 40e3 } },
        "no-signal",
      ],
      [
        "FM lines past the span",
        { modulation: { ...FM, toneHz: 3000, deviationHz: 18e3 } },
        "no-signal",
      ],
      // The spur would put the middle of the band back on the channel.
      [
        "an emission 3 kHz low with a spur above",
        { offsetHz: -3000, modulation: DIGITAL, others: [{ offsetHz: 11e3, relativeDb: -18 }] },
        "suspect-readings",
      ],
      [
        "FM with a spur",
        { modulation: FM, others: [{ offsetHz: 11.5e3, relativeDb: -18 }] },
        "suspect-readings",
      ],
    ])("takes no reading of %s", async (_, transmitter, code) => {
      const point = await measure(model, transmitter, { measurement });
      expectNoVerdict(point, code);
      expect(point.n).toBe(0);
    });
  });

  it("refuses a limit that the finest trace cannot serve", async () => {
    const options = { measurement: { method: "centre" }, profile: { limit: "30 Hz" } };
    expectNoVerdict(await measure(model, { modulation: FM }, options), "error-too-large");
  });

  describe("in an allocation of 1215–1400 MHz", () => {
    const allocated = (feature) => ({
      frequencies: ["1390 MHz"],
      transmitter: {
        station: "radiodetermination",
        features: [feature],
        allocation: "1215MHz..1400MHz",
        bandwidth: "10 MHz",
      },
    });
    const radar = (frequencyHz, bandwidthHz = 10e6) => ({
      frequencyHz,
      modulation: { kind: "digital", bandwidthHz },
    });

    it.each([
      [1280e6, "pass"],
      [1404e6, "fail"],
      [1465e6, "fail"],
    ])("a frequency-agile emission at %d Hz: %s", async (frequencyHz, verdict) => {
      const profile = allocated("frequency-agile");
      expect((await measure(model, radar(frequencyHz), { profile })).verdict).toBe(verdict);
    });

    it("does not pass one that also shows far outside", async () => {
      const transmitter = { ...radar(1300e6), others: [{ offsetHz: 180e6, relativeDb: -15 }] };
      const point = await measure(model, transmitter, { profile: allocated("frequency-agile") });
      expectNoVerdict(point, "suspect-readings");
    });

    it.each([
      [1391e6, 10e6, []],
      [1393e6, 10e6, [/exceeds the limit/]],
      [1391.9e6, 17.5e6, [/outside the allocated band/]],
    ])("note 17 at %d Hz, %d Hz wide, is held to both", async (frequencyHz, widthHz, reasons) => {
      const profile = allocated("mobile-radionavigation");
      const point = await measure(model, radar(frequencyHz, widthHz), { profile });
      expect(point.reasons.map(({ message }) => message)).toEqual(
        reasons.map((reason) => expect.stringMatching(reason)),
      );
    });
  });
});

it("a DSA815 joins sweeps, since 1 % of one span is more than a narrow channel allows", async () => {
  const point = await measure(
    "rigol-dsa815",
    { modulation: FM },
    { measurement: { method: "centre" } },
  );
  // Three of 10,668 Hz: 1 % of that, 10 % of a 100 Hz filter and a step of 17.78 Hz; then the step.
  expect(point.trace.points).toBe(3 * 600 + 1);
  expect(point.errorTerms.slice(1).map(({ hz }) => hz)).toEqual(["135", "17.8"]);
});

it("an FSW counts as finely as the limit asks", async () => {
  const point = await measure("rs-fsw", { offsetHz: 0.123 }, { profile: { limit: "0.15 Hz" } });
  expectFound(point, "pass", 0.123);
});

describe("near the end of its range, a DSA815", () => {
  const at = (frequencyHz) => {
    const profile = { frequencies: [`${frequencyHz}`], transmitter: { station: "space" } };
    return measure("rigol-dsa815", { frequencyHz, offsetHz: 50 }, { profile });
  };

  it("measures below it", async () => expectFound(await at(1490e6), "pass", 50));

  it("says that it cannot be tuned above it", async () => {
    expect((await at(1600e6)).reasons[0].message).toContain("cannot be tuned to 1.6 GHz");
  });
});

it.each([
  ["keysight-n9020a", ":ROSC:SOUR:TYPE INT;:ROSC:EXT:FREQ 5 MHz;:FREQ:OFFS 2 kHz;:FORM REAL,64"],
  ["rs-fsw", ":ROSC:SOUR EAUT;:FREQ:OFFS 2 kHz;:FORM REAL,32;:INP:ATT 70;:NO:SUCH"],
  ["rigol-dsa815", ":FORM:TRAC:DATA REAL,32;:CALC:MARK:FCO:RES 100000;:NO:SUCH"],
  ["siglent-ssa3032x", ":FREQ:OFFS 2000 Hz;:DET:TRAC1 NEG"],
])("%s, in real time, undoes %s", async (model, left) => {
  const transmitter = { frequencyHz: 156.8e6, offsetHz: 700 };
  const simulator = await simulate(model, { transmitter, timeScale: 1 });
  const previousUser = await openResource(simulator.address);
  await previousUser.write(left);
  await previousUser.close();
  expectFound(await measureOn(simulator), "pass", 700);
});

it.each(["keysight-n9020a", "rs-fsw"])("%s locks to a 5 MHz standard", async (model) => {
  const simulator = await simulate(model, { reference: { frequencyHz: 5e6 } });
  const point = await measureOn(simulator, { reference: { frequency: "5 MHz" } });
  expect(point).toMatchObject({ verdict: "pass", lock: { evidence: "proven" } });
});

describe("a trace on the wire", () => {
  it.each(["none", "lf", "crlf", "late-lf"])("is a block followed by %s", async (blockTrailer) => {
    const faults = { blockTrailer, pieceBytes: 1000 };
    expectFound(await measure("rigol-dsa815", { offsetHz: 700 }, { faults }), "pass", 700);
  });

  it.each(MODELS)("that %s never sends leaves no verdict", async (model) => {
    const options = { faults: { noReply: true }, meter: { timeout: "500 ms" } };
    expectNoVerdict(await measure(model, {}, options), "instrument-fault");
  });
});
