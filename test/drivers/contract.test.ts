import { describe, expect, it } from "vitest";
import { stringify } from "yaml";
import { USUAL_MODULATIONS } from "../../simulators/transmitter.ts";
import { packagePath } from "../../src/common/package.ts";
import { loadBench } from "../../src/config/bench.ts";
import { BenchSession } from "../../src/measure/bench-session.ts";
import { runProfile } from "../../src/measure/run.ts";
import {
  benchAt,
  benchDocument,
  marineProfile,
  PROTOCOLS,
  scratchStore,
  simulate,
} from "../support/bench.ts";
import { freqcheck } from "../support/command.ts";
import { reasonCodes } from "../support/point.ts";
import { scratch } from "../support/scratch.ts";

const CHECKED = { lock: "checked" };
const METERS = [
  ["keysight-53230a", "counter", {}],
  ["hp-53132a", "counter", {}],
  ["pendulum-cnt91", "counter", CHECKED],
  ["tti-tf930", "counter", CHECKED],
  ["keysight-n9020a", "analyzer", {}],
  ["rs-fsw", "analyzer", {}],
  ["rigol-dsa815", "analyzer", CHECKED],
  ["siglent-ssa3032x", "analyzer", CHECKED],
];

async function measure(model, { role = "counter", meter, reference, profile, ...options } = {}) {
  const { address } = await simulate(model, { transmitter: { offsetHz: 700 }, ...options });
  const bench = benchAt(address, { role, meter, reference });
  const run = await runProfile({ store: scratchStore(), profile: marineProfile(profile), bench });
  expect(run.source).toBe("simulator");
  return run.points[0];
}

function expectRecovered(point, offsetHz) {
  expect(point.reasons).toEqual([]);
  expect(Math.abs(point.meanDeviationHz - offsetHz)).toBeLessThanOrEqual(Number(point.errorHz));
}

describe.each(METERS)("%s", (model, role, meter) => {
  it.each(PROTOCOLS)("over %s recovers an offset, and never passes unlocked", async (protocol) => {
    const options = { role, meter, protocol, profile: { measurement: { readings: "3" } } };
    expectRecovered(await measure(model, options), 700);
    const unlocked = await measure(model, { ...options, faults: { referenceAbsent: true } });
    expect([unlocked.verdict, ...reasonCodes(unlocked)]).toEqual([
      "inconclusive",
      "reference-unlocked",
    ]);
  });

  it("fails a carrier far off its channel", async () => {
    const point = await measure(model, { role, meter, transmitter: { offsetHz: -1.2e6 } });
    expect([point.verdict, Math.round(point.meanDeviationHz / 1e3)]).toEqual(["fail", -1200]);
  });

  it.each([
    [{ noSignal: true }, "no-signal"],
    [{ decimalComma: true }, expect.any(String)],
  ])("gives no verdict with %j", async (faults, code) => {
    const point = await measure(model, { role, meter: { ...meter, timeout: "500 ms" }, faults });
    expect([point.verdict, reasonCodes(point)[0]]).toEqual(["inconclusive", code]);
  });
});

describe("evidence", () => {
  it.each(["hp-53132a", "keysight-n9020a", "rs-fsw"])(
    "%s latches a moment's loss",
    async (model) => {
      const role = model.startsWith("hp") ? "counter" : "analyzer";
      expect(reasonCodes(await measure(model, { role, faults: { referenceLostAt: 7 } }))).toContain(
        "reference-unlocked",
      );
    },
  );

  it("a counter that cannot prove its lock needs the bench file's word", async () => {
    expect(reasonCodes(await measure("pendulum-cnt91"))).toEqual(["reference-unknown"]);
    const attested = await measure("pendulum-cnt91", { meter: { lock: "attested" } });
    expect(attested).toMatchObject({ verdict: "pass", lock: { evidence: "attested" } });
  });

  it("the reference on an analyzer's input is never passed as the transmitter", async () => {
    const profile = { transmitter: { station: "space" }, frequencies: ["10 MHz"] };
    const options = { role: "analyzer", meter: CHECKED, faults: { noSignal: true }, profile };
    expect(reasonCodes(await measure("siglent-ssa3032x", options))).toEqual(["reference-unknown"]);
  });

  it("a harmonic of a checked reference on the channel is on record", async () => {
    const profile = { transmitter: { station: "space" }, frequencies: ["150 MHz"] };
    const options = {
      role: "analyzer",
      meter: CHECKED,
      transmitter: { frequencyHz: 150e6 },
      profile,
    };
    const { warnings } = await measure("siglent-ssa3032x", options);
    expect(warnings.map(({ code }) => code)).toContain("reference-harmonic");
  });

  it("a certificate replaces an unconfirmed figure", async () => {
    const warnings = async (meter) =>
      (await measure("tti-tf930", { meter: { ...meter, lock: "attested" } })).warnings.map(
        ({ code }) => code,
      );
    expect(await warnings({})).toContain("unconfirmed-figure");
    expect(await warnings({ error: "20 Hz" })).not.toContain("unconfirmed-figure");
  });

  it("25 W through 10 dB is refused before measuring", async () => {
    const point = await measure("hp-53132a", { meter: { attenuation: "10 dB" } });
    expect([point.n, ...reasonCodes(point)]).toEqual([0, "overload"]);
  });

  describe.each(["srs-prs10", "srs-fs740", "hp-z3801a"])("the standard %s", (model) => {
    it.each([
      [undefined, "socket", undefined, []],
      [undefined, "serial", model, []],
      ["unlocked", "serial", model, ["reference-unlocked"]],
      ["warming-up", "socket", model, ["reference-unlocked"]],
      ["holdover", "socket", model, ["reference-unlocked"]],
    ])("when %s, over %s", async (standardState, protocol, driver, codes) => {
      const { address } = await simulate(model, { protocol, faults: { standardState } });
      expect(
        reasonCodes(await measure("keysight-53230a", { reference: { address, driver } })),
      ).toEqual(codes);
    });
  });
});

