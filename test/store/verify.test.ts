import { createHash } from "node:crypto";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { createReport } from "../../src/report/report.ts";
import { Store } from "../../src/store/store.ts";
import { scratch } from "../support/scratch.ts";
import { FINISHED_AT, header, openStore, plainSql, point, storeRun } from "./records.ts";

const sha256 = (text) => createHash("sha256").update(text).digest("hex");

function threeRuns() {
  const { store, path } = openStore();
  const runs = ["a", "b", "c"].map((id) => storeRun(store, { id, verdict: "fail" }));
  return { store, path, runs };
}

/** Edits behind the guards and puts them back, so that only the edit is left to find. */
function edit(path, sql) {
  const db = plainSql(path);
  const guards = db.prepare("SELECT name, sql FROM sqlite_master WHERE type = 'trigger'").all();
  for (const { name } of guards) db.exec(`DROP TRIGGER ${name}`);
  db.exec(`PRAGMA foreign_keys = OFF; ${sql}`);
  for (const guard of guards) db.exec(guard.sql);
}

function removal(id) {
  const parts = ["seals", "traces", "reading_batches", "points", "instruments"];
  const deletions = parts.map((table) => `DELETE FROM ${table} WHERE run_id = '${id}';`);
  return `${deletions.join("")} DELETE FROM runs WHERE id = '${id}';`;
}

test("untouched records verify, also after VACUUM and with a user's own view", () => {
  const { store, path, runs } = threeRuns();
  plainSql(path).exec("CREATE VIEW mine AS SELECT id FROM runs; ANALYZE; VACUUM");
  expect(store.verify(runs[1].hash)).toEqual({
    ok: true,
    sealedCount: 3,
    unfinishedCount: 0,
    head: runs[2].hash,
    expectedRunId: "b",
    findings: [],
  });
});

test.each([
  "UPDATE runs SET verdict = 'pass' WHERE id = 'b'",
  "DELETE FROM reading_batches WHERE run_id = 'b'",
  "DELETE FROM seals WHERE run_id = 'b'",
])("no protocol is made after %s", async (sql) => {
  const { store, path } = threeRuns();
  edit(path, sql);
  await expect(createReport(store, "b", { format: "json" })).rejects.toThrow("was changed");
  expect(store.getIntactRun("a").id).toBe("a");
});

test("the hash follows the documented recipe", () => {
  const bare = { serial: null, profileName: null, station: null, profile: null };
  const start = header({ id: "a", ...bare });
  const writer = openStore().store.startRun(start, [{ n: 0 }]);
  const { hash } = writer.finish({ status: "error", verdict: "fail", finishedAt: FINISHED_AT });
  const digest = sha256(
    "runs integer,text,text,text,text,integer,null,null,null,text,integer,text," +
      "null,null,null,text,null,null,null 1,1,5,4,10,1,0,0,0,24,1,24,0,0,0,5,0,0,0\n" +
      `1aerrorfailinstrument0${start.startedAt}0${FINISHED_AT}0.1.0` +
      'points integer,text 1,7\n0{"n":0}',
  );
  expect(hash).toBe(sha256("0".repeat(64) + digest));
});

test("runs are chained in the order in which they finish", () => {
  const { store } = openStore();
  const slow = store.startRun(header(), [point()]);
  storeRun(store);
  const last = slow.finish({ status: "aborted", verdict: "inconclusive", finishedAt: FINISHED_AT });
  expect(store.verify()).toMatchObject({ ok: true, head: last.hash });
});

test.each(["runs", "instruments", "points", "reading_batches", "traces"])(
  "an edit of any column of %s is found",
  (table) => {
    for (const { name, type } of plainSql(openStore().path).pragma(`table_info(${table})`)) {
      const { store, path } = openStore();
      storeRun(store);
      const changed = type === "INTEGER" ? `${name} + 7` : `coalesce(${name}, '1') || ' '`;
      edit(path, `UPDATE ${table} SET ${name} = ${changed}`);
      expect(store.verify().ok, name).toBe(false);
    }
  },
  60_000,
);

test.each([
  ["run-changed", "DELETE FROM reading_batches WHERE run_id = 'b'"],
  ["run-changed", "UPDATE runs SET verdict = CAST(verdict AS BLOB) WHERE id = 'b'"],
  ["run-changed", "INSERT INTO points VALUES ('b', 1, '{}')"],
  ["run-removed", "DELETE FROM runs WHERE id = 'b'"],
  ["run-unsealed", "DELETE FROM seals WHERE run_id = 'c'"],
  ["chain-broken", removal("b")],
  ["chain-broken", "UPDATE seals SET position = 0 WHERE run_id = 'b'"],
  ["runs-missing", removal("c")],
  ["orphan-rows", "INSERT INTO points VALUES ('z', 0, '{}')"],
  ["schema-changed", "DROP VIEW readings; CREATE VIEW readings AS SELECT 1 AS hz"],
  ["schema-changed", "CREATE TRIGGER quiet BEFORE INSERT ON traces BEGIN SELECT 1; END"],
])("%s is found (%#)", (code, sql) => {
  const { store, path } = threeRuns();
  edit(path, sql);
  expect(store.verify().findings.map((finding) => finding.code)).toContain(code);
});

test("a removal of the newest run that leaves no trace is found by its printed hash", () => {
  const { store, path, runs } = threeRuns();
  edit(path, `${removal("c")} UPDATE sqlite_sequence SET seq = 2`);
  expect(store.verify().ok).toBe(true);
  expect(store.verify(runs[2].hash).findings).toMatchObject([{ code: "hash-not-found" }]);
});

test("a damaged page is a finding", () => {
  const { store, path } = threeRuns();
  const db = plainSql(path);
  const page = db.prepare("SELECT rootpage FROM sqlite_master WHERE name = 'runs_by_serial'");
  const start = (page.pluck().get() - 1) * db.pragma("page_size", { simple: true });
  db.close();
  store.close();
  writeFileSync(path, readFileSync(path).fill(0xff, start, start + 100));
  expect(openStore(path).store.verify().findings.at(-1).code).toBe("damaged");
});

test("a backup of a live database is one whole file, and never overwrites", async () => {
  const { store, path, runs } = threeRuns();
  const folder = scratch();
  store.startRun(header(), [point()]);
  await store.backup(folder.path("copy.db"));
  const bytes = readFileSync(folder.path("copy.db"));
  const copy = Store.open(folder.path("copy.db"), { create: false });
  expect(copy.verify()).toMatchObject({ ok: true, head: runs[2].hash, unfinishedCount: 1 });
  copy.close();
  for (const taken of [folder.path("copy.db"), path, `${path}-journal`]) {
    await expect(store.backup(taken)).rejects.toMatchObject({ code: "bad-backup" });
  }
  expect(readdirSync(folder.dir)).toEqual(["copy.db"]);
  expect(readFileSync(folder.path("copy.db")).equals(bytes)).toBe(true);
  expect(store.getRun("last").status).toBe("running");
});
