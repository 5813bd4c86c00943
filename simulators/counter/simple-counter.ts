import { setTimeout as delay } from "node:timers/promises";
import type { Surroundings } from "../instrument.ts";
import { type Reading, SignalPath } from "./signal-path.ts";

export interface Count {
  channel: number;
  gateS: number;
  /** The counter's noise (1σ), as a time. */
  noiseS: number;
  isLocked: boolean;
  isMistriggered?: boolean;
}

/** A counter that takes one reading a request, with the reference also on a spare input. */
export class SimpleCounter {
  readonly #signal: SignalPath;

  constructor(
    private readonly surroundings: Surroundings,
    private readonly channels: { cabled(frequencyHz: number): number; spare?: number },
  ) {
    this.#signal = new SignalPath(surroundings);
  }

  hasSignal(channel: number): boolean {
    return this.#source(channel) !== undefined;
  }

  /** Nothing when the input has no signal. */
  async count(count: Count, signal: AbortSignal): Promise<Reading | undefined> {
    const { channel, gateS, noiseS, isLocked, isMistriggered = false } = count;
    const { timeScale, transmitter } = this.surroundings;
    transmitter.catchUp(timeScale);
    if (timeScale > 0) await delay(gateS * timeScale * 1000, undefined, { signal });
    const gate = { durationS: gateS, noise: noiseS / gateS, bias: 0, isLocked, isMistriggered };
    const source = this.#source(channel);
    if (source === "reference") return this.#signal.readReference(gate);
    return source && this.#signal.read(gate);
  }

  #source(channel: number): "transmitter" | "reference" | undefined {
    const {
      input,
      referenceInput = this.channels.spare,
      transmitter,
      reference,
    } = this.surroundings;
    if (channel === (input ?? this.channels.cabled(transmitter.frequencyHz))) {
      return this.#signal.hasSignal ? "transmitter" : undefined;
    }
    return channel === referenceInput && reference.present ? "reference" : undefined;
  }
}

/** Holds a query until device clear, or until the client leaves. */
export function hang(signal: AbortSignal): Promise<never> {
  return delay(2 ** 31 - 1, undefined as never, { signal, ref: false });
}
