/** Runs tasks one after another. Device clear and a closed connection cancel them all. */
export class WorkQueue {
  #tail: Promise<void> = Promise.resolve();
  #cancellation = new AbortController();

  /** Resolves when the task has finished or was cancelled. */
  add(task: (signal: AbortSignal) => Promise<void>): Promise<void> {
    const { signal } = this.#cancellation;
    this.#tail = this.#tail.then(async () => {
      try {
        if (!signal.aborted) await task(signal);
      } catch (error) {
        if (!signal.aborted) throw error;
      }
    });
    return this.#tail;
  }

  settled(): Promise<void> {
    return this.#tail;
  }

  cancel(): void {
    this.#cancellation.abort();
    this.#cancellation = new AbortController();
    this.#tail = Promise.resolve();
  }
}
