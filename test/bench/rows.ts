import { execFileSync } from "node:child_process";
import { randomUUID } from "node:crypto";
import { appendFileSync, writeFileSync } from "node:fs";
import { filter, firstValueFrom } from "rxjs";
import { stringify } from "yaml";
import { loadBench, loadProfile, runProfile, Store, startService } from "../../dist/src/index.js";
import { profileStatistics } from "../../dist/src/service/statistics.js";
import { PYTHON } from "../support/peers.ts";
import { BUILT_COMMAND, median, startServer } from "../support/process.ts";

const MILLION = 1_000_000;
const QUERIES = 15_000;
/** Before V8 has compiled the path. */
const FIRST_QUERIES = 1000;
const IMPORT_FLAGS = ["--frequency", "156.8MHz", "--station", "ship", "--error", "1e-9"];
const REPORT_MEMORY =
  'data:text/javascript,process.on("exit",()=>console.log(process.resourceUsage().maxRSS))';

const node = (...args) => execFileSync(process.execPath, args, { encoding: "utf8" });
const python = (...args) =>
  execFileSync(PYTHON, ["test/bench/baseline.py", ...args], { encoding: "utf8" });

async function timedMs(task) {
  const start = performance.now();
  await task();
  return performance.now() - start;
}

async function medianOf(count, measure) {
  const values = [];
  while (values.length < count) values.push(await measure());
  return median(values);
}

/** The two take turns, so that a busy moment of the machine falls on both. */
const ratio = (ours, theirs, count = 5) =>
  medianOf(count, async () => (await timedMs(ours)) / (await timedMs(theirs)));

async function withCounter(flags, use) {
  const simulator = await startServer(["sim", "keysight-53230a", ...flags]);
  return use(simulator.address).finally(simulator.stop);
}

/** Each row gives figures that should not exceed their targets: `[name, figure, target]`. */
export function benchmarks(folder) {
  const fresh = (extension = "db") => `${folder}/${randomUUID()}.${extension}`;
  const yaml = (document) => {
    const path = fresh("yaml");
    writeFileSync(path, stringify(document));
    return path;
  };
  const profileFile = (measurement) =>
    yaml({ transmitter: { station: "ship" }, frequencies: ["156.8 MHz"], measurement });
  const benchFile = (address) => yaml({ counter: { address }, reference: { accuracy: "5e-11" } });
  const logOf = (millions, spell = (digits) => `156800312.${digits}`) => {
    const path = fresh("txt");
    const lines = Array.from(
      { length: MILLION },
      (_, index) => `${spell(String((index * 7919) % MILLION).padStart(6, "0"), index)}\n`,
    ).join("");
    for (let done = 0; done < millions; done += 1) appendFileSync(path, lines);
    return path;
  };
  const importArgs = (log) => [BUILT_COMMAND, "import", log, ...IMPORT_FLAGS, "--db", fresh()];

  const importRow = async (name, target, spell) => {
    const log = logOf(1, spell);
    const figure = await ratio(
      () => node(...importArgs(log)),
      () => python("file", log, fresh()),
    );
    return [[`${name}, against the baseline`, figure, target]];
  };

  const queries = (protocol) =>
    withCounter(
      ["--protocol", protocol, ...(protocol === "vxi11" ? ["--portmapper", "111"] : [])],
      async (address) => {
        const figureFor = (...counts) =>
          medianOf(7, () => {
            const oursS = node("test/bench/queries.js", address, ...counts);
            return oursS / python("queries", address.replace(/,\d+/, ""), ...counts);
          });
        return [
          [
            `time of a query over ${protocol}, against PyVISA-py`,
            await figureFor(QUERIES, QUERIES),
            1,
          ],
          [`the same for a process's first ${FIRST_QUERIES}`, await figureFor(0, FIRST_QUERIES)],
        ];
      },
    );

  return {
    gates: () =>
      withCounter(["--fault", "link-delay=5"], async (address) => {
        const store = Store.open(fresh(), { create: true });
        const run = {
          store,
          profile: loadProfile(profileFile({ readings: 300, gate: "10 ms" })),
          bench: loadBench(benchFile(address)),
        };
        return [
          [
            "bench time, against the gates alone",
            (await medianOf(3, () => timedMs(() => runProfile(run)))) / 3000,
            1.05,
          ],
        ];
      }),
    counter: () =>
      withCounter(["--time-scale", "0"], async (address) => {
        const args = [
          BUILT_COMMAND,
          "run",
          profileFile({ readings: MILLION, gate: "1 ms" }),
          "--bench",
          benchFile(address),
        ];
        const figure = await ratio(
          () => node(...args, "--db", fresh()),
          () => python("counter", address, fresh()),
        );
        return [["a million readings from a counter, against the baseline", figure, 1]];
      }),
    file: () => importRow("a million-line log", 1),
    table: () =>
      importRow(
        "the same with a column of times",
        undefined,
        (digits, row) => `${row},156800312.${digits}`,
      ),
    megahertz: () => importRow("the same in MHz", undefined, (digits) => `156.800312${digits}`),
    socket: () => queries("socket"),
    vxi11: () => queries("vxi11"),
    async scale() {
      const [small, large] = [logOf(1), logOf(10)];
      let peakKb = 0;
      const importLarge = () => {
        peakKb = Math.max(
          peakKb,
          node("--import", REPORT_MEMORY, ...importArgs(large))
            .trim()
            .split("\n")
            .at(-1),
        );
      };
      return [
        [
          "ten million readings, against one million",
          await ratio(importLarge, () => node(...importArgs(small)), 3),
          12,
        ],
        ["ten million readings, MB", peakKb / 1000, 300],
      ];
    },
    async limit() {
      const figure = await ratio(
        () => node(BUILT_COMMAND, "limit", ...IMPORT_FLAGS.slice(0, 4)),
        () => node("-e", "0"),
        9,
      );
      return [["freqcheck limit, against node -e 0", figure, 5]];
    },
    service: () =>
      withCounter(["--time-scale", "0"], async (address) => {
        const [store, profiles] = [
          Store.open(fresh(), { create: true }),
          new Map([["p", loadProfile(profileFile({ gate: "1 ms" }))]]),
        ];
        const { url, line, close } = await startService({
          store,
          profiles,
          bench: loadBench(benchFile(address)),
          port: 0,
        });
        const post = {
          method: "POST",
          headers: { "content-type": "application/json" },
          body: '{"profile":"p"}',
        };
        const unit = async () => {
          const result = firstValueFrom(line.events$.pipe(filter(({ type }) => type === "result")));
          await Promise.all([fetch(`${url}/api/runs`, post).then((reply) => reply.text()), result]);
        };
        const unitMs = await medianOf(101, () => timedMs(unit));
        await close();
        return [["what the service adds to ten 1 ms gates, ms", unitMs - 10, 20]];
      }),
    async history() {
      const template = fresh();
      node(BUILT_COMMAND, "demo", "--db", template);
      const run = Store.read(template, (store) => store.getRun("last"));
      const [few, many] = [1000, 100_000].map((count) => {
        const store = Store.open(fresh(), { create: true });
        for (let done = 0; done < count; done += 1)
          store.startRun({ ...run, id: randomUUID() }, run.points).finish(run);
        return store;
      });
      const look = (store) => () => [store.listRuns(), profileStatistics(store, run.profileName)];
      return [
        [
          "history and yield with 100,000 runs, against 1,000",
          await ratio(look(many), look(few), 21),
          2,
        ],
      ];
    },
  };
}
