import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { setTimeout as delay } from "node:timers/promises";
import { stringify } from "yaml";
import { Random } from "../../simulators/random.ts";
import { Store, startSimulator } from "../../src/index.ts";
import { median, startServer } from "../support/process.ts";

const LIMIT_HZ = 1568;
const FAULT_SHARE = 0.05;
/** Kills fall in this first part, so that the rest shows whether anything grows. */
const KILLING_SHARE = 0.6;
const POLL_MS = 4;

const FAULTS = [
  { noSignal: true },
  { overload: true },
  { readings: ["+1.56800000000000E+008", "0"] },
  { decimalComma: true },
  { endlessErrors: true },
  { lateReplyMs: 400 },
  { noReply: true },
  { endlessReply: true },
  { terminatorOnly: true },
  { dropConnection: true },
  { powerCycle: true },
  { oneConnection: "held", dropConnection: true },
  { pieceBytes: 50, blockTrailer: "none" },
  { blockTrailer: "late-lf", linkDelayMs: 1 },
  "reference absent",
  "reference dropping out",
];

/** Returns the function that mends the bench. */
function strike(simulator, fault) {
  const { faults, reference } = simulator;
  const timer =
    fault === "reference dropping out" ? setInterval(() => reference.dropOut(), 3) : undefined;
  reference.present = fault !== "reference absent";
  if (typeof fault === "object") Object.assign(faults, fault);
  return () => {
    clearInterval(timer);
    reference.present = true;
    for (const name of Object.keys(faults)) delete faults[name];
  };
}

/** The finished run, or nothing if the line is held or the service dies. */
async function testUnit(url, serial) {
  try {
    const post = {
      method: "POST",
      headers: { "content-type": "application/json" },
      body: JSON.stringify({ profile: "radio", serial }),
    };
    const { id } = await (await fetch(`${url}/api/runs`, post)).json();
    while (id) {
      await delay(POLL_MS);
      const run = await (await fetch(`${url}/api/runs/${id}`)).json();
      if (run.status !== "running") return run;
    }
  } catch {
    // The service was killed.
  }
}

function usage(pid, unitsMs) {
  const megabytes = Math.round(
    /VmRSS:\s+(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "utf8"))[1] / 1000,
  );
  return {
    megabytes,
    handles: readdirSync(`/proc/${pid}/fd`).length,
    unitMs: Math.round(median(unitsMs.slice(-200))),
  };
}

function audit(database, offsetsHz, announced) {
  return Store.read(database, (store) => {
    const counts = {
      stored: store.sealedCount(),
      pass: 0,
      fail: 0,
      inconclusive: 0,
      falsePasses: 0,
      falseFails: 0,
    };
    for (let position = 1; position <= counts.stored; position += 1) {
      const { serial, verdict, points } = store.getRun(store.sealedRunId(position));
      const excessHz = Math.abs(offsetsHz[serial]) - LIMIT_HZ;
      counts[verdict] += 1;
      // Within the stated uncertainty of the limit, either verdict is honest.
      if (Math.abs(excessHz) <= points[0].uncertaintyHz) continue;
      counts.falsePasses += Number(verdict === "pass" && excessHz > 0);
      counts.falseFails += Number(verdict === "fail" && excessHz < 0);
    }
    const lost = announced.filter(
      ({ id, hash }) => !store.hasRun(id) || store.getRun(id).hash !== hash,
    );
    return {
      ...counts,
      announced: announced.length,
      lost: lost.length,
      verified: store.verify().ok,
    };
  });
}

/** Units with known offsets go through a real service, among faults and kills. */
export async function soak({ folder, units, kills, seed }) {
  const random = new Random(seed);
  const simulator = await startSimulator("keysight-53230a", { timeScale: 0, seed });
  mkdirSync(`${folder}/profiles`);
  writeFileSync(
    `${folder}/profiles/radio.yaml`,
    stringify({ transmitter: { station: "ship" }, frequencies: ["156.8 MHz"] }),
  );
  writeFileSync(
    `${folder}/bench.yaml`,
    stringify({
      counter: { address: simulator.address, timeout: "200 ms" },
      reference: { accuracy: "5e-11" },
    }),
  );
  const database = `${folder}/line.db`;
  const start = () =>
    startServer([
      "serve",
      "--bench",
      `${folder}/bench.yaml`,
      "--profiles",
      `${folder}/profiles`,
      "--db",
      database,
      "--max-fails",
      "0",
    ]);
  const killAt = new Set();
  while (killAt.size < kills) killAt.add(Math.floor(random.uniform() * units * KILLING_SHARE));
  const [offsetsHz, announced, unitsMs, samples] = [[], [], [], []];
  let service = await start();
  try {
    for (let unit = 0; unit < units; unit += 1) {
      offsetsHz.push((2 * random.uniform() - 1) * 1.5 * LIMIT_HZ);
      simulator.transmitter.offsetHz = offsetsHz[unit];
      const mend = strike(
        simulator,
        FAULTS[Math.floor((random.uniform() * FAULTS.length) / FAULT_SHARE)],
      );
      const killing =
        killAt.has(unit) && delay(random.uniform() * 30).then(() => service.stop("SIGKILL"));
      const startMs = performance.now();
      const run = await testUnit(service.address, `${unit}`);
      unitsMs.push(performance.now() - startMs);
      if (run?.hash) announced.push({ id: run.id, hash: run.hash });
      if (await killing) service = await start();
      mend();
      if ([0.8, 0.9, 1].some((share) => unit + 1 === Math.round(units * share)))
        samples.push(usage(service.pid, unitsMs));
    }
  } finally {
    await service.stop();
    await simulator.close();
  }
  return { ...audit(database, offsetsHz, announced), samples };
}
