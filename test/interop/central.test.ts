import { chmodSync, readdirSync } from "node:fs";
import pg from "pg";
import { expect, it, onTestFinished, vi } from "vitest";
import { executeRun } from "../../src/measure/execute.ts";
import { syncRuns } from "../../src/store/central.ts";
import { station, until } from "../service/serve.ts";
import { scratchStore, simulate } from "../support/bench.ts";
import { freqcheck } from "../support/command.ts";
import { runPeer } from "../support/peers.ts";
import { errorOf, marinePlan, readingsOff } from "../support/point.ts";
import { scratch } from "../support/scratch.ts";

const INSTALLED = "/usr/lib/postgresql";

async function startPostgres() {
  const { dir } = scratch();
  chmodSync(dir, 0o777);
  // PostgreSQL refuses to run as root.
  const asUser = process.getuid() === 0 ? ["runuser", "-u", "postgres", "--"] : ["env"];
  const tool = (name, ...args) =>
    runPeer(
      asUser[0],
      [
        ...asUser.slice(1),
        `${INSTALLED}/${readdirSync(INSTALLED).at(-1)}/bin/${name}`,
        "-D",
        `${dir}/data`,
        ...args,
      ],
      { cwd: dir },
    );
  const spare = await simulate("keysight-53230a");
  await spare.close();
  await tool("initdb", "-U", "line", "-A", "trust", "-E", "UTF8", "--no-sync");
  const start = () =>
    tool(
      "pg_ctl",
      "-l",
      `${dir}/log`,
      "-o",
      `-h 127.0.0.1 -p ${spare.port} -k ${dir}`,
      "-w",
      "start",
    );
  const crash = () => tool("pg_ctl", "-m", "immediate", "stop");
  await start();
  onTestFinished(crash);
  return { url: `postgres://line:hunter2@127.0.0.1:${spare.port}/postgres`, start, crash };
}

async function select(url, sql) {
  const client = new pg.Client(url);
  await client.connect();
  return (await client.query(sql).finally(() => client.end())).rows;
}

function testUnit(store, header, offsetHz) {
  const source = {
    needsLock: false,
    async *point() {
      yield* [errorOf("1"), readingsOff(offsetHz)];
    },
  };
  return executeRun(
    { header: { source: "instrument", ...header }, points: [marinePlan()], source },
    { store },
  );
}

it("20 stations lose and double nothing across a crash of the server", async () => {
  const server = await startPostgres();
  const failures = [];
  let storedCount = 0;
  const work = async (number) => {
    const store = scratchStore();
    const sync = () =>
      syncRuns(store, server.url).catch((error) => void failures.push(error.message));
    for (let unit = 0; unit < 10; unit += 1) {
      await testUnit(store, { station: `S${number}` }, unit === 0 ? "5000" : "1");
      storedCount += 1;
      await Promise.all([sync(), sync()]);
    }
    await vi.waitUntil(async () => (await sync()) === 0, 30_000);
  };
  const stations = Promise.all(Array.from({ length: 20 }, (_, number) => work(number)));
  await vi.waitUntil(() => storedCount >= 60, { timeout: 30_000, interval: 5 });
  await server.crash();
  await server.start();
  await stations;

  expect(failures.length).toBeGreaterThan(0);
  expect(failures.join()).not.toContain("hunter2");
  const yields = await select(
    server.url,
    "SELECT units::int, passed::int FROM freqcheck.yield_by_station",
  );
  expect(yields).toEqual(Array(20).fill({ units: 10, passed: 9 }));
  expect(await select(server.url, "SELECT FROM freqcheck.measurements")).toHaveLength(200);
});

it("keeps both runs when two stations give one id, and counts a unit's first verdict", async () => {
  const { url } = await startPostgres();
  const [first, second] = [scratchStore(), scratchStore()];
  await testUnit(first, { id: "same", serial: "A", profileName: "p" }, "5000");
  await testUnit(second, { serial: "A", profileName: "p" }, "1");
  await testUnit(second, { id: "same", serial: "B", profileName: "p" }, "1");
  const sent = [];
  for (const store of [first, second, first, second]) sent.push(await syncRuns(store, url));
  expect(sent).toEqual([1, 2, 0, 0]);
  expect(
    await select(url, "SELECT units::int, passed::int FROM freqcheck.yield_by_profile"),
  ).toEqual([{ units: 2, passed: 1 }]);
  expect(await select(url, "SELECT FROM freqcheck.measurements")).toHaveLength(3);
});

it("a service tests with the server down, and sends its runs when it is back", async () => {
  const server = await startPostgres();
  const env = { FREQCHECK_CENTRAL_URL: server.url };
  const { launch, folder } = await station();
  await server.crash();
  const { test, call, output } = await launch([], { env });
  const { id, verdict } = await test("A1");
  await until(async () => (await call("/healthz")).central?.fault);
  await server.start();
  await until(async () => (await call("/healthz")).central.fault === null);
  expect([verdict, await select(server.url, "SELECT id FROM freqcheck.runs")]).toEqual([
    "pass",
    [{ id }],
  ]);
  expect((await freqcheck(["sync", "--json"], { cwd: folder.dir, env })).json()).toEqual({
    sent: 0,
  });
  expect(output.stderr).not.toContain("hunter2");
});
