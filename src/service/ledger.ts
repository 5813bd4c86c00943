import { messageOf } from "../common/errors.ts";
import { type Remark, remark } from "../common/language.ts";
import type { RunResult, RunStatus } from "../result/result.ts";
import { StoreError } from "../store/errors.ts";
import type { Store } from "../store/store.ts";
import { QueueFile, type Ticket } from "./queue-file.ts";
import { requireRoom, requireUnlocked } from "./storage-check.ts";

const RETRY_MS = 1000;

/** A unit that ended without a record. */
export interface Debt {
  ticket: Ticket;
  status: Exclude<RunStatus, "running" | "complete">;
  error?: string;
}

/** Sees that every accepted unit gets a record: now, when the storage is back, or at the next start. */
export class Ledger {
  /** Why nothing can be stored now. */
  fault?: Remark;
  private readonly file: QueueFile;
  private readonly debts = new Map<string, Debt>();
  private timer?: NodeJS.Timeout;
  private isClosed = false;

  constructor(
    private readonly store: Store,
    private readonly recorded: (run: RunResult) => void,
    private readonly changed: () => void,
  ) {
    this.file = QueueFile.beside(store.path);
    // They are not tested now: another unit may be on the bench.
    for (const ticket of this.file.tickets())
      this.debts.set(ticket.header.id, { ticket, status: "interrupted" });
  }

  debt(id: string): Debt | undefined {
    return this.debts.get(id);
  }

  /** Keeps the ticket, or else has a fault. A unit that starts at once reaches the disk with its run. */
  accept(ticket: Ticket, { mustWait }: { mustWait: boolean }): void {
    try {
      this.file.add(ticket, mustWait);
    } catch (error) {
      this.fail(error);
    }
  }

  /** The unit has its record. */
  release(id: string): void {
    this.file.remove(id);
  }

  /** Records a unit that gave no result. After a failure of the storage, that is left for later. */
  writeOff(ticket: Ticket, status: Debt["status"], cause?: unknown): void {
    const error = cause === undefined ? undefined : messageOf(cause);
    this.debts.set(ticket.header.id, { ticket, status, error });
    if (cause instanceof StoreError) this.fail(cause);
    else this.settle();
  }

  /** Writes the records that are owed, and ends the fault if it can. Never throws. */
  settle(): void {
    if (this.isClosed || (!this.fault && this.debts.size === 0)) return;
    try {
      const { path } = this.store;
      requireUnlocked(path);
      for (const [id, debt] of this.debts) {
        const run = this.record(debt);
        this.debts.delete(id);
        this.release(id);
        this.recorded(run);
      }
      if (this.fault) requireRoom(path);
      clearTimeout(this.timer);
      this.fault = undefined;
      this.changed();
    } catch (error) {
      this.fail(error);
    }
  }

  close(): void {
    this.settle();
    this.isClosed = true;
    clearTimeout(this.timer);
    this.file.close();
  }

  private fail(error: unknown): void {
    this.fault = remark("storage", {
      en: `Results cannot be stored. ${messageOf(error)}`,
      ru: `Результаты не сохраняются: диск заполнен, либо база занята или повреждена. ${messageOf(error)}`,
    });
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.settle(), RETRY_MS);
    this.changed();
  }

  private record({ ticket: { header, points }, status }: Debt): RunResult {
    if (this.store.hasRun(header.id)) {
      // Reading a run that was abandoned seals it, if the disk allows.
      const run = this.store.getRun(header.id);
      if (run.hash !== null) return run;
      throw new StoreError("database", "Check the database's disk and the free space there.");
    }
    const now = new Date().toISOString();
    const writer = this.store.startRun({ ...header, startedAt: now }, points);
    try {
      return writer.finish({ status, verdict: "inconclusive", finishedAt: now });
    } finally {
      writer.abandon();
    }
  }
}
