import { Observable } from "rxjs";

export interface Stream<Event> {
  /** Subscribing starts the producer. Unsubscribing aborts it, which stops the instrument. */
  events$: Observable<Event>;
  /** Resolves when the producer has finished cleaning up. */
  stopped(): Promise<void>;
}

/** Bridges a producer that must clean up asynchronously, which RxJS teardown cannot wait for. */
export function observe<Event>(
  produce: (signal: AbortSignal) => AsyncIterable<Event>,
  signal?: AbortSignal,
): Stream<Event> {
  let production = Promise.resolve();
  const events$ = new Observable<Event>((subscriber) => {
    const controller = new AbortController();
    const abort = (): void => controller.abort(signal?.reason);
    signal?.addEventListener("abort", abort);
    if (signal?.aborted) abort();

    const pump = async (): Promise<void> => {
      controller.signal.throwIfAborted();
      for await (const event of produce(controller.signal)) {
        subscriber.next(event);
        // Not a throw, which would hide an error from the producer's clean-up.
        if (controller.signal.aborted) break;
      }
      controller.signal.throwIfAborted();
    };
    production = pump().then(
      () => subscriber.complete(),
      (error: unknown) => subscriber.error(error),
    );
    return () => {
      signal?.removeEventListener("abort", abort);
      controller.abort();
    };
  });
  return { events$, stopped: () => production };
}
