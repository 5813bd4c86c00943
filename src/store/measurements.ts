import type { ReadingBatch, Trace, TraceSummary } from "../result/evidence.ts";
import { PlainReadings } from "../result/plain-readings.ts";
import type { Connection } from "./connection.ts";

const READINGS_PER_ROW = 10_000;
/** The `readings` view searches a parallel array once for each reading, so those stay short. */
const ANNOTATED_READINGS_PER_ROW = 500;

export interface StoredBatch {
  batch: ReadingBatch;
  /** Seconds since the point began. */
  receivedS: number;
}

export interface StoredTrace {
  trace: Trace;
  summary: TraceSummary;
}

export interface PointKey {
  runId: string;
  pointIndex: number;
}

const OF_POINT = "run_id = @runId AND point_index = @pointIndex";

export function toJson(value: unknown): string | null {
  return value === undefined || value === null ? null : JSON.stringify(value);
}

export function insertBatch(
  connection: Connection,
  point: PointKey,
  firstSeq: number,
  { batch, receivedS }: StoredBatch,
): void {
  const insert = connection.statement(
    `INSERT INTO reading_batches
       (run_id, point_index, first_seq, received_s, lines, times_s, hz, texts)
     VALUES (@runId, @pointIndex, @firstSeq, @receivedS, @lines, @timesS, @hz, CAST(@texts AS TEXT))`,
  );
  for (const { start, ...columns } of rowsOf(batch)) {
    insert.run({ ...point, ...columns, firstSeq: firstSeq + start, receivedS: String(receivedS) });
  }
}

type NewRow = { start: number } & Record<keyof ReadingBatch, string | Buffer | null>;

function* rowsOf(batch: ReadingBatch): Generator<NewRow> {
  if (batch instanceof PlainReadings) {
    yield { start: 0, lines: toJson(batch.lines), timesS: null, hz: null, texts: batch.json };
    return;
  }
  const { texts, hz, timesS, lines } = batch;
  const isAnnotated = [hz, timesS, lines].some(Array.isArray);
  const rowLength = isAnnotated ? ANNOTATED_READINGS_PER_ROW : READINGS_PER_ROW;
  for (let start = 0; start < texts.length; start += rowLength) {
    const end = start + rowLength;
    yield {
      start,
      lines: toJson(typeof lines === "number" ? lines + start : lines?.slice(start, end)),
      timesS: toJson(timesS?.slice(start, end)),
      hz: toJson(hz?.slice(start, end)),
      texts: toJson(texts.slice(start, end)),
    };
  }
}

export function insertTrace(
  connection: Connection,
  point: PointKey,
  { trace, summary }: StoredTrace,
): void {
  connection
    .statement(
      `INSERT INTO traces (run_id, point_index, seq, summary, frequencies_hz, levels_dbm)
       SELECT @runId, @pointIndex, coalesce(max(seq), 0) + 1, @summary, @frequencies, @levels
       FROM traces WHERE ${OF_POINT}`,
    )
    .run({
      ...point,
      summary: toJson(summary),
      frequencies: toJson(Array.from(trace.frequenciesHz)),
      levels: toJson(Array.from(trace.levelsDbm)),
    });
}

interface BatchRow {
  seq: number;
  received_s: string;
  lines: string | null;
  times_s: string | null;
  hz: string | null;
  texts: string;
}

export function selectBatches(connection: Connection, point: PointKey): Iterable<StoredBatch> {
  const sql = `SELECT first_seq AS seq, received_s, lines, times_s, hz, texts FROM reading_batches
    WHERE ${OF_POINT} AND first_seq > @after ORDER BY first_seq LIMIT 1`;
  return rowByRow(connection, sql, point, (row: BatchRow) => ({
    batch: {
      texts: JSON.parse(row.texts),
      ...(row.hz && { hz: JSON.parse(row.hz) }),
      ...(row.times_s && { timesS: JSON.parse(row.times_s) }),
      ...(row.lines && { lines: JSON.parse(row.lines) }),
    },
    receivedS: Number(row.received_s),
  }));
}

interface TraceRow {
  seq: number;
  summary: string;
  frequencies_hz: string;
  levels_dbm: string;
}

export function selectTraces(connection: Connection, point: PointKey): Iterable<StoredTrace> {
  const sql = `SELECT seq, summary, frequencies_hz, levels_dbm FROM traces
    WHERE ${OF_POINT} AND seq > @after ORDER BY seq LIMIT 1`;
  return rowByRow(connection, sql, point, (row: TraceRow) => ({
    trace: { frequenciesHz: JSON.parse(row.frequencies_hz), levelsDbm: JSON.parse(row.levels_dbm) },
    summary: JSON.parse(row.summary),
  }));
}

/** A query for each row: an open cursor would keep the connection from writing meanwhile. */
function rowByRow<Row extends { seq: number }, Item>(
  connection: Connection,
  sql: string,
  point: PointKey,
  decode: (row: Row) => Item,
): Iterable<Item> {
  const itemAfter = (after: number): { seq: number; item: Item } | undefined =>
    connection.read(() => {
      const row = connection.statement<Row>(sql).get({ ...point, after });
      return row && { seq: row.seq, item: decode(row) };
    });
  return {
    *[Symbol.iterator](): Iterator<Item> {
      for (let next = itemAfter(0); next; next = itemAfter(next.seq)) yield next.item;
    },
  };
}
