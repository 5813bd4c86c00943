import { onTestFinished } from "vitest";
import { startSimulator } from "../../simulators/start.ts";
import { parseBench } from "../../src/config/bench.ts";
import { parseProfile } from "../../src/config/profile.ts";
import { Store } from "../../src/store/store.ts";
import { scratch } from "./scratch.ts";

/** A simulator whose gates take no time. It is stopped when the test ends. */
export async function simulate(model, options = {}) {
  const simulator = await startSimulator(model, { timeScale: 0, ...options });
  onTestFinished(() => simulator.close());
  return simulator;
}

export function scratchStore() {
  const store = Store.open(scratch().path("runs.db"), { create: true });
  onTestFinished(() => store.close());
  return store;
}

/** A ship's radio on 156.8 MHz: L is 1568 Hz. */
export const MARINE_PROFILE = {
  name: "Marine VHF",
  transmitter: { station: "ship", power: "25 W", spacing: "25 kHz", emission: "16K0G3E" },
  frequencies: ["156.8 MHz"],
};

export function marineProfile(changes = {}) {
  return parseProfile({ ...MARINE_PROFILE, ...changes }, "the test's profile");
}

export function benchDocument(address, { role = "counter", meter = {}, reference = {} } = {}) {
  return {
    name: "Test bench",
    [role]: { address, attenuation: "40 dB", ...meter },
    reference: { accuracy: "5e-11", ...reference },
  };
}

export function benchAt(address, changes) {
  return parseBench(benchDocument(address, changes), "the test's bench");
}

export const PROTOCOLS = ["socket", "vxi11", "hislip", "prologix", "serial", "prologix-serial"];
