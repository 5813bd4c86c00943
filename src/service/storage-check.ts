import { rmSync, writeFileSync } from "node:fs";
import Database from "better-sqlite3";
import { explainingFailure } from "../store/errors.ts";

/** Long enough for another station's commit, and too short to stall the service. */
const LOCK_WAIT_MS = 100;
/** Room for some short runs, so that the line does not start only to stop again. */
const ROOM_BYTES = 1024 * 1024;

/** Throws if the database is locked. The store would wait, and the service answer nobody meanwhile. */
export function requireUnlocked(databasePath: string): void {
  explainingFailure(databasePath, () => {
    const db = new Database(databasePath, { fileMustExist: true, timeout: LOCK_WAIT_MS });
    try {
      db.exec("BEGIN IMMEDIATE; ROLLBACK");
    } finally {
      db.close();
    }
  });
}

/** Throws if the disk is full. A real write meets quotas too, which the free space does not show. */
export function requireRoom(databasePath: string): void {
  const path = `${databasePath}-room`;
  try {
    explainingFailure(databasePath, () => writeFileSync(path, Buffer.alloc(ROOM_BYTES)));
  } finally {
    rmSync(path, { force: true });
  }
}
