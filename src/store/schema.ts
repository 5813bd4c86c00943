import type { Database } from "better-sqlite3";
import { wrongFile } from "./errors.ts";
import { CREATE_RUNS } from "./migrations/001-runs.ts";

/** "FRQC", in the file's header. */
const APPLICATION_ID = 0x46525143;

/** Migration N takes a database from schema N − 1 to schema N. */
const MIGRATIONS: readonly string[] = [CREATE_RUNS];

export const SCHEMA_VERSION: number = MIGRATIONS.length;

/** 0 for a blank database. Refuses one that this program must not touch. */
export function schemaVersion(db: Database, path: string): number {
  // One statement, so that another process's migration is seen whole or not at all.
  const [owner, version, objectCount] = db
    .prepare(
      `SELECT application_id, user_version, (SELECT count(*) FROM sqlite_master)
       FROM pragma_application_id, pragma_user_version`,
    )
    .raw()
    .get() as [number, number, number];
  if (owner === 0 && version === 0 && objectCount === 0) return 0;
  if (owner !== APPLICATION_ID) throw wrongFile(path, "is another program's SQLite database");
  if (version > SCHEMA_VERSION) {
    const versions = `schema ${version}; this one knows ${SCHEMA_VERSION}`;
    throw wrongFile(path, `needs a newer freqcheck (${versions})`);
  }
  return version;
}

/** The version is read again under the write lock, as several processes may start at once. */
export function migrate(db: Database, path: string): void {
  db.transaction(() => {
    for (const migration of MIGRATIONS.slice(schemaVersion(db, path))) db.exec(migration);
    db.pragma(`application_id = ${APPLICATION_ID}`);
    db.pragma(`user_version = ${SCHEMA_VERSION}`);
  }).immediate();
}
