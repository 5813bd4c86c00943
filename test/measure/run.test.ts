import { describe, expect, it } from "vitest";
import { BenchSession } from "../../src/measure/bench-session.ts";
import { runProfile } from "../../src/measure/run.ts";
import { benchAt, marineProfile, scratchStore, simulate } from "../support/bench.ts";
import { reasonCodes } from "../support/point.ts";

async function measure({ simulator: options, profile, bench, ...control } = {}) {
  const simulator = await simulate("keysight-53230a", options);
  const store = scratchStore();
  const run = await runProfile({
    store,
    profile: marineProfile(profile),
    bench: benchAt(simulator.address, bench),
    ...control,
  });
  return { run, point: run.points[0], store };
}

const storedTexts = (store, run) =>
  [...store.readBatches(run.id, 0)].flatMap(({ batch }) => batch.texts);

describe("a counter on a socket", () => {
  it("recovers a known offset within its error, and stores what it returns", async () => {
    const simulator = { transmitter: { offsetHz: 312 } };
    const { run, point, store } = await measure({ simulator, serial: "A-001" });
    expect(run).toMatchObject({ verdict: "pass", status: "complete", source: "simulator" });
    expect(point).toMatchObject({ n: 10, limit: { hz: "1568" }, lock: { evidence: "proven" } });
    expect(Math.abs(point.meanDeviationHz - 312)).toBeLessThanOrEqual(Number(point.errorHz));
    expect(store.getRun(run.id)).toEqual(run);
    expect(storedTexts(store, run)).toHaveLength(10);
  });

  it.each([
    [["+1.56801568000000E+008"], "pass"],
    [["+1.56798431999999E+008"], "fail"],
    [["+1.56802000000000E+008", "+1.56798000000000E+008"], "fail"],
  ])("judges readings %j: %s", async (readings, verdict) => {
    const { run } = await measure({ simulator: { faults: { readings } } });
    expect(run.verdict).toBe(verdict);
  });

  it.each([
    [{ referenceAbsent: true }, "reference-unlocked"],
    [{ referenceLostAt: 5 }, "reference-unlocked"],
    [{ referenceLostAt: 10 }, "reference-unlocked"],
    [{ noSignal: true }, "no-signal"],
    [{ overload: true }, "overload"],
    [{ dropConnection: true }, "instrument-fault"],
  ])("is inconclusive with %j", async (faults, code) => {
    const { run, point } = await measure({ simulator: { faults } });
    expect(run.verdict).toBe("inconclusive");
    expect(reasonCodes(point)).toContain(code);
  });

  it.each(["", "0", "NaN", "+9.91000000000000E+037"])("stores a reading of %j", async (text) => {
    const simulator = { faults: { badReading: { at: 4, text } } };
    const { run, point, store } = await measure({ simulator });
    expect(point).toMatchObject({ verdict: "inconclusive", n: 9, invalidCount: 1 });
    expect(storedTexts(store, run)[3]).toBe(text);
  });

  it("does not let an attested lock overrule an instrument that reports none", async () => {
    const simulator = { faults: { referenceAbsent: true } };
    const { point } = await measure({ simulator, bench: { meter: { lock: "attested" } } });
    expect(reasonCodes(point)).toEqual(["reference-unlocked"]);
  });
});

describe("before measuring", () => {
  it.each([
    [{ reference: { accuracy: "2 ppm" } }, "error-too-large", "reference accuracy"],
    [{ reference: { accuracy: undefined } }, "error-unknown", "accuracy"],
    [{ meter: { calibration: "2020-01-31" } }, "calibration-expired", "2020-01-31"],
    [{ reference: { calibration: "2020-01-31" } }, "calibration-expired", "reference"],
    [
      { reference: { aging: "1e-6/year", calibration: { date: "2020-01-01" } } },
      "error-too-large",
      "aging",
    ],
  ])("refuses a bench with %j", async (bench, code, words) => {
    const { point } = await measure({ bench });
    expect(point).toMatchObject({ n: 0, verdict: "inconclusive" });
    expect(point.reasons).toMatchObject([{ code, message: expect.stringContaining(words) }]);
  });

  it("refuses a limit looser than the norm's, and stores nothing", async () => {
    const store = scratchStore();
    const bench = benchAt((await simulate("keysight-53230a")).address);
    const profile = marineProfile({ limit: "11 ppm" });
    await expect(runProfile({ store, profile, bench })).rejects.toThrow("limit:");
    expect(store.listRuns({}).runs).toEqual([]);
  });
});

describe("every run that started has a record", () => {
  it("with nobody listening, the reason is on each point", async () => {
    const simulator = await simulate("keysight-53230a");
    await simulator.close();
    const run = await runProfile({
      store: scratchStore(),
      profile: marineProfile({ frequencies: ["156.05 MHz", "156.8 MHz"] }),
      bench: benchAt(simulator.address),
    });
    expect(run).toMatchObject({ verdict: "inconclusive", status: "error" });
    expect(run.points.map(reasonCodes)).toEqual([["instrument-fault"], ["instrument-fault"]]);
  });

  it("an abort keeps the readings, and frees the instrument for the next run", async () => {
    const simulator = await simulate("keysight-53230a", { timeScale: 1 });
    const bench = new BenchSession(benchAt(simulator.address));
    const store = scratchStore();
    const controller = new AbortController();
    const run = await runProfile({
      store,
      bench,
      profile: marineProfile({ measurement: { readings: "100000", gate: "10 ms" } }),
      signal: controller.signal,
      onProgress: ({ result }) => result.n > 0 && controller.abort(),
    });
    expect(run).toMatchObject({ status: "aborted", verdict: "inconclusive" });
    expect(run.points[0].n).toBeGreaterThan(0);
    expect(storedTexts(store, run)).toHaveLength(run.points[0].n);
    expect((await runProfile({ store, bench, profile: marineProfile() })).verdict).toBe("pass");
    await bench.close();
  });

  it("a verdict is in the database before anyone hears of it", async () => {
    const store = scratchStore();
    const stored = [];
    await runProfile({
      store,
      profile: marineProfile(),
      bench: benchAt((await simulate("keysight-53230a")).address),
      onProgress({ runId, result }) {
        if (result.verdict === "pass") stored.push(store.getRun(runId).points[0].verdict);
      },
    });
    expect(stored).toEqual(["pass"]);
  });
});
