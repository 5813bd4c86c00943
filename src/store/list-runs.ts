import { InputError } from "../common/errors.ts";
import type { DecimalText } from "../quantity/decimal.ts";
import type { PointResult, RunSourceKind, RunStatus, Verdict } from "../result/result.ts";
import type { Connection } from "./connection.ts";
import { type HeadingRow, headingColumns, type RunHeading, toHeading } from "./read-run.ts";
import type { Outcome } from "./recovery.ts";
import { timeBound } from "./time-bound.ts";

export const DEFAULT_PAGE_LENGTH = 100;
const MAX_PAGE_LENGTH = 10_000;
const TRIGRAM_LENGTH = 3;

export interface RunQuery {
  limit?: number;
  /** The `next` of the page before. */
  before?: string;
  serial?: string;
  profileName?: string;
  station?: string;
  verdict?: Verdict;
  status?: RunStatus;
  source?: RunSourceKind;
  /** Inclusive bounds on the start: an ISO 8601 time, or a date for the whole of that local day. */
  since?: string;
  until?: string;
  /** Any part of the serial, the profile's name or the station, in either case. */
  search?: string;
}

export interface PointSummary
  extends Pick<
    PointResult,
    "frequencyHz" | "n" | "meanDeviationHz" | "meanAbsDeviationHz" | "verdict"
  > {
  limitHz: DecimalText | null;
}

export interface RunSummary extends RunHeading {
  points: PointSummary[];
}

export interface RunPage {
  runs: RunSummary[];
  /** Absent on the last page. */
  next?: string;
}

export function selectRunPage(connection: Connection, query: RunQuery, outcome: Outcome): RunPage {
  const limit = pageLength(query);
  const { from, key, condition } = searchPlan(query);
  const conditions = [
    ...condition,
    ...equalityConditions(query, outcome),
    ...rangeConditions(query, key),
  ];
  const rows = connection
    .statement<HeadingRow>(
      `SELECT ${headingColumns(outcome)} FROM ${from} WHERE ${conditions.join(" AND ")}
       ORDER BY ${key} DESC LIMIT @limit`,
    )
    .all({
      ...query,
      limit: limit + 1,
      before: cursorSeq(query),
      since: query.since && timeBound(query.since, "since"),
      until: query.until && timeBound(query.until, "until"),
    });
  const points = connection.statement<PointSummary>(
    `SELECT frequency_hz AS frequencyHz, limit_hz AS limitHz, n,
       mean_deviation_hz AS meanDeviationHz, mean_abs_deviation_hz AS meanAbsDeviationHz, verdict
     FROM points WHERE run_id = ? ORDER BY point_index`,
  );
  const page = rows.slice(0, limit);
  return {
    runs: page.map((row) => ({ ...toHeading(row), points: points.all(row.id) })),
    ...(rows.length > limit && { next: String(page.at(-1)?.seq) }),
  };
}

function pageLength({ limit = DEFAULT_PAGE_LENGTH }: RunQuery): number {
  if (Number.isInteger(limit) && limit >= 1 && limit <= MAX_PAGE_LENGTH) return limit;
  throw new InputError("bad-query", `limit must be a whole number from 1 to ${MAX_PAGE_LENGTH}.`);
}

function cursorSeq({ before }: RunQuery): number {
  if (before === undefined) return Number.MAX_SAFE_INTEGER;
  if (/^\d{1,15}$/.test(before)) return Number(before);
  throw new InputError("bad-query", 'before must be the "next" value of an earlier page.');
}

function searchPlan({ search }: RunQuery): { from: string; key: string; condition: string[] } {
  if (!search) return { from: "runs", key: "runs.seq", condition: [] };
  if ([...search].length < TRIGRAM_LENGTH || search.includes("\0")) {
    const names = "concat_ws(char(10), serial, profile_name, station)";
    return { from: "runs", key: "runs.seq", condition: [`instr(lower(${names}), lower(@search))`] };
  }
  return {
    from: "run_search CROSS JOIN runs ON runs.seq = run_search.rowid",
    key: "run_search.rowid",
    condition: [`run_search MATCH '"' || replace(@search, '"', '""') || '"'`],
  };
}

/** The filter likeliest to be narrow picks the index; a unary plus keeps SQLite off the others. */
function equalityConditions(query: RunQuery, outcome: Outcome): string[] {
  const columns: [keyof RunQuery, string][] = [
    ["serial", "runs.serial"],
    ["verdict", outcome.verdict],
    ["profileName", "runs.profile_name"],
    ["status", outcome.status],
    ["station", "runs.station"],
    ["source", "runs.source"],
  ];
  return columns
    .filter(([name]) => query[name] !== undefined)
    .map(([name, column], rank) => `${rank === 0 ? "" : "+"}${column} = @${name}`);
}

// Start times rise with `seq`, except in `backdated` runs, stored after the clock was set back.
// That turns a period into a range of `seq`, which every index can seek.
const FIRST_SEQ_SINCE = `(SELECT seq FROM runs WHERE backdated = 0 AND started_at >= @since
  ORDER BY started_at, seq LIMIT 1)`;
const LAST_SEQ_UNTIL = `max(
  coalesce((SELECT seq FROM runs WHERE backdated = 0 AND started_at <= @until
    ORDER BY started_at DESC, seq DESC LIMIT 1), 0),
  coalesce((SELECT max(+seq) FROM runs WHERE backdated = 1 AND started_at <= @until), 0))`;

function rangeConditions({ since, until }: RunQuery, key: string): string[] {
  const end = until ? `min(@before, ${LAST_SEQ_UNTIL} + 1)` : "@before";
  return [
    `${key} < CAST(${end} AS INTEGER)`,
    ...(since ? [`${key} >= ${FIRST_SEQ_SINCE}`, "+started_at >= @since"] : []),
    ...(until ? ["+started_at <= @until"] : []),
  ];
}
