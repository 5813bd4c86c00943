import { copyFileSync } from "node:fs";
import { expect, it } from "vitest";
import { readRecording } from "../src/replay/read-recording.ts";
import { replayRecording, replayRun } from "../src/replay/replay.ts";
import { Store } from "../src/store/store.ts";
import { scratchStore } from "./support/bench.ts";
import { scratch } from "./support/scratch.ts";

// Made once, from readings 100 Hz and 300 Hz high by turns. Never make them again: they stand for
// what users have stored.
const FIGURES = { n: 10, meanHz: "156800200", verdict: "pass" };

it("opens a database of schema 1, whole", async () => {
  const path = scratch().path("copy.db");
  copyFileSync("test/fixtures/schema-1.db", path);
  const store = Store.open(path, { create: true });
  expect(store.verify()).toMatchObject({ ok: true, sealedCount: 1 });
  expect(store.getRun("last")).toMatchObject({ serial: "A-001", points: [FIGURES] });
  expect((await replayRun("last", { store })).changes).toEqual([]);
  store.close();
});

it("replays a recording of version 1", async () => {
  const recording = readRecording("test/fixtures/recording-1.jsonl");
  expect(await replayRecording(recording, { store: scratchStore() })).toMatchObject({
    points: [FIGURES],
    changes: [],
  });
});
