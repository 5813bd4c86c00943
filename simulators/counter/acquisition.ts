import { setTimeout as delay } from "node:timers/promises";
import type { Reading } from "./signal-path.ts";

const POLL_MS = 2;
const TICK_MS = 20;

/** How the next readings will be taken, as things stand. */
export interface Pace {
  /** Simulated time for each reading. Infinite while the counter waits for a signal. */
  durationS: number;
  read(): Reading;
}

interface AcquisitionOptions {
  capacity: number;
  timeScale: number;
  onOverflow(): void;
  onRunning(isRunning: boolean): void;
}

/** A run of readings into a counter's memory. They are worked out in batches, when due. */
export class Acquisition {
  #memory: Reading[] = [];
  #oldest = 0;
  #remaining = 0;
  #lastReadingAtMs = 0;
  #pace?: () => Pace;
  #ticker?: NodeJS.Timeout;

  constructor(private readonly options: AcquisitionOptions) {}

  get isRunning(): boolean {
    return this.#remaining > 0;
  }

  get stored(): number {
    return this.#memory.length - this.#oldest;
  }

  start(count: number, pace: () => Pace): void {
    this.clear();
    this.#remaining = count;
    this.#pace = pace;
    this.#lastReadingAtMs = performance.now();
    this.options.onRunning(true);
    // So that a change to the transmitter shows in the readings from its own moment on.
    if (this.options.timeScale > 0)
      this.#ticker = setInterval(() => this.update(), TICK_MS).unref();
  }

  stop(): void {
    this.#remaining = 0;
    clearInterval(this.#ticker);
    this.options.onRunning(false);
  }

  clear(): void {
    this.stop();
    this.#memory = [];
    this.#oldest = 0;
  }

  /** Takes the readings that are due. When gates take no time, as many as the memory has room for. */
  update(): void {
    const { capacity, timeScale } = this.options;
    this.#acquire(timeScale === 0 ? capacity - this.stored : capacity);
  }

  /** Waits until `count` readings are stored, or the run has ended. */
  async waitFor(count: number, signal: AbortSignal): Promise<void> {
    for (;;) {
      if (this.stored < count) this.#acquire(this.options.capacity);
      if (this.stored >= count || !this.isRunning) return;
      await delay(POLL_MS, undefined, { signal });
    }
  }

  peek(count: number): Reading[] {
    return this.#memory.slice(this.#oldest, this.#oldest + count);
  }

  remove(count: number): Reading[] {
    const readings = this.peek(count);
    this.#discard(readings.length);
    return readings;
  }

  #acquire(most: number): void {
    if (!this.isRunning || !this.#pace) return;
    const pace = this.#pace();
    const count = this.#spendTime(pace.durationS, Math.min(most, this.#remaining));
    for (let index = 0; index < count; index++) this.#memory.push(pace.read());
    this.#remaining -= count;
    if (this.stored > this.options.capacity) {
      this.#discard(this.stored - this.options.capacity);
      this.options.onOverflow();
    }
    if (!this.isRunning) this.stop();
  }

  /** Returns how many readings the time since the last one has paid for. */
  #spendTime(durationS: number, most: number): number {
    if (durationS === Infinity) {
      this.#lastReadingAtMs = performance.now();
      return 0;
    }
    const durationMs = durationS * 1000 * this.options.timeScale;
    if (durationMs === 0) return most;
    const due = Math.floor((performance.now() - this.#lastReadingAtMs) / durationMs);
    const count = Math.min(most, due);
    this.#lastReadingAtMs += count * durationMs;
    return count;
  }

  #discard(count: number): void {
    this.#oldest += count;
    if (this.#oldest < this.stored) return;
    this.#memory = this.#memory.slice(this.#oldest);
    this.#oldest = 0;
  }
}
