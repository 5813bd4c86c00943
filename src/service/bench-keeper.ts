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

  constructor(
    bench: Bench,
    private readonly signal: AbortSignal,
    private readonly changed: () => void,
  ) {
    this.session = new BenchSession(bench);
  }

  use<Result>(task: (session: BenchSession) => Promise<Result>): Promise<Result> {
    const turn = this.lastInLine.then(() => task(this.session));
    this.lastInLine = turn.catch(() => {});
    return turn;
  }

  /** Holds the line until a check finds the bench sound and the transmitter unkeyed. */
  suspect(fault: Remark): void {
    [this.fault, this.mayBeKeyed] = [fault, true];
    this.schedule(FIRST_RETRY_MS);
  }

  /** Reconnects if need be, checks the identities, and proves the lock. Never rejects. */
  check(): Promise<void> {
    this.checking ??= this.use(() => this.findFault())
      .catch(instrumentFault)
      .then((fault) => {
        [this.fault, this.checking] = [fault, undefined];
        this.retryMs = fault ? Math.min(2 * this.retryMs, LONGEST_RETRY_MS) : FIRST_RETRY_MS;
        this.schedule(fault ? this.retryMs : IDLE_CHECK_MS);
        this.changed();
      });
    return this.checking;
  }

  async close(): Promise<void> {
    clearTimeout(this.timer);
    await this.use((session) => session.close());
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
