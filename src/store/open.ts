import {
  accessSync,
  chmodSync,
  constants,
  copyFileSync,
  existsSync,
  mkdtempSync,
  realpathSync,
  rmSync,
  statSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import Database from "better-sqlite3";
import { InputError } from "../common/errors.ts";
import { Connection } from "./connection.ts";
import { explainFailure, sqliteCode, wrongFile } from "./errors.ts";
import { migrate, SCHEMA_VERSION, schemaVersion } from "./schema.ts";

const BUSY_TIMEOUT_MS = 10_000;
const RETRY_PAUSE_MS = 10;
/** Larger pages store a long log faster, but make each short run write more. */
const PAGE_BYTES = 8192;
const SMALLEST_DATABASE_BYTES = 512;

// Only SQLite may open a live database: on POSIX, closing any other descriptor of a file drops
// every lock that the process holds on it.
export function openConnection(typedPath: string, create: boolean): Connection {
  if (typedPath === ":memory:") {
    throw new InputError("bad-database", "Results are always kept: name a file with --db.");
  }
  // The driver trims the name too.
  const path = resolve(typedPath.trim());
  try {
    if (existsSync(path)) return openExisting(realpathSync(path), create);
    if (!create) throw noDatabase(path);
    requireFolder(dirname(path));
    return openWritable(path, create);
  } catch (error) {
    if (sqliteCode(error) === "SQLITE_NOTADB") throw wrongFile(path, "is not a database");
    throw explainFailure(path, error);
  }
}

export function requireFolder(folder: string): void {
  if (existsSync(folder) && statSync(folder).isDirectory()) return;
  throw new InputError("no-folder", `There is no folder ${folder}. Create it first.`);
}

function noDatabase(path: string): InputError {
  return new InputError("no-database", `There is no database at ${path}. Name one with --db.`);
}

function openExisting(path: string, create: boolean): Connection {
  const stats = statSync(path);
  if (stats.isDirectory()) throw wrongFile(path, "is a folder, not a database");
  // SQLite would take a file of one byte for an empty database, and overwrite it.
  if (!stats.isFile() || (stats.size > 0 && stats.size < SMALLEST_DATABASE_BYTES)) {
    throw wrongFile(path, "is not a database");
  }
  if (!isWritable(path) || !isWritable(dirname(path))) return openReadOnly(path);
  if (existsSync(`${path}-wal`)) refuseUnlessOurs(path);
  return openWritable(path, create);
}

/** Looks without the right to write, as closing would fold a stranger's log into its file. */
function refuseUnlessOurs(path: string): void {
  const db = new Database(path, { readonly: true, timeout: BUSY_TIMEOUT_MS });
  try {
    schemaVersion(db, path);
  } finally {
    db.close();
  }
}

function openWritable(path: string, create: boolean): Connection {
  const db = new Database(path, { timeout: BUSY_TIMEOUT_MS });
  return closingOnFailure(db, () => {
    const version = schemaVersion(db, path);
    if (version === 0 && !create) throw noDatabase(path);
    db.exec("PRAGMA synchronous = FULL; PRAGMA fullfsync = ON; PRAGMA foreign_keys = ON");
    if (version === 0) db.pragma(`page_size = ${PAGE_BYTES}`);
    // Reading a backup must not change it.
    if (create) enterWalMode(db);
    if (version < SCHEMA_VERSION) migrate(db, path);
    return new Connection(db, realpathSync(path));
  });
}

/** SQLite does not wait for this lock by itself when two processes ask at once. */
function enterWalMode(db: Database.Database): void {
  const deadlineMs = performance.now() + BUSY_TIMEOUT_MS;
  for (;;) {
    try {
      db.pragma("journal_mode = WAL");
      return;
    } catch (error) {
      if (sqliteCode(error) !== "SQLITE_BUSY" || performance.now() > deadlineMs) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_PAUSE_MS);
    }
  }
}

/** SQLite reads a WAL database only through its two side files, which a reader may not make. */
function openReadOnly(path: string): Connection {
  if (existsSync(`${path}-wal`) && existsSync(`${path}-shm`)) return connectReader(path, path);
  const folder = mkdtempSync(join(tmpdir(), "freqcheck-"));
  try {
    const copy = join(folder, "copy.db");
    for (const suffix of ["", "-wal"].filter((suffix) => existsSync(path + suffix))) {
      copyFileSync(path + suffix, copy + suffix, constants.COPYFILE_FICLONE);
      chmodSync(copy + suffix, 0o600);
    }
    return connectReader(copy, path, folder);
  } catch (error) {
    rmSync(folder, { recursive: true, force: true });
    throw error;
  }
}

function connectReader(file: string, path: string, copyFolder?: string): Connection {
  const db = new Database(file, { timeout: BUSY_TIMEOUT_MS });
  return closingOnFailure(db, () => {
    const version = schemaVersion(db, path);
    if (version === 0) throw noDatabase(path);
    if (version < SCHEMA_VERSION) migrate(db, path);
    db.pragma("query_only = ON");
    return new Connection(db, path, copyFolder);
  });
}

function closingOnFailure(db: Database.Database, setUp: () => Connection): Connection {
  try {
    return setUp();
  } catch (error) {
    db.close();
    throw error;
  }
}

function isWritable(path: string): boolean {
  try {
    accessSync(path, constants.W_OK);
    return true;
  } catch {
    return false;
  }
}
