import type { InstrumentRecord, ReadingBatch, Trace, TraceSummary } from "../result/evidence.ts";
import { readingCount } from "../result/plain-readings.ts";
import type {
  ImportRecord,
  PointResult,
  RunHeader,
  RunResult,
  RunStatus,
  Verdict,
} from "../result/result.ts";
import type { Connection } from "./connection.ts";
import { StoreError } from "./errors.ts";
import { insertBatch, insertTrace, toJson } from "./measurements.ts";
import { selectRun } from "./read-run.ts";
import { STORED_OUTCOME } from "./recovery.ts";
import { RunLock } from "./run-lock.ts";
import { sealRun } from "./seal.ts";

const LONG_SERIES_READINGS = 50_000;

export interface RunEnding {
  status: Exclude<RunStatus, "running">;
  verdict: Verdict;
  finishedAt: string;
  /** Replaces the header's: the skipped lines are known only at the end. */
  import?: ImportRecord;
}

/** Writes one run. Each call is one transaction. */
export class RunWriter {
  readonly #runId: string;
  readonly #readingCounts = new Map<number, number>();
  #lock: RunLock | undefined;
  #hasLostData = false;
  #isLong = false;

  constructor(
    private readonly connection: Connection,
    header: RunHeader,
    points: readonly PointResult[],
    private readonly onRelease: () => void,
  ) {
    this.#runId = header.id;
    try {
      connection.write(() => {
        // Locked before the commit, so that nobody sees the run without its sign of life.
        this.#lock = new RunLock(connection.path, insertRun(connection, header, points));
      });
    } catch (error) {
      this.#lock?.unlock();
      throw error;
    }
  }

  /** An instrument that the run already has, in every detail, is kept once. */
  addInstrument(record: InstrumentRecord): void {
    this.#write("writeWithoutSync", () => {
      this.#execute(
        `INSERT INTO instruments (run_id, instrument_index, record)
         SELECT @runId, (SELECT count(*) FROM instruments WHERE run_id = @runId), @record
         WHERE NOT EXISTS (SELECT 1 FROM instruments WHERE run_id = @runId AND record = @record)`,
        { record: toJson(record) },
      );
      if (!record.simulated) return;
      this.#execute(
        `UPDATE runs SET simulated = 1, source = iif(source = 'instrument', 'simulator', source)
         WHERE id = @runId`,
      );
    });
  }

  /** `soFar` is what a killed run will show for the point; `receivedS` counts from its start. */
  appendReadings(
    pointIndex: number,
    batch: ReadingBatch,
    soFar: PointResult,
    receivedS: number,
  ): void {
    const storedCount = this.#readingCounts.get(pointIndex) ?? 0;
    this.#isLong ||= storedCount > LONG_SERIES_READINGS;
    this.#write("writeWithoutSync", () => {
      this.#updatePoint(pointIndex, { ...soFar, verdict: "inconclusive" });
      const point = { runId: this.#runId, pointIndex };
      insertBatch(this.connection, point, storedCount + 1, { batch, receivedS });
    });
    this.#readingCounts.set(pointIndex, storedCount + readingCount(batch));
  }

  addTrace(pointIndex: number, trace: Trace, summary: TraceSummary): void {
    this.#write("writeWithoutSync", () =>
      insertTrace(this.connection, { runId: this.#runId, pointIndex }, { trace, summary }),
    );
  }

  /** Without `sync`, the point reaches the disk with `finish`. */
  savePoint(pointIndex: number, result: PointResult, { sync = true } = {}): void {
    this.#write(sync ? "write" : "writeWithoutSync", () => this.#updatePoint(pointIndex, result));
  }

  /** Seals the run, and returns it as it is stored. */
  finish(ending: RunEnding): RunResult {
    const run = this.#write("write", () => {
      this.#execute(
        `UPDATE runs SET status = @status, verdict = @verdict, finished_at = @finishedAt,
           import = coalesce(@import, import) WHERE id = @runId`,
        { ...ending, import: toJson(ending.import) },
      );
      sealRun(this.connection, this.#runId);
      const stored = selectRun(this.connection, this.#runId, STORED_OUTCOME);
      if (stored.verdict === "pass") this.#requireGroundsForPass(stored);
      return stored;
    });
    this.abandon();
    return run;
  }

  /** Lets go of the run without writing. Unless it was finished, it then shows as interrupted. */
  abandon(): void {
    this.#lock?.release();
    this.#lock = undefined;
    this.onRelease();
  }

  #requireGroundsForPass({ points }: RunResult): void {
    const allPassed = points.length > 0 && points.every(({ verdict }) => verdict === "pass");
    if (allPassed && !this.#hasLostData) return;
    throw this.#refusal("cannot pass: its stored record is incomplete or has a point that did not");
  }

  #updatePoint(pointIndex: number, result: PointResult): void {
    const changedCount = this.#execute(
      "UPDATE points SET result = @result WHERE run_id = @runId AND point_index = @pointIndex",
      { pointIndex, result: toJson(result) },
    );
    if (changedCount === 0) throw this.#refusal(`has no point ${pointIndex}`);
  }

  #write<T>(commit: "write" | "writeWithoutSync", work: () => T): T {
    if (!this.#lock) throw this.#refusal("has ended and cannot be changed");
    try {
      const write = (): T => this.connection[commit](work);
      return this.#isLong ? this.connection.withSmallCache(write) : write();
    } catch (error) {
      this.#hasLostData = true;
      throw error;
    }
  }

  #execute(sql: string, parameters: object = {}): number {
    return this.connection.statement(sql).run({ ...parameters, runId: this.#runId }).changes;
  }

  #refusal(problem: string): StoreError {
    return new StoreError("database", `Run ${this.#runId} in ${this.connection.path} ${problem}.`);
  }
}

/** Returns the run's `seq`. */
function insertRun(
  connection: Connection,
  header: RunHeader,
  points: readonly PointResult[],
): number {
  const { lastInsertRowid: seq } = connection
    .statement(
      `INSERT INTO runs (id, status, source, simulated, serial, profile_name, station, started_at,
         backdated, measured_at, link_kind, link_run_id, program_version, profile, bench, import)
       VALUES (@id, 'running', @source, @simulated, @serial, @profileName, @station, @startedAt,
         EXISTS (SELECT 1 FROM runs WHERE backdated = 0 AND started_at > @startedAt),
         @measuredAt, @linkKind, @linkRunId, @programVersion, @profile, @bench, @import)`,
    )
    .run({
      ...header,
      simulated: Number(header.simulated),
      measuredAt: header.measuredAt ?? null,
      linkKind: header.link?.kind ?? null,
      linkRunId: header.link?.runId ?? null,
      profile: toJson(header.profile),
      bench: toJson(header.bench),
      import: toJson(header.import),
    });
  connection
    .statement("INSERT INTO run_search (rowid, serial, profile_name, station) VALUES (?, ?, ?, ?)")
    .run(seq, header.serial, header.profileName, header.station);
  const insertPoint = connection.statement(
    "INSERT INTO points (run_id, point_index, result) VALUES (?, ?, ?)",
  );
  for (const [index, point] of points.entries()) insertPoint.run(header.id, index, toJson(point));
  return Number(seq);
}
