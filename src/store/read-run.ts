import { InputError } from "../common/errors.ts";
import type { RunLink, RunResult } from "../result/result.ts";
import type { Connection } from "./connection.ts";
import type { Outcome } from "./recovery.ts";

/** A run without its documents, instruments and points. */
export type RunHeading = Omit<RunResult, "profile" | "bench" | "import" | "instruments" | "points">;

export type HeadingRow = Omit<RunHeading, "simulated" | "measuredAt" | "link"> & {
  seq: number;
  simulated: number;
  measuredAt: string | null;
  linkKind: RunLink["kind"] | null;
  linkRunId: string;
};

export function headingColumns({ status, verdict }: Outcome): string {
  return `runs.seq, runs.id, ${status} AS status, ${verdict} AS verdict, runs.serial, source,
    simulated, runs.profile_name AS profileName, runs.station, started_at AS startedAt,
    finished_at AS finishedAt, measured_at AS measuredAt, link_kind AS linkKind,
    link_run_id AS linkRunId, program_version AS programVersion,
    (SELECT hash FROM seals WHERE run_id = runs.id) AS hash`;
}

export function toHeading(row: HeadingRow): RunHeading {
  const { seq: _seq, simulated, measuredAt, linkKind, linkRunId, ...plain } = row;
  return {
    ...plain,
    simulated: simulated !== 0,
    ...(measuredAt !== null && { measuredAt }),
    ...(linkKind !== null && { link: { kind: linkKind, runId: linkRunId } }),
  };
}

type RunRow = HeadingRow & Record<"profile" | "bench" | "import", string | null>;

export function selectRun(connection: Connection, id: string, outcome: Outcome): RunResult {
  const sql = `SELECT ${headingColumns(outcome)}, profile, bench, import FROM runs WHERE id = ?`;
  const row = connection.statement<RunRow>(sql).get(id);
  if (!row) throw noSuchRun(connection, id);
  const { profile, bench, import: imported, ...heading } = row;
  const documents = <T>(query: string): T[] =>
    connection
      .statement<string>(query)
      .pluck()
      .all(id)
      .map((json) => JSON.parse(json));
  return {
    ...toHeading(heading),
    profile: JSON.parse(profile ?? "null"),
    bench: JSON.parse(bench ?? "null"),
    ...(imported !== null && { import: JSON.parse(imported) }),
    instruments: documents(
      "SELECT record FROM instruments WHERE run_id = ? ORDER BY instrument_index",
    ),
    points: documents("SELECT result FROM points WHERE run_id = ? ORDER BY point_index"),
  };
}

/** The id that `reference` stands for: itself, the only one that begins so, or the newest. */
export function resolveRunId(connection: Connection, reference: string): string {
  if (reference === "last") {
    const newest = connection.value<string>("SELECT id FROM runs ORDER BY seq DESC LIMIT 1");
    if (newest === undefined) throw noSuchRun(connection, reference);
    return newest;
  }
  const matches = connection
    .statement<string>(
      "SELECT id FROM runs WHERE id >= @start AND id < @start || char(0x10FFFF) ORDER BY id LIMIT 2",
    )
    .pluck();
  const [first, second] = [...new Set([reference, reference.toLowerCase()])].flatMap((start) =>
    matches.all({ start }),
  );
  if (reference === "" || first === undefined) throw noSuchRun(connection, reference);
  if (second === undefined || first === reference) return first;
  throw new InputError(
    "ambiguous-run",
    `Several runs begin with "${reference}", such as ${first} and ${second}. Give more of the id.`,
  );
}

function noSuchRun(connection: Connection, reference: string): InputError {
  return new InputError(
    "no-such-run",
    `There is no run ${JSON.stringify(reference)} in ${connection.path}. "freqcheck runs" lists them.`,
  );
}
