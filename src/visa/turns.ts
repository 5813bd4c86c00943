import { cancelled } from "./deadlines.ts";

/** Lets exchanges through one at a time, in order. A free link costs no promise. */
export class Turns {
  private isTaken = false;
  private readonly waiting: (() => void)[] = [];

  /** True if the turn was free and is now the caller's. */
  takeIfFree(): boolean {
    if (this.isTaken) return false;
    this.isTaken = true;
    return true;
  }

  /** Waits for a turn that is not free. If it rejects, there is nothing to give back. */
  wait(signal?: AbortSignal): Promise<void> {
    return new Promise((resolve, reject) => {
      const begin = (): void => {
        signal?.removeEventListener("abort", cancel);
        resolve();
      };
      const cancel = (): void => {
        this.waiting.splice(this.waiting.indexOf(begin), 1);
        reject(cancelled());
      };
      if (signal?.aborted) return reject(cancelled());
      signal?.addEventListener("abort", cancel, { once: true });
      this.waiting.push(begin);
    });
  }

  giveBack(): void {
    const next = this.waiting.shift();
    if (next) next();
    else this.isTaken = false;
  }
}
