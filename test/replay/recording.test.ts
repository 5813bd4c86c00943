import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { InputError } from "../../src/common/errors.ts";
import { parseRecording, readRecording } from "../../src/replay/read-recording.ts";
import { recordRun } from "../../src/replay/record-run.ts";
import { Recorder } from "../../src/replay/recorder.ts";
import { replayRecording } from "../../src/replay/replay.ts";
import { benchAt, marineProfile, scratchStore, simulate } from "../support/bench.ts";
import { reasonCodes } from "../support/point.ts";
import { scratch } from "../support/scratch.ts";

const NOISY = { offsetHz: 700, whiteNoise: 1e-8 };

/** The simulator is gone before this returns, so a replay has nothing to fall back on. */
async function record({ simulator: options, profile, bench, ...control } = {}) {
  const simulator = await simulate("keysight-53230a", { transmitter: NOISY, ...options });
  const path = scratch().path("run.jsonl");
  const run = await recordRun(path, {
    store: scratchStore(),
    profile: marineProfile(profile),
    bench: benchAt(simulator.address, bench),
    serial: "A-001",
    ...control,
  });
  await simulator.close();
  return { run, path, text: readFileSync(path, "utf8") };
}

const replay = (text, options) =>
  replayRecording(parseRecording(text, "run.jsonl"), { store: scratchStore(), ...options });

const untimed = ({ points }) => points.map(({ startedAt, finishedAt, ...point }) => point);

describe("a recording gives the same result", () => {
  it.each([
    ["pass", {}],
    ["fail", { transmitter: { offsetHz: -2000 } }],
    ["inconclusive", { faults: { referenceLostAt: 4 } }],
    ["inconclusive", { faults: { badReading: { at: 2, text: "\u00ff" } } }],
    ["inconclusive", { faults: { dropConnection: true } }],
    ["inconclusive", { faults: { noReply: true } }],
    ["pass", { faults: { pieceBytes: 40, blockTrailer: "late-lf" } }],
  ])("%s with %j", async (verdict, simulator) => {
    const { run, text } = await record({ simulator, bench: { meter: { timeout: "1 s" } } });
    const replayed = await replay(text);
    expect(run.verdict).toBe(verdict);
    expect(replayed).toMatchObject({
      source: "replay",
      simulated: true,
      serial: "A-001",
      status: run.status,
      link: { kind: "replay", runId: run.id },
      changes: [],
    });
    expect(replayed.points).toEqual(run.points);
  });

  it.each([
    ["between steps", (abort) => abort()],
    ["in a step", (abort) => setTimeout(abort, 20)],
  ])("when the run was stopped %s", async (_when, schedule) => {
    const controller = new AbortController();
    const { run, text } = await record({
      simulator: { timeScale: 1 },
      profile: { measurement: { readings: "10000", gate: "10 ms" } },
      signal: controller.signal,
      onProgress: ({ result }) => result.n > 0 && schedule(() => controller.abort()),
    });
    const replayed = await replay(text);
    expect(replayed).toMatchObject({ status: "aborted", changes: [] });
    expect(untimed(replayed)).toEqual(untimed(run));
  });

  it("with the calibration judged as of the measurement", async () => {
    const { text } = await record({ bench: { meter: { calibration: "2999-01-01" } } });
    const inThePast = text
      .replace("2999-01-01", "2020-06-30")
      .replace(/"startedAt":"[\d-]+/, '"startedAt":"2020-06-01');
    expect((await replay(inThePast)).verdict).toBe("pass");
    const tooLate = inThePast.replace("2020-06-01", "2020-07-02");
    expect(reasonCodes((await replay(tooLate)).points[0])).toEqual(["calibration-expired"]);
  });
});

it("judges a recording under another profile", async () => {
  const { text } = await record();
  const replayed = await replay(text, { profile: marineProfile({ limit: "4 ppm" }) });
  expect(replayed.verdict).toBe("fail");
  expect(replayed.changes).toContainEqual({
    point: 0,
    field: "limitHz",
    before: "1568",
    after: "627.2",
  });
});

it("says where the driver and the recording part", async () => {
  const { text } = await record();
  const line = text.split("\n").findIndex((entry) => entry.includes("IMP 50")) + 1;
  const replayed = await replay(text.replace("IMP 50", "IMP 75"));
  expect(replayed.verdict).toBe("inconclusive");
  expect(replayed.points[0].reasons[0].message).toMatch(
    new RegExp(`run.jsonl:${line}, .*IMP 75.*IMP 50`),
  );
});

it("replays a recording cut off anywhere, and never as a pass", async () => {
  const { text } = await record();
  const lastReply = text.lastIndexOf('"action":"receive"');
  for (let cut = text.indexOf("\n") + 1; cut < lastReply; cut += 397) {
    const replayed = await replay(text.slice(0, cut));
    expect(replayed).toMatchObject({ verdict: "inconclusive", changes: null });
    expect(replayed.points[0].reasons[0].message).toContain("cut short");
  }
});

it("does not overwrite a file", async () => {
  const path = scratch().write("old.jsonl", "kept");
  const bench = benchAt((await simulate("keysight-53230a")).address);
  const attempt = recordRun(path, { store: scratchStore(), profile: marineProfile(), bench });
  await expect(attempt).rejects.toThrow("is not overwritten");
  expect(readFileSync(path, "utf8")).toBe("kept");
});

describe("reading a recording", () => {
  it.each([
    [(text) => text.replace('"version":1', '"version":2'), "Upgrade freqcheck"],
    [(text) => text.replace('"action":"open"', '"action":'), "run.jsonl:2 is damaged"],
    [() => "156800000\n", "is not a recording"],
  ])("refuses a bad one (%#)", async (spoil, message) => {
    const { text } = await record();
    expect(() => parseRecording(spoil(text), "run.jsonl")).toThrow(message);
  });

  it("gives a recording or an input error, whatever is spliced in", async () => {
    const { text } = await record();
    const splice = [fc.nat(text.length), fc.nat(40), fc.string({ unit: "binary" })];
    const property = fc.property(...splice, (at, length, insert) => {
      try {
        const spliced = text.slice(0, at) + insert + text.slice(at + length);
        return parseRecording(spliced, "run.jsonl").head.points.length === 1;
      } catch (error) {
        return error instanceof InputError;
      }
    });
    fc.assert(property, { seed: 1713, numRuns: 300 });
  });

  it("reads back any bytes that were written", async () => {
    const { head } = readRecording((await record()).path);
    const messages = fc.sample(fc.uint8Array(), { seed: 1713, numRuns: 200 });
    const path = scratch().path("bytes.jsonl");
    const recorder = new Recorder(path, head);
    for (const bytes of messages) {
      const sent = Buffer.from(bytes).toString("latin1");
      await recorder.step({ channel: "link", action: "send", sent }, async () => {});
    }
    recorder.close();
    const { entries } = readRecording(path);
    expect(entries.map(({ sent }) => new Uint8Array(Buffer.from(sent, "latin1")))).toEqual(
      messages,
    );
  });
});
