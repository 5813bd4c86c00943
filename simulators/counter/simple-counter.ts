import { setTimeout as delay } from "node:timers/promises";
import type { Surroundings } from "../instrument.ts";
import type { Pace } from "./acquisition.ts";
import { type Reading, SignalPath } from "./signal-path.ts";

export interface InputRange {
  channel: number;
  lowestHz: number;
  highestHz: number;
}

export interface Count {
  channel: number;
  gateS: number;
  /** The counter's noise (1σ), as a time. */
  noiseS: number;
  isLocked: boolean;
  isMistriggered?: boolean;
  /** A low-pass filter is in. */
  isFiltered?: boolean;
}

export const WAITING_FOR_SIGNAL: Pace = { durationS: Infinity, read: () => "" };

const FILTER_STOPS_HZ = 1e6;

/** A counter's inputs, with the transmitter on one of them and the reference on a spare one. */
export class SimpleCounter {
  readonly #signal: SignalPath;

  constructor(
    private readonly surroundings: Surroundings,
    private readonly inputs: readonly InputRange[],
  ) {
    this.#signal = new SignalPath(surroundings);
  }

  hasInput(channel: number): boolean {
    return this.inputs.some((input) => input.channel === channel);
  }

  hasSignal(count: Count): boolean {
    return this.#source(count) !== undefined;
  }

  /** For a run of readings. Nothing when the input has no signal. */
  pace(count: Count): Pace | undefined {
    const source = this.#source(count);
    if (!source) return undefined;
    const { gateS, noiseS, isLocked, isMistriggered = false } = count;
    const gate = { durationS: gateS, noise: noiseS / gateS, bias: 0, isLocked, isMistriggered };
    const read = (): Reading =>
      source === "reference" ? this.#signal.readReference(gate) : this.#signal.read(gate);
    return { durationS: gateS, read };
  }

  /** One reading, a gate from now. Nothing when the input has no signal. */
  async count(count: Count, signal: AbortSignal): Promise<Reading | undefined> {
    const { timeScale, transmitter } = this.surroundings;
    transmitter.catchUp(timeScale);
    if (timeScale > 0) await delay(count.gateS * timeScale * 1000, undefined, { signal });
    return this.pace(count)?.read();
  }

  #source({ channel, isFiltered }: Count): "transmitter" | "reference" | undefined {
    const { transmitter, reference } = this.surroundings;
    const covering = (hz: number): number[] =>
      this.inputs
        .filter(({ lowestHz, highestHz }) => hz >= lowestHz && hz <= highestHz)
        .map((input) => input.channel);
    const passes = (hz: number): boolean =>
      covering(hz).includes(channel) && !(isFiltered && hz >= FILTER_STOPS_HZ);
    const cabled = this.surroundings.input ?? covering(transmitter.frequencyHz)[0];
    if (channel === cabled) {
      return this.#signal.hasSignal && passes(transmitter.frequencyHz) ? "transmitter" : undefined;
    }
    const spare = this.surroundings.referenceInput ?? (cabled === 2 ? 1 : 2);
    const hasReference = channel === spare && reference.present && passes(reference.frequencyHz);
    return hasReference ? "reference" : undefined;
  }
}
