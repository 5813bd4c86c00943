import { describe, expect, it } from "vitest";
import { finishingRuns } from "../../src/campaign/resume.ts";
import { expectedDurationsS } from "../../src/campaign/schedule.ts";
import { watchReadings } from "../../src/campaign/watch.ts";
import { systemClock } from "../../src/common/clock.ts";
import { planPoints } from "../../src/measure/plan.ts";
import { runProfile } from "../../src/measure/run.ts";
import { readRecording } from "../../src/replay/read-recording.ts";
import { recordRun } from "../../src/replay/record-run.ts";
import { replayRecording } from "../../src/replay/replay.ts";
import { marineProfile } from "../support/bench.ts";
import { freqcheck } from "../support/command.ts";
import { reasonCodes } from "../support/point.ts";
import { riggedBench } from "../support/rig.ts";
import { scratch } from "../support/scratch.ts";

const MATRIX = { conditions: { voltage: ["12 V", "16 V"], temperature: ["25 °C", "-15 °C"] } };
const valuesOf = ({ conditions }) => conditions.map(({ value }) => value).join(" ");

describe("the plan", () => {
  it("has the slowest condition outermost, and soaks only after a change", () => {
    const waits = { warmUp: "15 min", soak: "10 min", measurement: { gate: "1 s" } };
    const profile = marineProfile({ ...MATRIX, ...waits });
    const points = planPoints(profile, new Date());
    expect(points.map(valuesOf)).toEqual(["25 12", "25 16", "-15 12", "-15 16"]);
    expect(expectedDurationsS(profile, undefined, points)).toEqual([910, 10, 610, 10]);
    // A resumed run starts cold.
    expect(expectedDurationsS(profile, undefined, points, [{}])).toEqual([0, 910, 610, 10]);
  });

  it("takes a voltage in per cent of the nominal one", () => {
    const profile = marineProfile({ nominalVoltage: "12 V", conditions: { voltage: ["85 %"] } });
    expect(planPoints(profile, new Date()).map(valuesOf)).toEqual(["10.2"]);
    expect(() => marineProfile({ conditions: { voltage: "85 %" } })).toThrow("nominalVoltage");
  });

  it("is printed by --dry-run, with no bench", async () => {
    const result = await freqcheck([
      "run",
      "profiles/marine-vhf-campaign.yaml",
      "--dry-run",
      "--json",
    ]);
    expect(result.json().points).toHaveLength(24);
    expect(result.json().expectedDurationS).toBe(4 * 1800 + 24);
  });
});

