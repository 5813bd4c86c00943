import type { ReadingBatch } from "../../src/result/evidence.ts";
import { lastText, PlainReadings, readingCount } from "../../src/result/plain-readings.ts";
import { InstrumentError } from "../../src/visa/resource.ts";
import type { MeterEvent } from "../instrument.ts";
import { isNotANumber, type Scpi } from "../scpi.ts";
import { MEMORY_READINGS } from "./models.ts";
import type { Setup } from "./setup.ts";
import type { StatusWatch } from "./status.ts";

const LARGEST_BATCH = 40_000;
const BYTES_PER_READING = 23;
const SHORTEST_PAUSE_MS = 2;
const LONGEST_PAUSE_MS = 100;
const POLLS_PER_STATUS = 10;
/** Readings that time out for this long on end stop the series. */
const NO_SIGNAL_S = 3;

/** How many readings the next `INIT` takes. */
export function burstSize(remaining: number): number {
  return Math.min(remaining, MEMORY_READINGS);
}

/**
 * One series of readings. The counter fills its memory unaided while `R?` empties it, so the link
 * adds no dead time, and is never held by a query that waits for a gate.
 */
export class Acquisition {
  /** The counter has been started, and has readings still to deliver. */
  unfinished = false;
  private timeoutsInARow = 0;

  constructor(
    private readonly scpi: Scpi,
    private readonly setup: Setup,
    private readonly status: StatusWatch,
  ) {}

  async *run(): AsyncGenerator<MeterEvent> {
    let remaining = this.setup.readings;
    let sampleCount = burstSize(remaining);
    while (remaining > 0 && !this.hopeless) {
      const count = burstSize(remaining);
      this.unfinished = true;
      await this.scpi.write(...(count === sampleCount ? [] : [`SAMP:COUN ${count}`]), "INIT");
      sampleCount = count;
      yield* this.collect(count);
      remaining -= count;
    }
    yield* this.status.takeFaults();
  }

  private get hopeless(): boolean {
    return this.status.spoiled || this.signalIsGone;
  }

  private get signalIsGone(): boolean {
    return this.setup.readingTimeoutS.times(this.timeoutsInARow).gte(NO_SIGNAL_S);
  }

  private async *collect(count: number): AsyncGenerator<MeterEvent> {
    let remaining = count;
    let idleMs = 0;
    let backlog = false;
    let askedAhead: Promise<ReadingBatch> | undefined;
    for (let poll = 0; remaining > 0; poll += 1) {
      if (poll % POLLS_PER_STATUS === 0) yield* this.checkStatus();
      if (this.hopeless) return;
      if (!backlog) idleMs += await this.pause(remaining, idleMs);
      const batch: ReadingBatch = yield* this.explained(askedAhead ?? this.fetch(remaining));
      const received = readingCount(batch);
      backlog = received === LARGEST_BATCH;
      remaining -= received;
      this.unfinished = remaining > 0;
      this.countTimeouts(batch);
      // The counter then sends the next batch while this one is judged and stored.
      const isStatusDue = (poll + 1) % POLLS_PER_STATUS === 0;
      const mayAskAhead = backlog && remaining > 0 && !isStatusDue && !this.hopeless;
      askedAhead = mayAskAhead ? this.fetch(remaining) : undefined;
      // If the stream is left first, nobody waits for it.
      askedAhead?.catch(() => {});
      if (received === 0) continue;
      idleMs = 0;
      yield { kind: "readings", batch };
    }
  }

  private async *checkStatus(): AsyncGenerator<MeterEvent> {
    yield { kind: "lock-status", status: await this.status.look(this.scpi) };
    yield* this.status.takeFaults();
  }

  /** Waits until the last reading is nearly due, and backs off while one is overdue. */
  private async pause(remaining: number, idleMs: number): Promise<number> {
    const patienceMs = this.setup.readingTimeoutS.toNumber() * 1000 + this.scpi.timeoutMs;
    if (idleMs > patienceMs) {
      const cause = `no reading came for ${Math.round(patienceMs)} ms`;
      throw this.scpi.error("timeout", "R?", cause);
    }
    const gateMs = this.setup.gateS.toNumber() * 1000;
    const dueMs = (remaining - 0.5) * gateMs - idleMs;
    const backOffMs = Math.max(SHORTEST_PAUSE_MS, gateMs / 20, (idleMs - gateMs) / 2);
    const pauseMs = Math.ceil(Math.min(LONGEST_PAUSE_MS, Math.max(dueMs, backOffMs)));
    await this.scpi.sleep(pauseMs);
    return pauseMs;
  }

  private async fetch(remaining: number): Promise<ReadingBatch> {
    const most = Math.min(remaining, LARGEST_BATCH);
    const command = `R? ${most}`;
    const block = await this.scpi.queryBlock(command, most * BYTES_PER_READING);
    const plain = PlainReadings.fromList(block);
    if (plain && plain.count <= most) return plain;
    return { texts: this.scpi.parseReadings(command, block.toString("latin1"), most) };
  }

  private async *explained(reply: Promise<ReadingBatch>): AsyncGenerator<MeterEvent, ReadingBatch> {
    try {
      return await reply;
    } catch (error) {
      // A counter that has stopped, with nothing stored, does not answer. Its status may say why.
      if (error instanceof InstrumentError && error.kind === "timeout") yield* this.explain();
      throw error;
    }
  }

  private async *explain(): AsyncGenerator<MeterEvent> {
    try {
      yield* this.checkStatus();
    } catch (error) {
      if (!(error instanceof InstrumentError)) throw error;
    }
  }

  private countTimeouts(batch: ReadingBatch): void {
    const last = lastText(batch);
    if (last === undefined) return;
    if (!isNotANumber(last)) {
      this.timeoutsInARow = 0;
      return;
    }
    const { texts } = batch;
    const lastWithSignal = texts.findLastIndex((text) => !isNotANumber(text));
    if (lastWithSignal >= 0) this.timeoutsInARow = 0;
    this.timeoutsInARow += texts.length - 1 - lastWithSignal;
    if (this.signalIsGone) this.status.noteFault("noSignal", `R? ${last}`);
  }
}
