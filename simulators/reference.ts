export interface ReferenceOptions {
  present?: boolean;
  frequencyHz?: number;
  /** The fractional error: a reference that is high makes readings low. */
  offset?: number;
}

/** The signal on the cable from the frequency standard. Instruments may share it. */
export class ReferenceSignal {
  readonly frequencyHz: number;
  offset: number;
  #present: boolean;
  readonly #listeners = new Set<() => void>();

  constructor(options: ReferenceOptions = {}) {
    this.frequencyHz = options.frequencyHz ?? 10e6;
    this.offset = options.offset ?? 0;
    this.#present = options.present ?? true;
  }

  get present(): boolean {
    return this.#present;
  }

  set present(present: boolean) {
    this.#present = present;
    for (const listener of this.#listeners) listener();
  }

  /** A loss so short that only latched status shows it. */
  dropOut(): void {
    const wasPresent = this.present;
    this.present = false;
    this.present = wasPresent;
  }

  /** Returns the function that removes the listener. */
  onChange(listener: () => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }
}