describe("a campaign", () => {
  it("follows the chamber and the supply, and stores what it read back", async () => {
    const { rig, radio, ...bench } = await riggedBench();
    const run = await runProfile({ ...bench, profile: marineProfile(MATRIX) });
    // 0.8 ppm, plus 1 ppm for 4 V, plus 8 − 6.4 ppm for 40 degrees.
    for (const [index, ppm] of [0.8, 1.8, 2.4, 3.4].entries()) {
      const { meanDeviationHz, errorHz } = run.points[index];
      expect(Math.abs(meanDeviationHz - ppm * 156.8)).toBeLessThan(Number(errorHz));
    }
    expect(run.verdict).toBe("pass");
    expect(run.points[3].conditions.map(({ readBack }) => readBack)).toEqual(["-15", "15.984"]);
    expect([radio.keyed, rig.state.keyCount, rig.state.setPointC]).toEqual([false, 4, 25]);
  });

  it("gives no verdict when a condition does not settle", async () => {
    const edit = ({ chamber }) => Object.assign(chamber, { deadline: "50 ms" });
    const { rig, ...bench } = await riggedBench({ rig: { chamberRate: 0 }, edit });
    const run = await runProfile({ ...bench, profile: marineProfile(MATRIX) });
    expect(run.points.map(({ verdict }) => verdict).join()).toBe(
      "pass,pass,inconclusive,inconclusive",
    );
    expect(run.points[2].reasons[0].message).toContain("did not settle");
    expect(rig.state.keyCount).toBe(2);
  });

  it("gives no verdict when a condition slips during the readings", async () => {
    const { rig, ...bench } = await riggedBench();
    const onProgress = ({ result }) => result.n > 0 && Object.assign(rig.state, { volts: 9 });
    const profile = marineProfile({ conditions: { voltage: "12 V" } });
    const run = await runProfile({ ...bench, profile, onProgress });
    expect(run.points[0].reasons[0].message).toContain("did not hold");
  });

  it("resumes without repeating a finished point, a failed one included", async () => {
    const { rig, ...bench } = await riggedBench();
    const profile = marineProfile({ ...MATRIX, limit: "1.5 ppm" });
    const controller = new AbortController();
    const onProgress = ({ event, pointIndex }) => !event && pointIndex === 1 && controller.abort();
    const first = await runProfile({
      ...bench,
      profile,
      serial: "A1",
      signal: controller.signal,
      onProgress,
    });
    expect(first.status).toBe("aborted");

    const second = await runProfile({ ...bench, profile, resume: first });
    expect(second).toMatchObject({ status: "complete", verdict: "fail", serial: "A1" });
    expect(second.link).toEqual({ kind: "resume", runId: first.id });
    expect(second.points.slice(0, 2)).toEqual(first.points.slice(0, 2));
    expect(second.points.map(({ n }) => n)).toEqual([10, 10, 10, 10]);
    expect(rig.state.keyCount).toBe(4);
    await expect(runProfile({ ...bench, profile, resume: second })).rejects.toThrow("finished");
    // Going back to the first part would give the later points another try.
    await expect(runProfile({ ...bench, profile, resume: first })).rejects.toThrow("finished");
  });

  it("resumes only the same test of the same unit", async () => {
    const bench = await riggedBench();
    const profile = marineProfile(MATRIX);
    const resume = await runProfile({
      ...bench,
      profile,
      serial: "A1",
      signal: AbortSignal.abort(),
    });
    const resumeWith = (changes) => runProfile({ ...bench, profile, resume, ...changes });
    await expect(resumeWith({ profile: marineProfile() })).rejects.toThrow("profile has changed");
    await expect(resumeWith({ serial: "A2" })).rejects.toThrow("another serial");
  });

  it("does not measure a failed point again for a second reason that it has", () => {
    const reasons = [{ code: "over-limit" }, { code: "allocation-unchecked" }];
    const run = { points: [{ verdict: "fail", reasons }] };
    expect(finishingRuns(undefined, run)).toEqual([run]);
  });

  it("replays from its recording, with no program run and no question asked", async () => {
    const folder = scratch();
    const log = folder.path("log");
    const run = [process.execPath, "-e", "fs.appendFileSync(process.argv[1], 'x')", log];
    const edit = (fixtures) => Object.assign(fixtures, { conditions: { load: { set: { run } } } });
    const { store, bench } = await riggedBench({ edit });
    const conditions = { ...MATRIX.conditions, load: "dummy", humidity: "dry" };
    const operator = { ask: async () => "", tell() {} };
    const profile = marineProfile({ conditions });
    const original = await recordRun(folder.path("run.jsonl"), { store, bench, profile, operator });
    folder.write("log", "");
    const replayed = await replayRecording(readRecording(folder.path("run.jsonl")), { store });
    expect(replayed.points).toEqual(original.points);
    expect([replayed.verdict, folder.read("log")]).toEqual(["pass", ""]);
  });

  it("replays a stop with the key down as a stop", async () => {
    const path = scratch().path("run.jsonl");
    const controller = new AbortController();
    const onProgress = ({ result }) => result.n > 0 && controller.abort();
    const { store, bench } = await riggedBench();
    const profile = marineProfile(MATRIX);
    await recordRun(path, { store, bench, profile, onProgress, signal: controller.signal });
    const replayed = await replayRecording(readRecording(path), { store });
    expect(replayed).toMatchObject({ status: "aborted", changes: [] });
  });
});

describe("a watch", () => {
  const watch = async (transmitter, duration) => {
    const bench = await riggedBench({ simulator: { transmitter }, rig: { offset: 0 } });
    const profile = marineProfile({ measurement: { duration } });
    return (await runProfile({ ...bench, profile, bench: withoutKeyLimit(bench.bench) })).points[0];
  };
  const withoutKeyLimit = (bench) => {
    bench.fixtures.transmitter.maxKeyDown = undefined;
    return bench;
  };

  it("reports when the transmitter came into tolerance", async () => {
    // 4000·exp(−t/60) falls to 1568 at t = 56.2 s, so the gate from 56 s to 57 s is the first inside.
    const point = await watch({ warmUpHz: 4000, warmUpS: 60 }, "10 min");
    expect(point).toMatchObject({ n: 600, verdict: "pass", watch: { settledAfterS: "57.000" } });
  });

  it("counts from keying, and gives no verdict if the readings end early", async () => {
    const measurement = {
      settings: { gateS: "60" },
      async *acquire() {
        yield { kind: "readings", batch: { texts: ["156800000", "156800000"] } };
      },
      async stop() {},
    };
    const events = [];
    const watch = { durationS: 600, keyedForS: 5 };
    for await (const event of watchReadings(measurement, watch, systemClock)) events.push(event);
    expect(events).toMatchObject([
      { batch: { timesS: [65, 125] } },
      { reason: { code: "too-few-readings" } },
    ]);
  });

  it("fails one that ends beyond the limit, though its mean is within", async () => {
    const point = await watch({ driftHzPerS: 3 }, "10 min");
    expect([point.watch.settledAfterS, ...reasonCodes(point)]).toEqual([null, "over-limit"]);
  });
});

it("freqcheck demo campaign passes", async () => {
  const result = await freqcheck(["demo", "campaign", "--json"], { cwd: scratch().dir });
  expect(result.json()).toMatchObject({ verdict: "pass", source: "simulator" });
  expect(result.stderr).toMatch(/^\[24\/24\] 157.425 MHz, .*: PASS, left 0:00:00$/m);
  expect(result.json().points).toHaveLength(24);
});
