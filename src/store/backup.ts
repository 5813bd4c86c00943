import { randomUUID } from "node:crypto";
import { lstatSync } from "node:fs";
import { open, rename, rm } from "node:fs/promises";
import { basename, dirname, join, resolve } from "node:path";
import Database from "better-sqlite3";
import { InputError, messageOf } from "../common/errors.ts";
import type { Connection } from "./connection.ts";
import { StoreError } from "./errors.ts";
import { requireFolder } from "./open.ts";

/** A copy made in several steps starts again whenever another process writes. */
const ALL_PAGES = 0x7fffffff;

/** Copies one committed state. The target gets its content only once that is whole and on disk. */
export async function backUp(connection: Connection, typedPath: string): Promise<void> {
  const target = resolve(typedPath.trim());
  requireFolder(dirname(target));
  refuseSideFile(connection.path, target);
  const partial = join(dirname(target), `.${basename(target)}.${randomUUID()}.partial`);
  try {
    refuseExisting(target);
    await connection.db.backup(partial, { progress: () => ALL_PAGES });
    leaveWalMode(partial);
    // Claims the name atomically, since a rename would replace a file that appeared meanwhile.
    await (await open(target, "wx")).close();
    await rename(partial, target);
    await syncFolder(dirname(target));
  } catch (error) {
    if (error instanceof InputError) throw error;
    const message = `The backup to ${target} failed: ${messageOf(error)}. The database is unharmed.`;
    throw new StoreError("backup", message, {}, { cause: error });
  } finally {
    await rm(partial, { force: true });
  }
}

function refuseSideFile(databasePath: string, target: string): void {
  const [name, databaseName] = [basename(target), basename(databasePath)];
  const suffix = name.startsWith(databaseName) ? name.slice(databaseName.length) : "";
  if (/^-(wal|shm|journal|run-\d+)$/.test(suffix)) {
    throw new InputError("bad-backup", `The database needs the name ${target}. Choose another.`);
  }
}

// SQLite would apply a log left by an earlier database of this name to the new copy.
function refuseExisting(target: string): void {
  const taken = [target, `${target}-wal`, `${target}-journal`].find((path) =>
    lstatSync(path, { throwIfNoEntry: false }),
  );
  if (taken === undefined) return;
  throw new InputError(
    "bad-backup",
    `${taken} exists, and a backup never overwrites. Choose another name.`,
  );
}

/** Without WAL the copy is one file, which any client can read from read-only media. */
function leaveWalMode(path: string): void {
  const copy = new Database(path, { fileMustExist: true });
  try {
    copy.exec("PRAGMA synchronous = FULL; PRAGMA journal_mode = DELETE");
  } finally {
    copy.close();
  }
}

async function syncFolder(path: string): Promise<void> {
  // Windows and some network file systems cannot sync a folder.
  const folder = await open(path).catch(() => undefined);
  await folder?.sync().catch(() => {});
  await folder?.close();
}
