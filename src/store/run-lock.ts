import { existsSync, unlinkSync } from "node:fs";
import Database from "better-sqlite3";

/**
 * Shows that a run is alive: an exclusive lock on an empty file beside the database. The operating
 * system holds it for as long as the process exists, and not a moment longer.
 */
export class RunLock {
  readonly #file: Database.Database;

  constructor(
    private readonly databasePath: string,
    private readonly runSeq: number,
  ) {
    this.#file = new Database(lockPath(databasePath, runSeq));
    try {
      this.#file.exec("PRAGMA journal_mode = MEMORY; BEGIN EXCLUSIVE");
    } catch (error) {
      this.#file.close();
      throw error;
    }
  }

  /** Leaves the file, for a run that was never committed: the next run will take its number. */
  unlock(): void {
    this.#file.close();
  }

  release(): void {
    this.unlock();
    removeLockFile(this.databasePath, this.runSeq);
  }
}

/** In any doubt, such as a lock file that may not be read, the run counts as alive. */
export function isRunAlive(databasePath: string, runSeq: number): boolean {
  const path = lockPath(databasePath, runSeq);
  let probe: Database.Database | undefined;
  try {
    probe = new Database(path, { readonly: true, timeout: 0 });
    probe.pragma("schema_version");
    return false;
  } catch {
    return existsSync(path);
  } finally {
    probe?.close();
  }
}

export function removeLockFile(databasePath: string, runSeq: number): void {
  try {
    unlinkSync(lockPath(databasePath, runSeq));
  } catch {
    // An unlocked file means the same as none, so this must not fail a stored run.
  }
}

function lockPath(databasePath: string, runSeq: number): string {
  return `${databasePath}-run-${runSeq}`;
}
