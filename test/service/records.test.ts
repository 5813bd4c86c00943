import { once } from "node:events";
import { createServer } from "node:net";
import Database from "better-sqlite3";
import { expect, it, onTestFinished } from "vitest";
import { Store } from "../../src/store/store.ts";
import { ENDLESS, serve, station, until } from "./serve.ts";

function connect(databasePath) {
  const db = new Database(databasePath);
  onTestFinished(() => db.close());
  return db;
}

it.each([
  ["SIGKILL", "interrupted"],
  ["SIGTERM", "aborted"],
])("a unit that waits at %s is recorded, and never tested later", async (signal, status) => {
  const { launch, databasePath } = await station({ simulator: { timeScale: 1 } });
  const key = { "idempotency-key": "k" };
  const first = await launch();
  const running = await first.call("/api/runs", { profile: "endless", serial: "A1" });
  const waiting = await first.start("A2", key);
  first.child.kill(signal);
  await first.finished;

  const second = await launch();
  expect((await second.start("A2", key)).id).toBe(waiting.id);
  for (const [{ id }, serial] of [
    [running, "A1"],
    [waiting, "A2"],
  ])
    expect(await second.result(id)).toMatchObject({ serial, status, verdict: "inconclusive" });
  expect((await second.call("/api/runs")).runs).toHaveLength(2);
  expect(Store.read(databasePath, (store) => store.verify().ok)).toBe(true);
});

it("a second service on the database leaves the first one's queue alone", async () => {
  const { launch } = await station({ simulator: { timeScale: 1 } });
  const first = await launch();
  await first.call("/api/runs", { profile: "endless", serial: "A1" });
  const { id } = await first.start("A2");
  await (await launch()).call("/healthz");
  expect(await first.call(`/api/runs/${id}`)).toMatchObject({ status: "running", queued: true });
});

it("a result that cannot be stored is no pass, and holds the queue until the storage is back", async () => {
  const { line, result, start, call, databasePath, eventsOf } = await serve();
  const db = connect(databasePath);
  db.exec("CREATE TRIGGER jam BEFORE INSERT ON seals BEGIN SELECT RAISE(ABORT, 'jammed'); END");
  const [lost, waiting] = await Promise.all(
    ["A1", "A2"].map((serial) => line.submit({ profile: "marine", serial })),
  );
  expect(await result(lost)).toMatchObject({
    status: "error",
    verdict: "inconclusive",
    error: expect.stringContaining("jammed"),
  });
  expect(await call("/healthz")).toMatchObject({ code: 503, hold: { kind: "storage" }, queued: 1 });
  expect((await start("A3")).code).toBe(503);
  expect([eventsOf("result"), eventsOf("untested")[0].serial]).toEqual([[], "A1"]);

  db.exec("DROP TRIGGER jam");
  expect((await result(waiting)).verdict).toBe("pass");
  expect(await result(lost)).toMatchObject({ verdict: "inconclusive", hash: expect.any(String) });
});

it("a record that a locked database refuses is written when the lock has gone", async () => {
  const { start, call, store, databasePath, line } = await serve({
    profile: { ...ENDLESS, conditions: { load: "dummy" } },
  });
  line.operator.openPages = 1;
  await start("A1");
  const { id } = await start("A2");
  await until(() => line.state.prompt);
  const db = connect(databasePath).exec("BEGIN IMMEDIATE");
  expect((await call(`/api/runs/${id}/cancel`, {})).status).toBe("aborted");
  expect([line.state.hold.reason.message, store.hasRun(id)]).toEqual([
    expect.stringContaining("locked"),
    false,
  ]);
  db.exec("ROLLBACK");
  await until(() => !line.state.hold);
  expect(store.getRun(id).status).toBe("aborted");
});

it("tests the lines of its standard input, and exits with a central database that is silent", async () => {
  const silent = createServer((socket) => socket.on("error", () => {}).resume());
  await once(silent.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void silent.close());
  const env = {
    FREQCHECK_CENTRAL_URL: `postgres://line:hunter2@127.0.0.1:${silent.address().port}/x`,
  };
  const { launch } = await station();
  const flags = ["--profile", "marine", "--scanner", "stdin"];
  const { call, child, finished } = await launch(flags, { env, input: "A1\r\n\nA2\n" });
  await until(async () => (await call("/api/runs?verdict=pass")).runs.length === 2);
  child.kill("SIGTERM");
  const { status, stderr } = await finished;
  const log = stderr
    .trim()
    .split("\n")
    .map((text) => JSON.parse(text));
  expect([status, log.flatMap(({ serial }) => serial ?? [])]).toEqual([143, ["A1", "A2"]]);
  expect(stderr).not.toContain("hunter2");
});
