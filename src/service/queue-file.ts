import Database from "better-sqlite3";
import type { PointResult, RunHeader } from "../result/result.ts";
import { explainingFailure, sqliteCode } from "../store/errors.ts";

/** All that it takes to record a unit that was never measured, even if its profile has gone. */
export interface Ticket {
  header: Omit<RunHeader, "startedAt">;
  points: PointResult[];
}

const SET_UP = `
PRAGMA locking_mode = EXCLUSIVE;
PRAGMA journal_mode = WAL;
PRAGMA wal_autocheckpoint = 200;
CREATE TABLE IF NOT EXISTS tickets (id TEXT NOT NULL, ticket TEXT NOT NULL);`;

/** The tickets of a service's unfinished units, in a small SQLite file that it keeps locked. */
export class QueueFile {
  private constructor(private readonly db: Database.Database) {}

  /** Services that share a database each take the first of its queue files that is free. */
  static beside(databasePath: string): QueueFile {
    for (let slot = 1; ; slot += 1) {
      const path = `${databasePath}-queue-${slot}`;
      const db = explainingFailure(path, () => openUnlessTaken(path));
      if (db) return new QueueFile(db);
    }
  }

  tickets(): Ticket[] {
    const select = "SELECT ticket FROM tickets ORDER BY rowid";
    const texts = this.explaining(() => this.db.prepare<[], string>(select).pluck().all());
    return texts.map((text) => JSON.parse(text));
  }

  /** The ticket survives a kill, and with `mustReachDisk` a power cut too. */
  add(ticket: Ticket, mustReachDisk: boolean): void {
    this.explaining(() => {
      this.db.exec(`PRAGMA synchronous = ${mustReachDisk ? "FULL" : "NORMAL"}`);
      this.db
        .prepare("INSERT INTO tickets VALUES (?, ?)")
        .run(ticket.header.id, JSON.stringify(ticket));
    });
  }

  remove(id: string): void {
    try {
      this.db.exec("PRAGMA synchronous = NORMAL");
      this.db.prepare("DELETE FROM tickets WHERE id = ?").run(id);
    } catch {
      // A ticket that outlives its record is dropped at the next start.
    }
  }

  close(): void {
    this.db.close();
  }

  private explaining<Result>(work: () => Result): Result {
    return explainingFailure(this.db.name, work);
  }
}

function openUnlessTaken(path: string): Database.Database | undefined {
  const db = new Database(path, { timeout: 0 });
  try {
    return db.exec(SET_UP);
  } catch (error) {
    db.close();
    if (sqliteCode(error) === "SQLITE_BUSY") return undefined;
    throw error;
  }
}
