import type { Faults } from "../faults.ts";
import type { Surroundings } from "../instrument.ts";

export type StandardState = NonNullable<Faults["standardState"]> | "locked";

/** It was switched on a day before the simulator. */
const LOCKED_AT_START_S = 86_400;

/** A standard's state and its recent past. A dropout of its output is a moment's loss of lock. */
export class Discipline {
  /** How many times it has lost its lock. */
  losses = 0;
  readonly close: () => void;
  #state: StandardState;
  #sinceMs = performance.now() - LOCKED_AT_START_S * 1000;

  constructor(private readonly surroundings: Surroundings) {
    this.#state = this.#present();
    this.close = surroundings.reference.onChange(() => this.update());
  }

  /** Whole seconds in the present state. */
  get durationS(): number {
    return Math.floor((performance.now() - this.#sinceMs) / 1000);
  }

  update(): StandardState {
    const state = this.#present();
    if (state === this.#state) return state;
    if (this.#state === "locked") this.losses += 1;
    this.#state = state;
    this.#sinceMs = performance.now();
    return state;
  }

  #present(): StandardState {
    const { faults, reference } = this.surroundings;
    return faults.standardState ?? (reference.present ? "locked" : "unlocked");
  }
}
