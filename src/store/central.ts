import { readFileSync } from "node:fs";
import pg from "pg";
import { FreqcheckError, InputError, messageOf } from "../common/errors.ts";
import { packagePath } from "../common/package.ts";
import type { RunResult } from "../result/result.ts";
import type { Store } from "./store.ts";

export const CENTRAL_URL_VARIABLE = "FREQCHECK_CENTRAL_URL";

const TIMEOUT_MS = 10_000;

/** A station that vanishes in mid-run would otherwise leave its row locked against its own retry. */
const BEGIN = `BEGIN; SET LOCAL idle_in_transaction_session_timeout = ${3 * TIMEOUT_MS}`;

const INSERT_RUN = `INSERT INTO freqcheck.runs
  (id, station, profile, serial, source, simulated, status, verdict, link_kind, started_at, hash, result)
  VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11, $12) ON CONFLICT (id) DO NOTHING`;

const INSERT_PART = `INSERT INTO freqcheck.measurements (run_id, point_index, part, data)
  VALUES ($1, $2, $3, $4)`;

/** The driver would take any other text for a host's name, or for a database on a default one. */
export function checkCentralUrl(url: string): void {
  if (/^postgres(ql)?:\/\//.test(url)) return;
  const message = `Set ${CENTRAL_URL_VARIABLE} to postgres://user:password@host/database.`;
  throw new InputError("usage", message);
}

/**
 * Sends the finished runs that the central database lacks, and gives their number. The chain of
 * finished runs is the outbox: they go in its order, each in one transaction under its own id.
 */
export async function syncRuns(store: Store, url: string, signal?: AbortSignal): Promise<number> {
  checkCentralUrl(url);
  let client: pg.Client | undefined;
  const hangUp = (): void => void client?.connection.stream.destroy();
  signal?.addEventListener("abort", hangUp);
  try {
    signal?.throwIfAborted();
    client = new pg.Client({
      connectionString: url,
      connectionTimeoutMillis: TIMEOUT_MS,
      query_timeout: TIMEOUT_MS,
    });
    // A lost connection also fails the query that is under way.
    await client.on("error", () => {}).connect();
    await ensureSchema(client);
    return await sendMissingRuns(client, store);
  } catch (error) {
    throw new FreqcheckError(
      "sync-failed",
      `The central database was not updated: ${withoutSecrets(error, url)}`,
    );
  } finally {
    // A server behind a dead network never answers the goodbye.
    const patience = setTimeout(hangUp, TIMEOUT_MS);
    await client?.end().catch(() => {});
    clearTimeout(patience);
    signal?.removeEventListener("abort", hangUp);
  }
}

function withoutSecrets(error: unknown, url: string): string {
  const password = /:\/\/[^:/]*:([^@]+)@/.exec(url)?.[1] ?? url;
  return (messageOf(error) || String(Object(error).code))
    .replaceAll(url, "…")
    .replaceAll(password, "…");
}

async function ensureSchema(client: pg.Client): Promise<void> {
  const { rows } = await client.query("SELECT to_regclass('freqcheck.runs') AS present");
  if (!rows[0].present)
    await client.query(readFileSync(packagePath("schemas", "central.sql"), "utf8"));
}

async function sendMissingRuns(client: pg.Client, store: Store): Promise<number> {
  const runAt = (position: number): RunResult => store.getRun(store.sealedRunId(position) ?? "");
  const sealedCount = store.sealedCount();
  // Asked of the server, so that no local mark can be lost or run ahead of it. The newest run is
  // tried first, and is usually there.
  let [delivered, atMost, next] = [0, sealedCount, sealedCount];
  while (delivered < atMost) {
    if (await isDelivered(client, runAt(next))) delivered = next;
    else atMost = next - 1;
    next = Math.ceil((delivered + atMost) / 2);
  }
  let sentCount = 0;
  for (let position = delivered + 1; position <= sealedCount; position += 1)
    sentCount += Number(await sendRun(client, store, runAt(position)));
  return sentCount;
}

/**
 * Two stations of one name give one id for one idempotency key. The run that comes second goes under
 * its id and its hash.
 */
function centralIds({ id, hash }: RunResult): string[] {
  return [id, `${id}/${hash}`];
}

async function isDelivered(client: pg.Client, run: RunResult): Promise<boolean> {
  const sql = "SELECT FROM freqcheck.runs WHERE id = ANY ($1) AND hash = $2";
  return Boolean((await client.query(sql, [centralIds(run), run.hash])).rowCount);
}

/** False if the run was there already. */
async function sendRun(client: pg.Client, store: Store, run: RunResult): Promise<boolean> {
  await client.query(BEGIN);
  const centralId = await insertRun(client, run);
  for (const pointIndex of centralId ? run.points.keys() : []) {
    const stored = [store.readBatches(run.id, pointIndex), store.readTraces(run.id, pointIndex)];
    let part = 0;
    for (const series of stored) {
      for (const data of series) {
        part += 1;
        await client.query(INSERT_PART, [centralId, pointIndex, part, JSON.stringify(data)]);
      }
    }
  }
  await client.query("COMMIT");
  return centralId !== undefined;
}

async function insertRun(client: pg.Client, run: RunResult): Promise<string | undefined> {
  const { source, simulated, status, verdict, link, startedAt, hash } = run;
  // PostgreSQL's text cannot hold a NUL.
  const names = [run.station, run.profileName, run.serial].map((text) =>
    text?.replaceAll("\0", ""),
  );
  const values = [...names, source, simulated, status, verdict, link?.kind, startedAt, hash];
  for (const id of centralIds(run)) {
    const { rowCount } = await client.query(INSERT_RUN, [id, ...values, JSON.stringify(run)]);
    if (rowCount) return id;
    if (await isDelivered(client, run)) return undefined;
  }
  throw new Error(`the ids of run ${run.id} are taken by rows with another hash.`);
}
