import { InstrumentError } from "./resource.ts";
import { type Deadline, LinkError } from "./transport.ts";

/** A longer delay would make `setTimeout` fire at once. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** Bounds steps that run one at a time. */
export class Deadlines {
  // Both are kept from step to step: making them costs more than the rest of a query.
  private controller = new AbortController();
  private timer?: { handle: NodeJS.Timeout; timeoutMs: number };
  private isRunning = false;
  private signal?: AbortSignal;
  private readonly cancel = (): void => this.interrupt(cancelled());

  /** Starts a step, which must be followed by `end`. */
  begin(timeoutMs: number, signal: AbortSignal | undefined): Deadline {
    if (signal?.aborted) throw cancelled();
    if (this.controller.signal.aborted) this.controller = new AbortController();
    this.setTimer(timeoutMs);
    this.isRunning = true;
    this.signal = signal;
    signal?.addEventListener("abort", this.cancel);
    return { signal: this.controller.signal, timeoutMs };
  }

  end(): void {
    this.isRunning = false;
    this.timer?.handle.unref();
    this.signal?.removeEventListener("abort", this.cancel);
    this.signal = undefined;
  }

  /** Ends the step that is running, if there is one. */
  interrupt(reason: LinkError): void {
    if (this.isRunning) this.controller.abort(reason);
  }

  private setTimer(timeoutMs: number): void {
    if (this.timer?.timeoutMs === timeoutMs) {
      this.timer.handle.refresh().ref();
      return;
    }
    clearTimeout(this.timer?.handle);
    const expire = (): void =>
      this.interrupt(new LinkError("timeout", `no answer within ${timeoutMs} ms`));
    this.timer = { handle: setTimeout(expire, Math.min(timeoutMs, LONGEST_TIMER_MS)), timeoutMs };
  }
}

export function cancelled(): LinkError {
  return new LinkError("aborted", "cancelled");
}

/** Gives a link's fault its instrument and command. Other errors pass unchanged. */
export function withContext(error: unknown, address: string, command?: string): unknown {
  if (!(error instanceof LinkError)) return error;
  return new InstrumentError(error.kind, address, command, error.message);
}

/** Runs a step that may be given up after `durationMs`. Gives undefined if it was. */
export async function forAWhile<T>(
  durationMs: number,
  signal: AbortSignal | undefined,
  step: (signal: AbortSignal) => Promise<T>,
): Promise<T | undefined> {
  signal?.throwIfAborted();
  const brief = new AbortController();
  const expired = new LinkError("timeout", `no answer within ${durationMs} ms`);
  const timer = setTimeout(() => brief.abort(expired), durationMs);
  const pass = (): void => brief.abort(signal?.reason);
  signal?.addEventListener("abort", pass);
  try {
    return await step(brief.signal);
  } catch (error) {
    if (error === expired) return undefined;
    throw error;
  } finally {
    clearTimeout(timer);
    signal?.removeEventListener("abort", pass);
  }
}
