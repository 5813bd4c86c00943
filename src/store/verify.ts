import Database from "better-sqlite3";
import { messageOf } from "../common/errors.ts";
import { type Remark, remark } from "../common/language.ts";
import type { Connection } from "./connection.ts";
import { explainFailure, sqliteCode } from "./errors.ts";
import { FINDINGS, type FindingCode } from "./findings.ts";
import { migrate } from "./schema.ts";
import { chainHash, digestRun, EMPTY_CHAIN_HASH, SEAL_FORMAT } from "./seal.ts";

const MAX_FINDINGS = 1000;

export interface Finding extends Remark<FindingCode> {
  runId?: string;
}

export interface Verification {
  ok: boolean;
  sealedCount: number;
  unfinishedCount: number;
  /** The hash of the run that finished last. It covers all the others. */
  head: string | null;
  /** The run that has the expected hash. */
  expectedRunId?: string;
  findings: Finding[];
}

interface Seal {
  runId: string;
  format: number;
  digest: string;
  hash: string;
}

function finding(code: FindingCode, subject: unknown, runId?: string): Finding {
  return { ...remark(code, FINDINGS[code](String(subject))), ...(runId && { runId }) };
}

/** Checks one snapshot of the database, so other processes may go on writing. */
export function verifyRecords(connection: Connection, expectedHash?: string): Verification {
  const result: Verification = {
    ok: false,
    sealedCount: 0,
    unfinishedCount: 0,
    head: null,
    findings: [],
  };
  connection.db.exec("BEGIN");
  try {
    for (const found of allFindings(connection, result, expectedHash)) {
      if (result.findings.push(found) === MAX_FINDINGS) break;
    }
  } catch (error) {
    // A damaged page or a missing table is a finding; a busy or failing disk is not.
    const isDamage = ["SQLITE_CORRUPT", "SQLITE_ERROR"].includes(sqliteCode(error) ?? "");
    if (!isDamage) throw explainFailure(connection.path, error);
    result.findings.push(finding("damaged", messageOf(error)));
  } finally {
    if (connection.db.inTransaction) connection.db.exec("ROLLBACK");
  }
  return { ...result, ok: result.findings.length === 0 };
}

function* allFindings(
  connection: Connection,
  result: Verification,
  expectedHash: string | undefined,
): Generator<Finding> {
  yield* checkSchema(connection.db);
  yield* checkChain(connection, result);
  yield* checkUnsealedRuns(connection, result);
  yield* checkRemovals(connection, result.sealedCount);
  if (expectedHash !== undefined) {
    const sql = "SELECT run_id FROM seals WHERE hash = ?";
    result.expectedRunId = connection.value<string>(sql, expectedHash);
    if (result.expectedRunId === undefined) yield finding("hash-not-found", expectedHash);
  }
  yield* checkOrphans(connection);
  for (const line of connection.statement<string>("PRAGMA integrity_check").pluck().all()) {
    if (line !== "ok") yield finding("damaged", line);
  }
}

interface SchemaObject {
  name: string;
  type: string;
  owner: string;
  sql: string;
}

/** Leaves out the tables that SQLite makes for itself, whose text depends on its version. */
function schemaOf(db: Database.Database): Map<string, SchemaObject> {
  const objects = db
    .prepare<[], SchemaObject>(
      `SELECT name, type, lower(tbl_name) AS owner, sql FROM sqlite_master
       WHERE name NOT GLOB 'sqlite_*' AND NOT (type = 'table' AND name GLOB 'run_search_*')`,
    )
    .all();
  return new Map(objects.map((object) => [`${object.type} ${object.name}`, object]));
}

/** Users may add their own tables, views and indexes, but no trigger on the records. */
function* checkSchema(db: Database.Database): Generator<Finding> {
  const model = new Database(":memory:");
  migrate(model, model.name);
  const [expected, actual] = [schemaOf(model), schemaOf(db)];
  model.close();
  for (const [key, { sql }] of expected) {
    if (actual.get(key)?.sql !== sql) yield finding("schema-changed", key);
  }
  for (const [key, { type, owner }] of actual) {
    const isOnRecords = type === "trigger" && expected.has(`table ${owner}`);
    if (isOnRecords && !expected.has(key)) yield finding("schema-changed", key);
  }
}

function* checkChain(connection: Connection, result: Verification): Generator<Finding> {
  const seals = connection.statement<Seal>(
    "SELECT run_id AS runId, format, digest, hash FROM seals ORDER BY position",
  );
  for (const { runId, format, digest, hash } of seals.iterate()) {
    if (connection.value("SELECT 1 FROM runs WHERE id = ?", runId) === undefined) {
      yield finding("run-removed", runId, runId);
    } else if (format !== SEAL_FORMAT || digestRun(connection, runId) !== digest) {
      yield finding("run-changed", runId, runId);
    }
    if (chainHash(result.head ?? EMPTY_CHAIN_HASH, String(digest)) !== hash) {
      yield finding("chain-broken", runId, runId);
    }
    result.head = String(hash);
    result.sealedCount += 1;
  }
}

function* checkUnsealedRuns(connection: Connection, result: Verification): Generator<Finding> {
  const unsealed = connection.statement<{ id: string; isRunning: number }>(
    `SELECT id, status = 'running' AND verdict IS NULL AS isRunning FROM runs
     WHERE id NOT IN (SELECT run_id FROM seals)`,
  );
  for (const { id, isRunning } of unsealed.iterate()) {
    if (isRunning) result.unfinishedCount += 1;
    else yield finding("run-unsealed", id, id);
  }
}

/** A chain cannot miss its own end, but SQLite remembers how many numbers it has given out. */
function* checkRemovals(connection: Connection, sealedCount: number): Generator<Finding> {
  const issued = (table: string): number =>
    connection.value<number>("SELECT seq FROM sqlite_sequence WHERE name = ?", table) ?? 0;
  const runCount = connection.value<number>("SELECT count(*) FROM runs") ?? 0;
  const missingCount = Math.max(issued("runs") - runCount, issued("seals") - sealedCount);
  if (missingCount > 0) yield finding("runs-missing", missingCount);
}

function* checkOrphans(connection: Connection): Generator<Finding> {
  for (const table of ["instruments", "points", "reading_batches", "traces"]) {
    const orphans = connection.statement<string>(
      `SELECT DISTINCT run_id FROM ${table} WHERE run_id NOT IN (SELECT id FROM runs)`,
    );
    for (const runId of orphans.pluck().all()) {
      yield finding("orphan-rows", `${table}, ${runId}`, runId);
    }
  }
}
