import { chmodSync, readdirSync } from "node:fs";
import pg from "pg";
import { expect, it, onTestFinished, vi } from "vitest";
import { executeRun } from "../../src/measure/execute.ts";
import { syncRuns } from "../../src/store/central.ts";
import { scratchStore, simulate } from "../support/bench.ts";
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

function testUnit(store, station, offsetHz) {
  const source = {
    needsLock: false,
    async *point() {
      yield* [errorOf("1"), readingsOff(offsetHz)];
    },
  };
  return executeRun(
    { header: { source: "instrument", station }, points: [marinePlan()], source },
    { store },
  );
}

it("20 stations lose and double nothing across a crash of the server", async () => {
  const server = await startPostgres();
  const failures = [];
  let storedCount = 0;
  const station = async (number) => {
    const store = scratchStore();
    const sync = () =>
      syncRuns(store, server.url).catch((error) => void failures.push(error.message));
    for (let unit = 0; unit < 10; unit += 1) {
      await testUnit(store, `S${number}`, unit === 0 ? "5000" : "1");
      storedCount += 1;
      await Promise.all([sync(), sync()]);
    }
    await vi.waitUntil(async () => (await sync()) === 0, 30_000);
  };
  const stations = Promise.all(Array.from({ length: 20 }, (_, number) => station(number)));
  await vi.waitUntil(() => storedCount >= 60, { timeout: 30_000, interval: 5 });
  await server.crash();
  await server.start();
  await stations;

  expect(failures.length).toBeGreaterThan(0);
  expect(failures.join()).not.toContain("hunter2");
  const client = new pg.Client(server.url);
  await client.connect();
  const yields = await client.query(
    "SELECT units::int, passed::int FROM freqcheck.yield_by_station",
  );
  const parts = await client.query("SELECT FROM freqcheck.measurements");
  await client.end();
  expect(yields.rows).toEqual(Array(20).fill({ units: 10, passed: 9 }));
  expect(parts.rowCount).toBe(200);
});
