import { mkdirSync } from "node:fs";
import { onTestFinished, vi } from "vitest";
import { stringify } from "yaml";
import { startService } from "../../src/service/service.ts";
import { Store } from "../../src/store/store.ts";
import { benchDocument, MARINE_PROFILE, marineProfile, simulate } from "../support/bench.ts";
import { startFreqcheck } from "../support/command.ts";
import { riggedBench } from "../support/rig.ts";
import { scratch } from "../support/scratch.ts";

/** With gates that take their time, a test of this profile goes on until it is stopped. */
export const ENDLESS = { measurement: { readings: "5000", gate: "10 ms" } };

export const until = (condition) => vi.waitUntil(condition, { timeout: 30_000, interval: 20 });

export function clientOf(url) {
  const call = async (path, body, headers) => {
    const post = body && { method: "POST", body: JSON.stringify(body) };
    const response = await fetch(url + path, {
      ...post,
      headers: { "content-type": "application/json", ...headers },
    });
    return { code: response.status, ...(await response.json()) };
  };
  const start = (serial, headers) => call("/api/runs", { profile: "marine", serial }, headers);
  const result = (id) =>
    until(async () => {
      const run = await call(`/api/runs/${id}`);
      return run.status !== "running" && run;
    });
  return { call, start, result, test: async (serial) => result((await start(serial)).id) };
}

/** A service in this process, with one profile, `marine`. */
export async function serve({ rig: rigOptions, profile, ...options } = {}) {
  const databasePath = scratch().path("line.db");
  const store = Store.open(databasePath, { create: true });
  onTestFinished(() => store.close());
  const parts = { ...(await riggedBench(rigOptions)), store, databasePath };
  const profiles = new Map([["marine", marineProfile(profile)]]);
  const service = await startService({ ...parts, profiles, port: 0, ...options });
  onTestFinished(() => service.close());
  const events = [];
  service.line.events$.subscribe((event) => events.push(event));
  const eventsOf = (wanted) => events.filter(({ type }) => type === wanted);
  return { ...parts, ...service, ...clientOf(service.url), eventsOf };
}

/** A counter and a station's files, with the profiles `marine` and `endless`. `launch` runs the command. */
export async function station({ simulator: options, profile } = {}) {
  const simulator = await simulate("keysight-53230a", options);
  const folder = scratch();
  mkdirSync(folder.path("station"));
  folder.write("station/bench.yaml", stringify(benchDocument(simulator.address)));
  folder.write("station/marine.yaml", stringify({ ...MARINE_PROFILE, ...profile }));
  folder.write("station/endless.yaml", stringify({ ...MARINE_PROFILE, ...ENDLESS }));
  const launch = async (flags = [], commandOptions = {}) => {
    const files = ["--bench", "station/bench.yaml", "--profiles", "station"];
    const command = startFreqcheck(["serve", ...files, "--port", "0", ...flags], {
      cwd: folder.dir,
      ...commandOptions,
    });
    const url = await until(() => {
      if (command.child.exitCode !== null) throw new Error(command.output.stderr);
      return /http:\S+/.exec(command.output.stdout)?.[0];
    });
    return { ...command, url, ...clientOf(url) };
  };
  return { simulator, folder, databasePath: folder.path("freqcheck.db"), launch };
}