describe("the centre of an emission", () => {
  describe.each(["keysight-n9020a", "rs-fsw", "siglent-ssa3032x"])("on %s", (model) => {
    it.each([
      ["fm", "-30 dB", 700],
      ["digital", "-30 dB", 700],
      ["digital", "99 %", 700],
      ["ssb", "-30 dB", 1700],
    ])("%s by the %s band", async (kind, band, offsetHz) => {
      const point = await measure(model, {
        role: "analyzer",
        meter: { lock: "attested" },
        transmitter: { frequencyHz: 156.8e6, offsetHz: 700, modulation: USUAL_MODULATIONS[kind] },
        profile: {
          measurement: { method: "centre", band, readings: "2" },
          characteristicOffset: `${offsetHz - 700}`,
        },
      });
      expectRecovered(point, 700);
      expect(point.trace.centreHz).toBeDefined();
    });
  });

  it.each([
    [1300e6, "pass"],
    [1399e6, "fail"],
  ])("a 10 MHz emission at %d Hz, in 1215–1400 MHz: %s", async (frequencyHz, verdict) => {
    const transmitter = {
      station: "radiodetermination",
      features: ["frequency-agile"],
      allocation: "1215MHz..1400MHz",
    };
    const point = await measure("rs-fsw", {
      role: "analyzer",
      transmitter: { frequencyHz, modulation: { kind: "digital", bandwidthHz: 10e6 } },
      profile: { transmitter, frequencies: ["1300 MHz"], measurement: { readings: "1" } },
    });
    expect(point.verdict).toBe(verdict);
  });
});

it.each(["socket", "serial"])("reads a talk-only counter over %s", async (protocol) => {
  const meter = { driver: "hp-53132a-talk-only", lock: "attested" };
  const profile = { measurement: { gate: "100 ms" } };
  expectRecovered(
    await measure("hp-53132a-talk-only", { protocol, meter, profile, timeScale: 0.7 }),
    700,
  );
});

it("drives a counter from its description", async () => {
  const simulator = await simulate("keysight-53230a", { transmitter: { offsetHz: 700 } });
  const meter = { driver: packagePath("profiles", "counters", "example.yaml") };
  const bench = loadBench(
    scratch().write("bench.yaml", stringify(benchDocument(simulator.address, { meter }))),
  );
  const test = async () =>
    (await runProfile({ store: scratchStore(), profile: marineProfile(), bench })).points[0];
  expectRecovered(await test(), 700);
  simulator.reference.present = false;
  expect(reasonCodes(await test())).toEqual(["reference-unlocked"]);
});

it("reconnects after an idle power cycle, but not to another instrument", async () => {
  const simulator = await simulate("keysight-53230a");
  const session = new BenchSession(benchAt(simulator.address));
  const test = () =>
    runProfile({ store: scratchStore(), profile: marineProfile(), bench: session });
  await test();
  simulator.powerCycle();
  expect((await test()).verdict).toBe("pass");
  await simulator.close();
  await simulate("hp-53132a", { port: simulator.port });
  expect((await test()).points[0].reasons[0].message).toContain("53132A 0 answers here");
});

it("freqcheck probe gives the budget, and says what is in the way", async () => {
  const simulator = await simulate("hp-53132a");
  const bench = scratch().write("bench.yaml", stringify(benchDocument(simulator.address)));
  const ready = await freqcheck(["probe", "--bench", bench, "profiles/marine-vhf.yaml"]);
  expect(ready).toMatchObject({ status: 0, stdout: expect.stringContaining("allowed 156.8 Hz") });
  simulator.reference.present = false;
  const unlocked = await freqcheck(["probe", "--bench", bench, "--json"]);
  expect([unlocked.status, ...reasonCodes(unlocked.json())]).toEqual([3, "reference-unlocked"]);
});

it.each(["keysight-n9020a", "siglent-ssa3032x"])(
  "%s never gives the previous unit's trace",
  async (model) => {
    const { address, transmitter } = await simulate(model, {
      timeScale: 0.2,
      transmitter: { frequencyHz: 156.8e6 },
    });
    const bench = benchAt(address, { role: "analyzer", meter: { lock: "attested" } });
    const profile = marineProfile({ measurement: { readings: "1" } });
    for (const [offsetHz, verdict] of [
      [100, "pass"],
      [1700, "fail"],
    ]) {
      transmitter.offsetHz = offsetHz;
      expect((await runProfile({ store: scratchStore(), profile, bench })).verdict).toBe(verdict);
    }
  },
);
