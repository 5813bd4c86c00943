import { setTimeout as delay } from "node:timers/promises";
import { INTERNAL_TIMEBASE_ERROR } from "../counter/signal-path.ts";
import type { Surroundings } from "../instrument.ts";
import { Random } from "../random.ts";
import { clamp, type Hardware, presetOf, type Settings } from "./settings.ts";
import { type Component, milliwattsOf, responseMw, spectrumOf } from "./spectrum.ts";

/** With no attenuation. */
const NOISE_DBM_PER_HZ = -150;
const ATTENUATION_OVER_LEVEL_DB = 10;
const OVERLOAD_DBM = 35;
const REFERENCE_TONE_MW = 0.01;
const FEED_THROUGH: Component = { hz: 0, milliwatts: 1 };
const LOCKING_S = 0.5;
const USUAL_REFERENCE_HZ = 10e6;
/** The positive-peak detector shows the highest of this many samples of noise. */
const PEAK_DETECTOR_SAMPLES = 4;

/** What all the analyzers share. A trace and a count change only when a sweep ends. */
export class AnalyzerCore {
  settings: Settings;
  /** A preset leaves these alone. `AUTO` takes the external reference while there is one. */
  readonly timebase = { source: "AUTO", externalHz: USUAL_REFERENCE_HZ };
  levelsDbm: number[] = [];
  markerIndex = 0;
  /** Nothing until a sweep has ended with the counter on. A fault may put text in its place. */
  count: number | string | undefined;
  #sweepEndsAtMs: number | undefined;
  #locksAtMs = 0;
  #sweeps = 0;
  #counts = 0;
  #isTuned = false;
  readonly #random: Random;

  constructor(
    readonly surroundings: Surroundings,
    readonly hardware: Hardware,
  ) {
    this.#random = new Random(~surroundings.seed);
    this.settings = presetOf(hardware);
    this.reset();
  }

  get isOnExternal(): boolean {
    const { present, frequencyHz } = this.surroundings.reference;
    const { source, externalHz } = this.timebase;
    const isUsable =
      present && frequencyHz === (source === "E10" ? USUAL_REFERENCE_HZ : externalHz);
    return isUsable && source !== "INT" && performance.now() >= this.#locksAtMs;
  }

  /** The external reference is forced, and the analyzer is not locked to it. */
  get missesReference(): boolean {
    return ["EXT", "E10"].includes(this.timebase.source) && !this.isOnExternal;
  }

  get isSweeping(): boolean {
    return this.#sweepEndsAtMs !== undefined;
  }

  /** In real seconds. */
  get sweepTimeS(): number {
    const { spanHz, rbwHz } = this.settings;
    return Math.min(0.2, 0.005 + spanHz / rbwHz ** 2 / 10) * this.surroundings.timeScale;
  }

  get attenuationDb(): number {
    const { attenuationDb, levelDbm } = this.settings;
    const coupledDb = levelDbm + ATTENUATION_OVER_LEVEL_DB;
    return attenuationDb ?? clamp(coupledDb, 0, this.hardware.mostAttenuationDb);
  }

  get markerHz(): number {
    return this.#binHz(this.markerIndex);
  }

  reset(): void {
    this.settings = presetOf(this.hardware);
    [this.count, this.#sweepEndsAtMs, this.#isTuned] = [undefined, undefined, false];
    this.markerIndex = Math.floor(this.settings.points / 2);
  }

  selectSource(source: string): void {
    if (source === this.timebase.source) return;
    this.timebase.source = source;
    this.#locksAtMs = performance.now() + 1000 * LOCKING_S * this.surroundings.timeScale;
  }

  /** A transmitter with no frequency of its own takes the first centre after a reset. */
  noteCentre(centreHz: number): void {
    const { transmitter, reference } = this.surroundings;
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

  /** Before a result is given. A free-running analyzer has always just swept. */
  catchUp(): void {
    if (this.settings.isContinuous || this.levelsDbm.length === 0) this.#finishSweep();
  }

  async whenIdle(signal: AbortSignal): Promise<void> {
    for (this.update(); this.isSweeping; this.update()) await delay(2, undefined, { signal });
  }

  markPeak(): void {
    this.settings.isMarkerOn = true;
    this.markerIndex = this.levelsDbm.indexOf(Math.max(...this.levelsDbm));
  }

  #binHz(index: number): number {
    const { centreHz, spanHz, points } = this.settings;
    return centreHz + spanHz * (index / (points - 1) - 0.5);
  }

  /** At the frequencies that the analyzer takes them for. */
  #components(): Component[] {
    const { transmitter, reference, faults, referenceInput, timeScale } = this.surroundings;
    transmitter.catchUp(timeScale);
    const all = [FEED_THROUGH];
    if (transmitter.keyed && !faults.noSignal)
      all.push(...spectrumOf(transmitter, faults.overload ? OVERLOAD_DBM : transmitter.levelDbm));
    if (reference.present && referenceInput !== 0)
      all.push({
        hz: reference.frequencyHz * (1 + reference.offset),
        milliwatts: REFERENCE_TONE_MW,
      });
    const timebase = 1 + (this.isOnExternal ? reference.offset : INTERNAL_TIMEBASE_ERROR);
    return all.map((each) => ({ ...each, hz: each.hz / timebase + this.settings.offsetHz }));
  }

  /** The power of noise in one bin, against its mean. */
  #ripple(): number {
    const samples = this.settings.detector === "POS" ? PEAK_DETECTOR_SAMPLES : 1;
    return -Math.log(1 - this.#random.uniform() ** (1 / samples));
  }

  #finishSweep(): void {
    const { faults, reference } = this.surroundings;
    const { spanHz, rbwHz, points, isCounting } = this.settings;
    const components = this.#components();
    const noiseMw = milliwattsOf(NOISE_DBM_PER_HZ + this.attenuationDb) * rbwHz;
    this.levelsDbm = Array.from({ length: points }, (_, index) => {
      const bin = { hz: this.#binHz(index), widthHz: spanHz / (points - 1) };
      let [steadyMw, noiseLikeMw] = [0, noiseMw];
      for (const component of components) {
        const isNoiseLike = (component.widthHz ?? 0) > rbwHz;
        if (isNoiseLike) noiseLikeMw += responseMw(component, bin, rbwHz);
        else steadyMw += responseMw(component, bin, rbwHz);
      }
      return 10 * Math.log10(steadyMw + noiseLikeMw * this.#ripple());
    });
    this.#sweeps += 1;
    if (this.#sweeps === faults.referenceLostAt) reference.dropOut();
    if (isCounting) this.count = this.#countAtMarker(components);
  }

  /** The strongest line within a filter's width of the marker, or else noise. */
  #countAtMarker(components: readonly Component[]): number | string {
    const { readings, badReading } = this.surroundings.faults;
    const { rbwHz, countResolutionHz } = this.settings;
    this.#counts += 1;
    if (this.#counts === badReading?.at) return badReading.text;
    const scripted = readings?.[(this.#counts - 1) % readings.length];
    const [strongest] = components
      .filter(({ hz, widthHz = 0 }) => Math.abs(hz - this.markerHz) <= rbwHz && widthHz <= rbwHz)
      .sort((a, b) => b.milliwatts - a.milliwatts);
    const hz = strongest?.hz ?? this.markerHz + rbwHz * (this.#random.uniform() - 0.5);
    return scripted ?? countResolutionHz * Math.round(hz / countResolutionHz);
  }
}
