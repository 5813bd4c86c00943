import type { PointResult, RunHeader, RunResult } from "../result/result.ts";
import { backUp } from "./backup.ts";
import type { Connection } from "./connection.ts";
import { StoreError } from "./errors.ts";
import { type RunPage, type RunQuery, selectRunPage } from "./list-runs.ts";
import { type StoredBatch, type StoredTrace, selectBatches, selectTraces } from "./measurements.ts";
import { openConnection } from "./open.ts";
import { resolveRunId, selectRun } from "./read-run.ts";
import { recoverDeadRuns } from "./recovery.ts";
import { RunWriter } from "./run-writer.ts";
import { isIntact } from "./seal.ts";
import { type Verification, verifyRecords } from "./verify.ts";

export { StoreError } from "./errors.ts";
export type { RunPage, RunQuery, RunSummary } from "./list-runs.ts";
export type { RunWriter } from "./run-writer.ts";
export type { Verification } from "./verify.ts";

/** The results database. Any number of processes on one machine may have it open. */
export class Store {
  readonly #connection: Connection;
  readonly #writers = new Set<RunWriter>();

  private constructor(connection: Connection) {
    this.#connection = connection;
  }

  static open(path: string, { create }: { create: boolean }): Store {
    return new Store(openConnection(path, create));
  }

  /** Opens an existing database for the length of one synchronous call. */
  static read<T>(path: string, work: (store: Store) => T): T {
    const store = Store.open(path, { create: false });
    try {
      return work(store);
    } finally {
      store.close();
    }
  }

  /** The database's file, with symbolic links resolved. */
  get path(): string {
    return this.#connection.path;
  }

  /** `points` are the placeholders that a run shows for what it never measured. */
  startRun(header: RunHeader, points: readonly PointResult[]): RunWriter {
    recoverDeadRuns(this.#connection);
    const writer: RunWriter = new RunWriter(this.#connection, header, points, () =>
      this.#writers.delete(writer),
    );
    this.#writers.add(writer);
    return writer;
  }

  /** `reference` is an id, the start of one, or `last`. */
  getRun(reference: string): RunResult {
    const connection = this.#connection;
    const outcome = recoverDeadRuns(connection);
    return connection.read(() =>
      selectRun(connection, resolveRunId(connection, reference), outcome),
    );
  }

  /** For whatever rests on the record, such as a protocol: refuses one that has been edited. */
  getIntactRun(reference: string): RunResult {
    const run = this.getRun(reference);
    if (this.#connection.read(() => isIntact(this.#connection, run.id))) return run;
    const problem =
      "was changed after it was finished. Run `freqcheck verify`, and restore a backup";
    throw new StoreError("run-changed", `Run ${run.id} in ${this.#connection.path} ${problem}.`);
  }

  /** Newest first. */
  listRuns(query: RunQuery = {}): RunPage {
    const outcome = recoverDeadRuns(this.#connection);
    return this.#connection.read(() => selectRunPage(this.#connection, query, outcome));
  }

  /** Read as they are asked for. A long batch comes back in parts that share its `receivedS`. */
  readBatches(runId: string, pointIndex: number): Iterable<StoredBatch> {
    return selectBatches(this.#connection, { runId, pointIndex });
  }

  readTraces(runId: string, pointIndex: number): Iterable<StoredTrace> {
    return selectTraces(this.#connection, { runId, pointIndex });
  }

  /** How many runs are finished. They are numbered from 1, in the order in which they finished. */
  sealedCount(): number {
    recoverDeadRuns(this.#connection);
    return this.#connection.value<number>("SELECT max(position) FROM seals") ?? 0;
  }

  sealedRunId(position: number): string | undefined {
    return this.#connection.value("SELECT run_id FROM seals WHERE position = ?", position);
  }

  hasRun(id: string): boolean {
    return this.#connection.value("SELECT 1 FROM runs WHERE id = ?", id) !== undefined;
  }

  /** The id of the first test of this unit on a bench. */
  firstTest(serial: string, profileName: string): string | undefined {
    const sql = `SELECT id FROM runs INDEXED BY runs_by_serial
      WHERE serial = ? AND profile_name = ? AND source IN ('instrument', 'simulator')
      ORDER BY seq LIMIT 1`;
    return this.#connection.value(sql, serial, profileName);
  }

  /** Changes nothing. `expectedHash`, as a protocol prints it, must then be in the chain. */
  verify(expectedHash?: string): Verification {
    return verifyRecords(this.#connection, expectedHash);
  }

  /** Safe while runs are being written. Never overwrites a file. */
  backup(path: string): Promise<void> {
    return backUp(this.#connection, path);
  }

  /** A run that is still being written will show as interrupted. */
  close(): void {
    for (const writer of this.#writers) writer.abandon();
    this.#connection.close();
  }
}
