import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, readdirSync, symlinkSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { StoreError } from "../../src/store/store.ts";
import { scratch } from "../support/scratch.ts";
import { header, openStore, plainSql, point, storeRun } from "./records.ts";

const WRITER = fileURLToPath(new URL("writing-process.ts", import.meta.url));
const READER = fileURLToPath(new URL("reading-process.ts", import.meta.url));

async function startWriters(path, count) {
  const children = Array.from({ length: count }, () => {
    const records = [header(), point()].map((record) => JSON.stringify(record));
    const child = spawn(process.execPath, ["--import", "tsx", WRITER, path, ...records]);
    onTestFinished(() => void child.kill("SIGKILL"));
    return child;
  });
  const allHaveSpoken = () => Promise.all(children.map(({ stdout }) => once(stdout, "data")));
  await allHaveSpoken();
  for (const { stdin } of children) stdin.write("go\n");
  await allHaveSpoken();
  return children;
}

test("processes that start at once stay running, even stopped, until they are killed", async () => {
  const folder = scratch();
  const [victim, sleeper] = await startWriters(folder.path("a.db"), 3);
  symlinkSync(folder.path("a.db"), folder.path("link.db"));
  const { store } = openStore(folder.path("link.db"));
  sleeper.kill("SIGSTOP");
  expect(store.listRuns({ status: "running" }).runs).toHaveLength(3);

  victim.kill("SIGKILL");
  await once(victim, "exit");
  const { runs } = store.listRuns({ status: "interrupted" });
  expect(runs).toMatchObject([{ verdict: "inconclusive", points: [{ n: 2 }] }]);
  expect([...store.readBatches(runs[0].id, 0)][0].batch.texts).toEqual(["1", "2"]);
  expect(store.verify()).toMatchObject({ ok: true, head: runs[0].hash, unfinishedCount: 2 });
  expect(readdirSync(folder.dir).filter((name) => name.includes("-run-"))).toHaveLength(2);
}, 60_000);

test.each([
  ["pass", "inconclusive"],
  ["fail", "fail"],
])("an abandoned run whose point is a %s is %s", (pointVerdict, verdict) => {
  const { store, path } = openStore();
  const other = openStore(path).store;
  const writer = store.startRun(header(), [point()]);
  writer.savePoint(0, point(pointVerdict, 2));
  expect(other.getRun("last").status).toBe("running");
  writer.abandon();
  expect(other.getRun("last")).toMatchObject({ status: "interrupted", verdict });
  expect(() => writer.savePoint(0, point())).toThrow(StoreError);
});

test.each([
  ["file", 0o444, 0o777],
  ["folder", 0o666, 0o555],
])(
  "a read-only %s is read, with its dead run as interrupted",
  (_, fileMode, folderMode) => {
    const folder = scratch();
    const { store, path } = openStore(folder.path("a.db"));
    storeRun(store);
    store.startRun(header(), [point()]);
    store.close();
    chmodSync(path, fileMode);
    chmodSync(folder.dir, folderMode);
    const seen = execFileSync(process.execPath, ["--import", "tsx", READER, path]);
    chmodSync(folder.dir, 0o700);
    expect(JSON.parse(seen)).toMatchObject({
      interrupted: [{ verdict: "inconclusive", hash: null }],
      all: [{ status: "interrupted" }, { verdict: "pass" }],
      findings: [],
      refusal: expect.stringContaining("Allow writing"),
    });
    expect(readdirSync(folder.dir)).toEqual(["a.db"]);
  },
  60_000,
);

test("a dead run shows as interrupted in a locked database, and is sealed later", () => {
  const { store, path } = openStore();
  store.startRun(header(), [point()]).abandon();
  const other = plainSql(path).exec("BEGIN IMMEDIATE");
  expect(store.getRun("last")).toMatchObject({ status: "interrupted", hash: null });
  other.exec("ROLLBACK");
  expect(store.getRun("last").hash).toHaveLength(64);
});
