import { setTimeout as delay } from "node:timers/promises";
import { Actions } from "../campaign/actions.ts";
import { unkey } from "../campaign/keying.ts";
import type { Remark } from "../common/language.ts";
import type { Bench } from "../config/settings.ts";
import { BenchSession } from "../measure/bench-session.ts";
import { instrumentFault } from "../measure/execute.ts";
import { type ProbeResult, probeBench } from "../measure/probe.ts";

const FIRST_RETRY_MS = 250;
const LONGEST_RETRY_MS = 5000;
const IDLE_CHECK_MS = 30_000;
/** A silent instrument takes its whole timeout to find out, and a client would give up first. */
const BRIEF_WAIT_MS = 3000;

/** Lends the bench to one task at a time, and keeps watch on it in between. */
export class BenchKeeper {
  readonly session: BenchSession;
  lastProbe?: ProbeResult;
  /** Why the bench can give no verdict now. */
  fault?: Remark;
  private lastInLine: Promise<unknown> = Promise.resolve();
  private checking?: Promise<void>;
  private timer?: NodeJS.Timeout;
  private retryMs = FIRST_RETRY_MS;
  private mayBeKeyed = true;
  private taskCount = 0;

  constructor(
    bench: Bench,
    private readonly signal: AbortSignal,
    private readonly changed: () => void,
  ) {
    this.session = new BenchSession(bench);
  }

  get isInUse(): boolean {
    return this.taskCount > 0;
  }

  use<Result>(task: (session: BenchSession) => Promise<Result>): Promise<Result> {
    this.taskCount += 1;
    const turn = this.lastInLine
      .then(() => task(this.session))
      .finally(() => {
        this.taskCount -= 1;
      });
    this.lastInLine = turn.catch(() => {});
    return turn;
  }

  /** Holds the line until a check finds the bench sound and the transmitter unkeyed. */
  suspect(fault: Remark): void {
    [this.fault, this.mayBeKeyed] = [fault, true];
    this.backOff();
  }

  /**
   * A sound run stands for a check. Nothing else ends the back-off: a fault that no check finds must
   * not race through the queue.
   */
  trust(): void {
    this.retryMs = FIRST_RETRY_MS;
    if (!this.fault) this.schedule(IDLE_CHECK_MS);
  }

  /** Reconnects if need be, checks the identities, and proves the lock. Never rejects. */
  check(): Promise<void> {
    if (this.signal.aborted) return Promise.resolve();
    this.checking ??= this.use(() => this.findFault())
      .catch(instrumentFault)
      .then((fault) => {
        this.checking = undefined;
        if (this.signal.aborted) return;
        this.fault = fault;
        if (fault) this.backOff();
        else this.schedule(IDLE_CHECK_MS);
        this.changed();
      });
    return this.checking;
  }

  /** A check that takes longer goes on unawaited. */
  async checkBriefly(): Promise<void> {
    await Promise.race([this.check(), delay(BRIEF_WAIT_MS, undefined, { ref: false })]);
  }

  async close(): Promise<void> {
    clearTimeout(this.timer);
    await this.use((session) => session.close());
  }

  private backOff(): void {
    this.schedule(this.retryMs);
    this.retryMs = Math.min(2 * this.retryMs, LONGEST_RETRY_MS);
  }

  private schedule(delayMs: number): void {
    clearTimeout(this.timer);
    if (!this.signal.aborted) this.timer = setTimeout(() => void this.check(), delayMs);
  }

  private async findFault(): Promise<Remark | undefined> {
    const { bench, environment } = this.session;
    const action = bench.fixtures.transmitter?.unkey;
    if (this.mayBeKeyed && action && !("prompt" in action)) {
      const actions = new Actions(environment, undefined, bench.path);
      await unkey(actions, action, {}, this.signal).finally(() => actions.close());
    }
    this.mayBeKeyed = false;
    this.lastProbe = await probeBench(this.session, undefined, this.signal);
    return this.lastProbe.reasons[0];
  }
}
