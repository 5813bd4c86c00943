import { rmSync } from "node:fs";
import type { Database, Statement } from "better-sqlite3";
import { explainingFailure } from "./errors.ts";

const BRIEF_WAIT_MS = 100;
const SMALL_CACHE_KIB = 2000;

/** An open database: cached statements, transactions, and failures that name the file. */
export class Connection {
  readonly #statements = new Map<string, Statement>();

  constructor(
    readonly db: Database,
    /** With symbolic links resolved, so that every process finds the same lock files. */
    readonly path: string,
    /** Holds the private copy through which a read-only database is read. */
    private readonly copyFolder?: string,
  ) {}

  statement<Row = unknown>(sql: string): Statement<unknown[], Row> {
    const statement = this.#statements.get(sql) ?? this.db.prepare(sql);
    this.#statements.set(sql, statement);
    return statement as Statement<unknown[], Row>;
  }

  /** The first column of the first row. */
  value<T>(sql: string, ...parameters: unknown[]): T | undefined {
    return this.statement<T>(sql)
      .pluck()
      .get(...parameters);
  }

  /** `work` sees one state of the database. */
  read<T>(work: () => T): T {
    return explainingFailure(this.path, () => this.db.transaction(work)());
  }

  /** On return, the commit has reached the disk. */
  write<T>(work: () => T): T {
    return this.#commit("FULL", work);
  }

  /** The commit survives a kill at once, and a power cut from the next `write` on. */
  writeWithoutSync<T>(work: () => T): T {
    return this.#commit("NORMAL", work);
  }

  /** For a write that can be left for later: it gives up soon if the database is locked. */
  impatiently<T>(work: () => T): T {
    return this.#withPragma("busy_timeout", BRIEF_WAIT_MS, work);
  }

  /** For data that would only pass through the cache: fresh memory is slow to get. */
  withSmallCache<T>(work: () => T): T {
    return this.#withPragma("cache_size", -SMALL_CACHE_KIB, work);
  }

  close(): void {
    this.db.close();
    if (this.copyFolder) rmSync(this.copyFolder, { recursive: true, force: true });
  }

  #withPragma<T>(name: string, value: number, work: () => T): T {
    const usual = this.db.pragma(name, { simple: true });
    this.db.exec(`PRAGMA ${name} = ${value}`);
    try {
      return work();
    } finally {
      this.db.exec(`PRAGMA ${name} = ${usual}`);
    }
  }

  #commit<T>(synchronous: "FULL" | "NORMAL", work: () => T): T {
    return explainingFailure(this.path, () => {
      this.db.exec(`PRAGMA synchronous = ${synchronous}`);
      return this.db.transaction(work).immediate();
    });
  }
}
