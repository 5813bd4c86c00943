import { InstrumentError } from "./resource.ts";
import { type Deadline, LinkError } from "./transport.ts";

/** A longer delay would make `setTimeout` fire at once. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** Bounds steps that run one at a time. */
export class Deadlines {
  // Kept until it fires: making one costs more than the rest of a query.
  private controller = new AbortController();

  async run<T>(
    timeoutMs: number,
    signal: AbortSignal | undefined,
    step: (deadline: Deadline) => Promise<T>,
  ): Promise<T> {
    if (signal?.aborted) throw cancelled();
    if (this.controller.signal.aborted) this.controller = new AbortController();
    const expire = (): void =>
      this.interrupt(new LinkError("timeout", `no answer within ${timeoutMs} ms`));
    const cancel = (): void => this.interrupt(cancelled());
    const timer = setTimeout(expire, Math.min(timeoutMs, LONGEST_TIMER_MS));
    signal?.addEventListener("abort", cancel);
    try {
      return await step({ signal: this.controller.signal, timeoutMs });
    } finally {
      clearTimeout(timer);
      signal?.removeEventListener("abort", cancel);
    }
  }

  /** Ends the step that is running, if there is one. */
  interrupt(reason: LinkError): void {
    this.controller.abort(reason);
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
