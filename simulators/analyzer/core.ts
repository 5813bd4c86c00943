import { setTimeout as delay } from "node:timers/promises";
import { INTERNAL_TIMEBASE_ERROR } from "../counter/signal-path.ts";
import type { Surroundings } from "../instrument.ts";
import { Random } from "../random.ts";
import { type Component, emissionOf, responseMw } from "./spectrum.ts";

const NOISE_DBM_PER_HZ = -140;
const REFERENCE_TONE_MW = 0.01;
const FEED_THROUGH: Component = { hz: 0, milliwatts: 1 };

/** What all the analyzers share. A trace and a count change only when a sweep ends. */
export class AnalyzerCore {
  settings = this.#defaults();
  levelsDbm: number[] = [];
  markerIndex = 0;
  /** Nothing until a sweep has ended with the counter on. A fault may put text in its place. */
  count: number | string | undefined;
  #sweepEndsAtMs: number | undefined;
  #sweeps = 0;
  #isTuned = false;
  readonly #random: Random;

  constructor(
    readonly surroundings: Surroundings,
    private readonly fixedPoints = 1001,
  ) {
    this.#random = new Random(~surroundings.seed);
    this.reset();
  }

  get isLocked(): boolean {
    return this.surroundings.reference.present && this.settings.source !== "INT";
  }

  get isSweeping(): boolean {
    return this.#sweepEndsAtMs !== undefined;
  }

  /** In real seconds. */
  get sweepTimeS(): number {
    const { spanHz, rbwHz } = this.settings;
    return Math.min(0.2, 0.005 + spanHz / rbwHz ** 2 / 10) * this.surroundings.timeScale;
  }

  get markerHz(): number {
    return this.#binHz(this.markerIndex);
  }

  reset(): void {
    this.settings = { ...this.#defaults(), points: this.fixedPoints, source: this.settings.source };
    [this.count, this.#sweepEndsAtMs, this.#isTuned] = [undefined, undefined, false];
  }

  /** A transmitter with no frequency of its own takes the first centre after a reset. */
  noteCentre(): void {
    const { transmitter, reference } = this.surroundings;
    const { centreHz } = this.settings;
    if (!this.#isTuned && centreHz !== reference.frequencyHz) transmitter.expect(centreHz);
    this.#isTuned = true;
  }

  startSweep(): void {
    this.#sweepEndsAtMs = performance.now() + this.sweepTimeS * 1000;
  }

  update(): void {
    if (performance.now() < (this.#sweepEndsAtMs ?? Infinity)) return;
    this.#sweepEndsAtMs = undefined;
    this.#finishSweep();
  }

  async whenIdle(signal: AbortSignal): Promise<void> {
    for (this.update(); this.isSweeping; this.update()) await delay(2, undefined, { signal });
  }

  markPeak(): void {
    this.markerIndex = this.levelsDbm.indexOf(Math.max(...this.levelsDbm));
  }

  #defaults() {
    return {
      centreHz: 1e9,
      spanHz: 1e9,
      rbwHz: 1e6,
      points: 1001,
      levelDbm: 0,
      source: "AUTO",
      isCounting: false,
    };
  }

  #binHz(index: number): number {
    const { centreHz, spanHz, points } = this.settings;
    return centreHz + spanHz * (index / (points - 1) - 0.5);
  }

  #components(): Component[] {
    const { transmitter, reference, faults, referenceInput, timeScale } = this.surroundings;
    transmitter.catchUp(timeScale);
    const isHeard = transmitter.keyed && !faults.noSignal;
    const milliwatts = 10 ** ((faults.overload ? 25 : transmitter.levelDbm) / 10);
    const emission = isHeard
      ? emissionOf(transmitter.emit(0.1), milliwatts, transmitter.modulation)
      : [];
    const tone = {
      hz: reference.frequencyHz * (1 + reference.offset),
      milliwatts: REFERENCE_TONE_MW,
    };
    const timebase = 1 + (this.isLocked ? reference.offset : INTERNAL_TIMEBASE_ERROR);
    const all = [
      FEED_THROUGH,
      ...emission,
      ...(reference.present && referenceInput !== 0 ? [tone] : []),
    ];
    return all.map((component) => ({ ...component, hz: component.hz / timebase }));
  }

  #finishSweep(): void {
    const { faults, reference } = this.surroundings;
    const { spanHz, rbwHz, points, isCounting } = this.settings;
    const components = this.#components();
    const noiseMw = 10 ** (NOISE_DBM_PER_HZ / 10) * rbwHz;
    const binAt = (index: number): { hz: number; widthHz: number } => ({
      hz: this.#binHz(index),
      widthHz: spanHz / (points - 1),
    });
    this.levelsDbm = Array.from({ length: points }, (_, index) => {
      const signalMw = components.reduce(
        (sum, each) => sum + responseMw(each, binAt(index), rbwHz),
        0,
      );
      return (
        10 *
        Math.log10(signalMw - noiseMw * Math.log(1 - this.#random.uniform() * 0.999_999 - 1e-9))
      );
    });
    this.#sweeps += 1;
    if (this.#sweeps === faults.referenceLostAt) reference.dropOut();
    if (!isCounting) return;
    const seen = components.filter(({ hz }) => Math.abs(hz - this.markerHz) <= rbwHz);
    const strongest = seen.sort((a, b) => b.milliwatts - a.milliwatts)[0];
    const noiseHz = this.markerHz + rbwHz * (this.#random.uniform() - 0.5);
    this.count =
      faults.readings?.[this.#sweeps % faults.readings.length] ?? strongest?.hz ?? noiseHz;
  }
}
