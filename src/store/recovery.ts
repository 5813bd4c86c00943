import type { Connection } from "./connection.ts";
import { isRunAlive, removeLockFile } from "./run-lock.ts";
import { sealRun } from "./seal.ts";

const UNFINISHED = "status = 'running' AND id NOT IN (SELECT run_id FROM seals)";

const INTERRUPTED_VERDICT = `CASE
  WHEN EXISTS (SELECT 1 FROM points WHERE run_id = runs.id AND points.verdict = 'fail') THEN 'fail'
  ELSE 'inconclusive' END`;

/** SQL expressions for the status and the verdict that a row of `runs` is shown with. */
export interface Outcome {
  status: string;
  verdict: string;
}

export const STORED_OUTCOME: Outcome = { status: "runs.status", verdict: "runs.verdict" };

/**
 * Seals as interrupted each run whose process has gone. Where that cannot be written (a read-only
 * or locked file, a full disk), the returned expressions show those runs as interrupted all the same.
 */
export function recoverDeadRuns(connection: Connection): Outcome {
  const unfinished = connection.read(() =>
    connection.statement<number>(`SELECT seq FROM runs WHERE ${UNFINISHED}`).pluck().all(),
  );
  const dead = unfinished.filter((seq) => !isRunAlive(connection.path, seq));
  try {
    for (const seq of dead) connection.impatiently(() => interrupt(connection, seq));
    return STORED_OUTCOME;
  } catch {
    const isDead = `runs.status = 'running' AND runs.seq IN (${dead.join(", ")})`;
    return {
      status: `iif(${isDead}, 'interrupted', runs.status)`,
      verdict: `iif(${isDead}, ${INTERRUPTED_VERDICT}, runs.verdict)`,
    };
  }
}

function interrupt(connection: Connection, seq: number): void {
  connection.write(() => {
    // The run may have finished, or another process may have sealed it, since it was listed.
    const runId = connection.value<string>(
      `UPDATE runs SET status = 'interrupted', verdict = ${INTERRUPTED_VERDICT}
       WHERE seq = ? AND ${UNFINISHED} RETURNING id`,
      seq,
    );
    if (runId !== undefined) sealRun(connection, runId);
  });
  removeLockFile(connection.path, seq);
}
