import { createHash } from "node:crypto";
import type { Connection } from "./connection.ts";

/** Names the recipe below. A change to it needs a new number, and the old recipe must stay. */
export const SEAL_FORMAT = 1;

export const EMPTY_CHAIN_HASH: string = "0".repeat(64);

// No column here is REAL: SQLite's spelling of a float differs between its versions.
const SEALED_TABLES = [
  sealedTable(
    "runs",
    "id = ?",
    `seq id status verdict source simulated serial profile_name station started_at backdated
     finished_at measured_at link_kind link_run_id program_version profile bench import`,
  ),
  sealedTable("instruments", "run_id = ? ORDER BY instrument_index", "instrument_index record"),
  sealedTable("points", "run_id = ? ORDER BY point_index", "point_index result"),
  sealedTable(
    "reading_batches",
    "run_id = ? ORDER BY point_index, first_seq",
    "point_index first_seq received_s lines times_s hz texts",
  ),
  sealedTable(
    "traces",
    "run_id = ? ORDER BY point_index, seq",
    "point_index seq summary frequencies_hz levels_dbm",
  ),
];

function sealedTable(name: string, rows: string, columns: string): { name: string; sql: string } {
  const names = columns.split(/\s+/);
  const types = names.map((column) => `typeof(${column})`).join(" || ',' || ");
  const values = names.map((column) => `CAST(${column} AS BLOB)`).join(", ");
  return { name, sql: `SELECT ${types}, ${values} FROM ${name} WHERE ${rows}` };
}

/** SHA-256 over the bytes that the database holds for a run, a row at a time. */
export function digestRun(connection: Connection, runId: string): string {
  const digest = createHash("sha256");
  for (const { name, sql } of SEALED_TABLES) {
    const rows = connection.statement<[string, ...(Buffer | null)[]]>(sql).raw();
    for (const [types, ...values] of rows.iterate(runId)) {
      digest.update(`${name} ${types} ${values.map((value) => value?.length ?? 0).join(",")}\n`);
      for (const value of values) if (value) digest.update(value);
    }
  }
  return digest.digest("hex");
}

export function chainHash(previousHash: string, digest: string): string {
  return createHash("sha256").update(previousHash).update(digest).digest("hex");
}

/** Adds a run to the chain, inside the transaction that finishes it. */
export function sealRun(connection: Connection, runId: string): void {
  const head = connection.value<string>("SELECT hash FROM seals ORDER BY position DESC LIMIT 1");
  const digest = digestRun(connection, runId);
  connection
    .statement("INSERT INTO seals (run_id, format, digest, hash) VALUES (?, ?, ?, ?)")
    .run(runId, SEAL_FORMAT, digest, chainHash(head ?? EMPTY_CHAIN_HASH, digest));
}

/** False if a finished run's record no longer has the digest that it was sealed with. */
export function isIntact(connection: Connection, runId: string): boolean {
  const sealed = connection.value<string>("SELECT digest FROM seals WHERE run_id = ?", runId);
  if (sealed !== undefined) return sealed === digestRun(connection, runId);
  const sql = "SELECT status = 'running' AND verdict IS NULL FROM runs WHERE id = ?";
  return connection.value(sql, runId) === 1;
}
