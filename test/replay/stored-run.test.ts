import { expect, it } from "vitest";
import { stringify } from "yaml";
import { runProfile } from "../../src/measure/run.ts";
import { replayRun } from "../../src/replay/replay.ts";
import {
  benchAt,
  benchDocument,
  MARINE_PROFILE,
  marineProfile,
  scratchStore,
  simulate,
} from "../support/bench.ts";
import { freqcheck } from "../support/command.ts";
import { reasonCodes } from "../support/point.ts";
import { scratch } from "../support/scratch.ts";

// One reading in ten is 2000 Hz off, so the mean passes and the worst does not.
const ONE_JUMP = { badReading: { at: 3, text: "+1.56802000000000E+008" } };

async function storedRun(faults) {
  const simulator = await simulate("keysight-53230a", { faults });
  const store = scratchStore();
  const bench = benchAt(simulator.address);
  return { store, run: await runProfile({ store, profile: marineProfile(), bench }) };
}

it("gives the same points, as a new linked run", async () => {
  const { store, run } = await storedRun(ONE_JUMP);
  const replayed = await replayRun(run.id, { store });
  expect(replayed.points).toEqual(run.points);
  expect(replayed).toMatchObject({ source: "replay", simulated: true, changes: [] });
  expect(replayed).toMatchObject({ link: { runId: run.id }, measuredAt: run.startedAt });
  expect([...store.readBatches(replayed.id, 0)]).toEqual([...store.readBatches(run.id, 0)]);
  expect(store.getRun(run.id)).toEqual(run);
});

it("shows what another criterion changes", async () => {
  const { store, run } = await storedRun(ONE_JUMP);
  const profile = marineProfile({ measurement: { criterion: "every" } });
  const { changes } = await replayRun(run.id, { store, profile });
  expect(changes).toContainEqual({ field: "verdict", before: "pass", after: "fail" });
});

it.each([
  [{ referenceLostAt: 10 }, {}, "reference-unlocked"],
  [{ overload: true }, {}, "overload"],
  [{}, { limit: "0.1 ppm" }, "error-too-large"],
  [{}, { measurement: { readings: "20" } }, "too-few-readings"],
  [{}, { frequencies: ["156.8 MHz", "157 MHz"] }, "too-few-readings"],
  [{}, { measurement: { duration: "10 min" } }, "not-measured"],
  [{}, { measurement: { method: "centre" } }, "not-measured"],
])("cannot make a pass of %j under %j", async (faults, changes, code) => {
  const { store, run } = await storedRun(faults);
  const replayed = await replayRun(run.id, { store, profile: marineProfile(changes) });
  expect(replayed.verdict).toBe("inconclusive");
  expect(replayed.points.flatMap(reasonCodes)).toContain(code);
});

it("warns that the readings did not have the profile's warm-up", async () => {
  const { store, run } = await storedRun({});
  const { points } = await replayRun(run.id, { store, profile: marineProfile({ warmUp: "2 h" }) });
  expect(points[0].warnings.map(({ code }) => code)).toContain("other-waits");
});

it("refuses a profile for other frequencies", async () => {
  const { store, run } = await storedRun({});
  const profile = marineProfile({ frequencies: ["157 MHz"] });
  await expect(replayRun(run.id, { store, profile })).rejects.toThrow("taken at 156.8 MHz");
});

it("records and replays from the command line", async () => {
  const simulator = await simulate("keysight-53230a", { transmitter: { offsetHz: 900 } });
  const folder = scratch();
  const inFolder = (...args) => freqcheck(args, { cwd: folder.dir });
  folder.write("radio.yaml", stringify(MARINE_PROFILE));
  folder.write("tight.yaml", stringify({ ...MARINE_PROFILE, limit: "5 ppm" }));
  folder.write("bench.yaml", stringify(benchDocument(simulator.address)));
  await inFolder("run", "radio.yaml", "--bench", "bench.yaml", "--record", "run.jsonl");
  await simulator.close();

  const same = await inFolder("replay", "run.jsonl", "--speed", "1", "--db", "other.db");
  expect(same).toMatchObject({ status: 0, stdout: expect.stringContaining("Nothing changed") });
  const tight = await inFolder("replay", "last", "--profile", "tight.yaml");
  expect(tight).toMatchObject({ status: 1, stdout: expect.stringContaining("pass → fail") });
  expect(tight.stdout).toContain("limit, Hz: 1568 → 784");
});
