import { randomUUID } from "node:crypto";
import Database from "better-sqlite3";
import { onTestFinished } from "vitest";
import { Store } from "../../src/store/store.ts";
import { scratch } from "../support/scratch.ts";

export const FINISHED_AT = "2026-03-01T10:00:05.000Z";

export function header(changes = {}) {
  return {
    id: randomUUID(),
    source: "instrument",
    simulated: false,
    serial: "A-001",
    profileName: "marine-vhf",
    station: "Bench 1",
    startedAt: "2026-03-01T10:00:00.000Z",
    programVersion: "0.1.0",
    profile: { name: "Морская радиостанция" },
    bench: null,
    ...changes,
  };
}

export function point(verdict = "inconclusive", n = 0) {
  const meanHz = n > 0 ? "156800000.1000000000000001" : null;
  return { frequencyHz: "156800000", limit: { hz: "1568" }, n, meanHz, verdict, reasons: [] };
}

export const COUNTER = { role: "counter", model: "53230A", serial: "MY1", simulated: false };
export const TRACE = { frequenciesHz: [1e6, 2e6], levelsDbm: [-80.5, -3] };

export function openStore(path = scratch().path("results.db")) {
  const store = Store.open(path, { create: true });
  onTestFinished(() => store.close());
  return { store, path };
}

/** A finished run with a row in every table. */
export function storeRun(store, { verdict = "pass", ...changes } = {}) {
  const writer = store.startRun(header(changes), [point()]);
  writer.addInstrument(COUNTER);
  writer.appendReadings(0, { texts: ["156800000.1", "156800000.2"] }, point(), 0.5);
  writer.addTrace(0, TRACE, { points: 2 });
  writer.savePoint(0, point(verdict, 2));
  return writer.finish({ status: "complete", verdict, finishedAt: FINISHED_AT });
}

/** The database as any SQLite client sees it. */
export function plainSql(path) {
  const db = new Database(path);
  onTestFinished(() => void db.close());
  return db;
}
