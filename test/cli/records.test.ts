import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { renderRunList } from "../../src/cli/run-list.ts";
import { openStore, plainSql, storeRun } from "../store/records.ts";
import { freqcheck } from "../support/command.ts";
import { scratch } from "../support/scratch.ts";

test("runs on a missing database lists nothing and creates nothing", async () => {
  const { dir } = scratch();
  const listing = await freqcheck(["runs", "--json"], { cwd: dir });
  expect([listing.status, listing.json()]).toEqual([0, { runs: [] }]);
  expect((await freqcheck(["verify"], { cwd: dir })).status).toBe(2);
  expect(readdirSync(dir)).toEqual([]);
});

test("runs filters and pages", async () => {
  const { store, path } = openStore();
  const [, wanted] = ["dmr", "dmr", "fm"].map((profileName) => storeRun(store, { profileName }));
  const listing = await freqcheck(["runs", "--db", path, "--profile=dmr", "--limit=1", "--json"]);
  expect(listing.json()).toMatchObject({ runs: [{ id: wanted.id, verdict: "pass" }], next: "2" });
});

test("the list marks a simulated replay, and passes no control code to the terminal", () => {
  const { store } = openStore();
  storeRun(store, { serial: "A\u001b[2J", source: "replay", simulated: true, verdict: "fail" });
  expect(renderRunList(store.listRuns(), "ru")).toMatch(
    /A\ufffd\[2J.*156,8 МГц.*повтор \(имитатор\).*не соответствует/,
  );
});

test("a backup verifies against a printed hash until it is edited", async () => {
  const { store, path } = openStore();
  const run = storeRun(store, { verdict: "fail" });
  const copy = scratch().path("copy.db");
  expect((await freqcheck(["backup", "--db", path, "--out", copy])).status).toBe(0);
  const verify = () => freqcheck(["verify", "--db", copy, "--expect", run.hash.toUpperCase()]);
  expect(await verify()).toMatchObject({ status: 0, stdout: expect.stringContaining(run.id) });
  plainSql(copy).exec("DROP TRIGGER runs_guard_update; UPDATE runs SET verdict = 'pass'");
  expect(await verify()).toMatchObject({ status: 1, stdout: expect.stringContaining(run.id) });
});
