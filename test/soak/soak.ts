import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { setTimeout as delay } from "node:timers/promises";
import { stringify } from "yaml";
import { Random } from "../../simulators/random.ts";
import { median, startServer } from "../support/process.ts";
import { audit, LIMIT_HZ } from "./audit.ts";
import { MAIN_BENCH, OTHER_BENCHES, startBench } from "./benches.ts";
import { awaitResult, submit, untilHealthy } from "./client.ts";
import { nextFaultKind, strike } from "./faults.ts";

/** The other benches are slower, so each takes few units, and more of those meet a fault. */
const OTHER_BENCH = { unitShare: 0.01, leastUnits: 4, faultShare: 0.35 };
const MAIN_FAULT_SHARE = 0.03;
/** Kills fall in this first part, so that the rest shows whether anything grows. */
const KILLING_SHARE = 0.6;
const SAMPLED_SHARES = [0.8, 0.9, 1];
const PROFILE = { transmitter: { station: "ship" }, frequencies: ["156.8 MHz"] };

/** Units with known offsets go through a real service, among faults and kills. */
export async function soak({ folder, units: unitCount, kills, seed }) {
  mkdirSync(`${folder}/profiles`);
  writeFileSync(`${folder}/profiles/radio.yaml`, stringify(PROFILE));
  const line = new SoakedLine(folder, seed, unitCount, kills);
  const { unitShare, leastUnits, faultShare } = OTHER_BENCH;
  const eachCount = Math.max(leastUnits, Math.round(unitCount * unitShare));
  for (const kind of OTHER_BENCHES) await line.work(kind, eachCount, faultShare);
  await line.work(MAIN_BENCH, unitCount - line.units.length, MAIN_FAULT_SHARE);
  return {
    ...audit(line.database, line.units),
    kills: line.killCount,
    faults: Object.fromEntries([...line.faultCounts].sort()),
    samples: line.samples,
  };
}

class SoakedLine {
  units = [];
  faultCounts = new Map();
  killCount = 0;
  samples = [];
  #unitsMs = [];
  #killAt = new Set();
  #service;

  constructor(folder, seed, unitCount, kills) {
    Object.assign(this, { folder, seed, database: `${folder}/line.db`, random: new Random(seed) });
    this.sampleAt = SAMPLED_SHARES.map((share) => Math.round(unitCount * share));
    while (this.#killAt.size < kills)
      this.#killAt.add(Math.floor(this.random.uniform() * unitCount * KILLING_SHARE));
  }

  async work(kind, unitCount, faultShare) {
    const bench = await startBench(kind, this.folder, this.seed);
    writeFileSync(`${this.folder}/bench.yaml`, stringify(bench.document));
    try {
      await this.#startService();
      for (let done = 0; done < unitCount; done += 1) await this.#offerUnit(bench, faultShare);
    } finally {
      await this.#service?.stop();
      await bench.close();
    }
  }

  async #startService() {
    const files = ["--bench", `${this.folder}/bench.yaml`, "--profiles", `${this.folder}/profiles`];
    this.#service = await startServer([
      "serve",
      ...files,
      "--db",
      this.database,
      "--max-fails",
      "0",
    ]);
    await untilHealthy(this.#service.address);
  }

  async #offerUnit(bench, faultShare) {
    const { random, units } = this;
    const offsetHz = (2 * random.uniform() - 1) * 1.5 * LIMIT_HZ;
    const isFaulty = random.uniform() < faultShare;
    const fault = isFaulty ? nextFaultKind(bench, this.faultCounts, random) : undefined;
    const metKill = this.#killAt.has(units.length);
    const unit = {
      serial: `${units.length}`,
      bench: bench.document.name,
      offsetHz,
      fault,
      metKill,
    };
    bench.meter.transmitter.offsetHz = offsetHz;
    const mend = fault && strike(bench, fault, random);
    const verdict = await (metKill ? this.#testAndKill(unit) : this.#test(unit));
    await mend?.();
    if (metKill) await this.#startService();
    else if (fault || !verdict || verdict === "inconclusive")
      await untilHealthy(this.#service.address, unit);
    if (!unit.id || metKill) await this.#repeat(unit);
    units.push(unit);
    if (this.sampleAt.includes(units.length)) this.samples.push(this.#usage());
  }

  async #test(unit) {
    const startMs = performance.now();
    await submit(this.#service.address, unit);
    const verdict = unit.id && (await awaitResult(this.#service.address, unit));
    this.#unitsMs.push(performance.now() - startMs);
    return verdict;
  }

  async #testAndKill(unit) {
    const usualMs = median(this.#unitsMs.slice(-20)) ?? 50;
    // A request to a service that has died fails, and its client knows no more than it was told.
    const testing = this.#test(unit).catch(() => {});
    await delay(this.random.uniform() * 1.5 * usualMs);
    await this.#service.stop("SIGKILL");
    this.killCount += 1;
    await testing;
  }

  /** As a client does that got no answer. A unit that the service had taken must not be tested again. */
  async #repeat(unit) {
    const { address } = this.#service;
    // A repeat would cover up the loss of an accepted unit, which the audit must find.
    if (unit.id && !(await awaitResult(address, unit))) return;
    // If its first request never arrived, it is now tested on a sound bench.
    if (!unit.id) unit.fault = undefined;
    await submit(address, unit);
    await awaitResult(address, unit);
  }

  #usage() {
    const { pid } = this.#service;
    const kilobytes = /VmRSS:\s+(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "utf8"))[1];
    return {
      megabytes: Math.round(kilobytes / 1000),
      handles: readdirSync(`/proc/${pid}/fd`).length,
      unitMs: Math.round(median(this.#unitsMs.slice(-200))),
    };
  }
}
