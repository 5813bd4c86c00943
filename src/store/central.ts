import { readFileSync } from "node:fs";
import pg from "pg";
import { FreqcheckError, messageOf } from "../common/errors.ts";
import { packagePath } from "../common/package.ts";
import type { Store } from "./store.ts";

export const CENTRAL_URL_VARIABLE = "FREQCHECK_CENTRAL_URL";

const TIMEOUT_MS = 10_000;

/**
 * Sends the finished runs that the central database lacks, and gives their number. The chain of
 * finished runs is the outbox: they go in its order, each in one transaction under its own id.
 */
export async function syncRuns(store: Store, url: string, signal?: AbortSignal): Promise<number> {
  let client: pg.Client | undefined;
  try {
    client = new pg.Client({
      connectionString: url,
      connectionTimeoutMillis: TIMEOUT_MS,
      query_timeout: TIMEOUT_MS,
    });
    // A lost connection also fails the query that is under way.
    await client.on("error", () => {}).connect();
    await ensureSchema(client);
    const sealedCount = store.sealedCount();
    let sentCount = 0;
    for (
      let position = await deliveredCount(client, store, sealedCount);
      position < sealedCount && !signal?.aborted;
      position += 1
    ) {
      sentCount += await sendRun(client, store, store.sealedRunId(position + 1) ?? "");
    }
    return sentCount;
  } catch (error) {
    throw new FreqcheckError(
      "sync-failed",
      `The central database was not updated: ${withoutSecrets(error, url)}`,
    );
  } finally {
    await client?.end().catch(() => {});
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

/** Asked of the server, so that no local mark can be lost or run ahead of it. */
async function deliveredCount(
  client: pg.Client,
  store: Store,
  sealedCount: number,
): Promise<number> {
  let [known, most] = [0, sealedCount];
  while (known < most) {
    const middle = Math.ceil((known + most) / 2);
    const { rowCount } = await client.query("SELECT FROM freqcheck.runs WHERE id = $1", [
      store.sealedRunId(middle),
    ]);
    if (rowCount) known = middle;
    else most = middle - 1;
  }
  return known;
}

async function sendRun(client: pg.Client, store: Store, id: string): Promise<number> {
  const run = store.getRun(id);
  const names = [run.station, run.profileName, run.serial].map((text) =>
    text?.replaceAll("\0", ""),
  );
  await client.query("BEGIN");
  const { rowCount } = await client.query(
    "INSERT INTO freqcheck.runs VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11, $12) ON CONFLICT (id) DO NOTHING",
    [
      id,
      ...names,
      run.source,
      run.simulated,
      run.status,
      run.verdict,
      run.link?.kind,
      run.startedAt,
      run.hash,
      JSON.stringify(run),
    ],
  );
  for (const pointIndex of rowCount ? run.points.keys() : []) {
    let part = 0;
    for (const stored of [store.readBatches(id, pointIndex), store.readTraces(id, pointIndex)]) {
      for (const data of stored) {
        part += 1;
        await client.query("INSERT INTO freqcheck.measurements VALUES ($1, $2, $3, $4)", [
          id,
          pointIndex,
          part,
          JSON.stringify(data),
        ]);
      }
    }
  }
  await client.query("COMMIT");
  return rowCount ?? 0;
}
