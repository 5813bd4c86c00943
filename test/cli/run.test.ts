import { existsSync, readFileSync } from "node:fs";
import { describe, expect, it, vi } from "vitest";
import { stringify } from "yaml";
import { Store } from "../../src/store/store.ts";
import { benchDocument, MARINE_PROFILE, simulate } from "../support/bench.ts";
import { freqcheck, startFreqcheck } from "../support/command.ts";
import { scratch } from "../support/scratch.ts";

const RUN = ["run", "profile.yaml", "--bench", "bench.yaml"];
const ENDLESS = { measurement: { readings: "100000", gate: "10 ms" } };

async function setUp({ simulator: options, profile } = {}) {
  const simulator = await simulate("keysight-53230a", options);
  const folder = scratch();
  folder.write("profile.yaml", stringify({ ...MARINE_PROFILE, ...profile }));
  folder.write("bench.yaml", stringify(benchDocument(simulator.address)));
  return { ...folder, cwd: folder.dir };
}

function lastRun(folder) {
  const store = Store.open(folder.path("freqcheck.db"), { create: false });
  try {
    return store.getRun("last");
  } finally {
    store.close();
  }
}

async function startEndlessRun() {
  const folder = await setUp({ simulator: { timeScale: 1 }, profile: ENDLESS });
  const running = startFreqcheck([...RUN, "--json"], folder);
  await vi.waitFor(() => expect(lastRun(folder).points[0].n).toBeGreaterThan(0), 30_000);
  return { folder, ...running };
}

describe("freqcheck run", () => {
  it.each([
    [{ transmitter: { offsetHz: 100 } }, 0, "pass"],
    [{ transmitter: { offsetHz: 2000 } }, 1, "fail"],
    [{ faults: { referenceAbsent: true } }, 3, "inconclusive"],
  ])("with %j exits %i, and show gives the same result", async (simulator, status, verdict) => {
    const folder = await setUp({ simulator });
    const run = await freqcheck([...RUN, "--serial", "A-001", "--json"], folder);
    expect(run).toMatchObject({ status, stderr: "" });
    expect(run.json()).toMatchObject({ verdict, serial: "A-001", source: "simulator" });
    const shown = await freqcheck(["show", run.json().id, "--json"], folder);
    expect(shown.json()).toEqual(run.json());
  });

  it.each([
    ["SIGINT", 130],
    ["SIGTERM", 143],
  ])("leaves an aborted run after %s", async (signal, status) => {
    const { folder, child, finished } = await startEndlessRun();
    child.kill(signal);
    expect((await finished).status).toBe(status);
    expect(lastRun(folder)).toMatchObject({ status: "aborted", verdict: "inconclusive" });
  });

  it("shows as running while it lives, and as interrupted after a kill", async () => {
    const { folder, child, finished } = await startEndlessRun();
    expect(lastRun(folder).status).toBe("running");
    child.kill("SIGKILL");
    await finished;
    const run = lastRun(folder);
    expect(run).toMatchObject({ status: "interrupted", verdict: "inconclusive" });
    expect(run.points[0].n).toBeGreaterThan(0);
  });

  it.each([
    [{ measurment: {} }, /profile\.yaml:\d+: .*"measurement"/],
    [{ frequencies: ["156.8 W"] }, /profile\.yaml:\d+: .*not a frequency/],
    [{ transmitter: { station: "fixed" } }, /profile\.yaml:\d+: .*power/s],
    [{ transmitter: { station: "shipp" } }, /profile\.yaml:3: .*"ship"/],
  ])("refuses a profile with %j in one message", async (profile, message) => {
    const folder = await setUp({ profile });
    const { status, stderr } = await freqcheck(RUN, folder);
    expect(status).toBe(2);
    expect(stderr).toMatch(message);
    expect(stderr).not.toMatch(/\n\s+at /);
    expect(existsSync(folder.path("freqcheck.db"))).toBe(false);
  });

  it("leaves a file that is no database as it was", async () => {
    const folder = await setUp();
    const notes = folder.write("notes.txt", "not a database\n");
    const result = await freqcheck([...RUN, "--db", notes, "--json"], folder);
    expect(result.json().error.message).toContain("notes.txt");
    expect(readFileSync(notes, "utf8")).toBe("not a database\n");
  });
});

it("freqcheck demo passes, and says that it is simulated", async () => {
  const { status, stdout } = await freqcheck(["demo"], { cwd: scratch().dir });
  expect(status).toBe(0);
  expect(stdout).toMatch(/Verdict: PASS.*SIMULATED/);
});

it("answers bad usage with status 2 and one JSON refusal", async () => {
  const result = await freqcheck(["run", "--json"]);
  expect(result.status).toBe(2);
  expect(result.json().error).toMatchObject({ code: "usage" });
});
