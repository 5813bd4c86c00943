import { readdirSync } from "node:fs";
import { dirname } from "node:path";
import { expect, test } from "vitest";
import { StoreError } from "../../src/store/store.ts";
import {
  COUNTER,
  FINISHED_AT,
  header,
  openStore,
  plainSql,
  point,
  storeRun,
  TRACE,
} from "./records.ts";

const PASSED = { status: "complete", verdict: "pass", finishedAt: FINISHED_AT };

test("a run comes back as it was written", () => {
  const { store, path } = openStore();
  const start = header({ link: { kind: "replay", runId: "x" }, measuredAt: FINISHED_AT });
  const writer = store.startRun({ ...start, import: { skippedCount: 0 } }, [point()]);
  writer.addInstrument(COUNTER);
  writer.addInstrument(COUNTER);
  writer.addTrace(0, TRACE, { points: 2 });
  writer.savePoint(0, point("pass", 2));
  const run = writer.finish({ ...PASSED, import: { skippedCount: 3 } });
  expect(run).toStrictEqual({
    ...start,
    ...PASSED,
    import: { skippedCount: 3 },
    hash: expect.stringMatching(/^[0-9a-f]{64}$/),
    instruments: [COUNTER],
    points: [point("pass", 2)],
  });
  expect(openStore(path).store.getRun(run.id)).toStrictEqual(run);
  expect([...store.readTraces(run.id, 0)]).toEqual([{ trace: TRACE, summary: { points: 2 } }]);
  expect(readdirSync(dirname(path)).join()).not.toContain("-run-");
  expect(plainSql(path).prepare("SELECT limit_hz, mean_hz, verdict FROM points").get()).toEqual({
    limit_hz: "1568",
    mean_hz: "156800000.1000000000000001",
    verdict: "pass",
  });
});

test.each([
  ["instrument", "simulator"],
  ["replay", "replay"],
])("a simulated instrument marks a run from %s", (source, shown) => {
  const { store } = openStore();
  store.startRun(header({ source }), []).addInstrument({ ...COUNTER, simulated: true });
  expect(store.getRun("last")).toMatchObject({ source: shown, simulated: true });
});

test("a run is found by the start of its id", () => {
  const { store } = openStore();
  expect(() => store.getRun("last")).toThrow(/no run "last"/);
  for (const id of ["ab12", "ab34"]) storeRun(store, { id });
  expect(["ab1", "AB3", "last"].map((name) => store.getRun(name).id)).toEqual([
    "ab12",
    "ab34",
    "ab34",
  ]);
  expect(() => store.getRun("ab")).toThrow(/Several runs/);
  for (const name of ["", "%", "b12"]) expect(() => store.getRun(name)).toThrow(/no run/);
});

test("the readings view has every reading, and a number only for the valid ones", () => {
  const valid = ["+1.56800000000000E+008", " 10.5\r", ".5", "5.", "9.8E37"];
  const invalid = [
    "",
    "0",
    "-0.0",
    "-5",
    "NaN",
    "9.9E37",
    "+9.91000000E+037",
    "1e999",
    "12abc",
    "1e",
    "0x10",
    "1,5",
    "1.2.3",
    '"\\',
  ];
  const { store, path } = openStore();
  const writer = store.startRun(header(), [point()]);
  for (const texts of [valid, [], invalid]) writer.appendReadings(0, { texts }, point(), 1);
  expect(plainSql(path).prepare("SELECT seq, text, hz, valid FROM readings").raw().all()).toEqual([
    ...valid.map((text, i) => [i + 1, text, text.trim(), 1]),
    ...invalid.map((text, i) => [valid.length + i + 1, text, null, 0]),
  ]);
});

test.each([7, Array.from({ length: 1200 }, (_, i) => 7 + i)].map((lines) => ({ lines })))(
  "a long batch keeps its numbers, times and lines in step (%#)",
  ({ lines }) => {
    const { store, path } = openStore();
    const series = (make) => Array.from({ length: 1200 }, (_, i) => make(i + 1));
    const batch = {
      texts: series((i) => `${i} kHz`),
      hz: series((i) => `${i}000`),
      timesS: series((i) => i / 4),
      lines,
    };
    const start = header();
    store.startRun(start, [point()]).appendReadings(0, batch, point(), 0.1);
    expect(
      plainSql(path).prepare("SELECT text, hz, time_s, line FROM readings").raw().all(),
    ).toEqual(series((i) => [`${i} kHz`, `${i}000`, i / 4, i + 6]));
    const parts = [...store.readBatches(start.id, 0)];
    for (const key of ["texts", "hz", "timesS"]) {
      expect(parts.flatMap((part) => part.batch[key])).toEqual(batch[key]);
    }
  },
);

test("one run can be read while the same store writes another", () => {
  const { store } = openStore();
  const [original, copy] = [header(), header()];
  const batches = [1, 2, 3].map((i) => ({
    batch: { texts: [`${i}`], lines: i },
    receivedS: i / 3,
  }));
  const fill = (start, source) => {
    const writer = store.startRun(start, [point()]);
    for (const { batch, receivedS } of source) writer.appendReadings(0, batch, point(), receivedS);
  };
  fill(original, batches);
  fill(copy, store.readBatches(original.id, 0));
  expect([...store.readBatches(copy.id, 0)]).toStrictEqual(batches);
});

test("a pass is refused unless every stored point passed", () => {
  const { store } = openStore();
  const writer = store.startRun(header(), [point(), point()]);
  writer.savePoint(0, point("pass", 2));
  expect(() => writer.finish(PASSED)).toThrow(StoreError);
  expect(store.getRun("last")).toMatchObject({ status: "running", verdict: null, hash: null });
});

test("a pass is refused after readings were lost", () => {
  const { store, path } = openStore();
  const writer = store.startRun(header(), [point()]);
  plainSql(path).exec(
    "CREATE TRIGGER fault BEFORE INSERT ON reading_batches BEGIN SELECT RAISE(ABORT, 'no room'); END",
  );
  expect(() => writer.appendReadings(0, { texts: ["1"] }, point("pass", 1), 0)).toThrow(StoreError);
  expect(store.getRun("last").points[0].n).toBe(0);
  writer.savePoint(0, point("pass", 1));
  expect(() => writer.finish(PASSED)).toThrow(/cannot pass/);
});

test.each(["runs", "instruments", "points", "reading_batches", "traces", "seals"])(
  "SQL cannot change the %s of a finished run",
  (table) => {
    const { store, path } = openStore();
    storeRun(store);
    const db = plainSql(path);
    const columns = db.pragma(`table_info(${table})`).map(({ name }) => name);
    for (const sql of [
      `DELETE FROM ${table}`,
      `UPDATE ${table} SET ${columns.at(-1)} = '[]'`,
      `REPLACE INTO ${table} (${columns}) SELECT ${columns} FROM ${table}`,
    ]) {
      expect(() => db.exec(sql)).toThrow(/finished run cannot be changed/);
    }
  },
);
