import { forAWhile } from "./deadlines.ts";
import type { Deadline } from "./transport.ts";

/** Whether `step` succeeds in half the time, which leaves the rest for a new connection. */
export async function promptly(
  { signal, timeoutMs }: Deadline,
  step: (signal: AbortSignal) => Promise<unknown>,
): Promise<boolean> {
  try {
    return (
      (await forAWhile(timeoutMs / 2, signal, (brief) => step(brief).then(() => true))) ?? false
    );
  } catch {
    signal.throwIfAborted();
    return false;
  }
}
