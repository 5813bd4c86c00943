import Database from "better-sqlite3";
import { FreqcheckError, InputError, messageOf } from "../common/errors.ts";

/** The database could not be read or written: the command exits with status 4. */
export class StoreError extends FreqcheckError {}

const CURES: Readonly<Record<string, string>> = {
  SQLITE_BUSY: "Another program keeps it locked: close that program and try again.",
  SQLITE_FULL: "Free some space on its disk.",
  SQLITE_IOERR: "Check its disk and the free space there.",
  SQLITE_READONLY: "Allow writing to the file and its folder, or name another file with --db.",
  SQLITE_CANTOPEN: "Check the permissions of the file and its folder.",
  SQLITE_CORRUPT: "The file is damaged: keep it, and restore a backup under another name.",
};

/** SQLite's primary result code, such as `SQLITE_BUSY`. */
export function sqliteCode(error: unknown): string | undefined {
  return error instanceof Database.SqliteError ? error.code.split("_", 2).join("_") : undefined;
}

export function wrongFile(path: string, problem: string): InputError {
  return new InputError(
    "bad-database",
    `${path} ${problem}. It was left as it is; name another file with --db.`,
  );
}

/** Runs `work`, and gives any failure the database's name and a cure. */
export function explainingFailure<T>(path: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw explainFailure(path, error);
  }
}

export function explainFailure(path: string, error: unknown): FreqcheckError {
  if (error instanceof FreqcheckError) return error;
  const cure = CURES[sqliteCode(error) ?? ""] ?? "";
  const message = `The database ${path} failed: ${messageOf(error)}. ${cure}`.trim();
  return new StoreError("database", message, {}, { cause: error });
}
