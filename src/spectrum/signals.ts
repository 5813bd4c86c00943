import type { Trace } from "../result/evidence.ts";
import { noiseOf, signalPowersMw } from "./noise.ts";
import { peakOf } from "./summary.ts";

const CENTRING_ROUNDS = 3;

export function stepHzOf({ frequenciesHz }: Trace): number {
  return ((frequenciesHz.at(-1) ?? 0) - (frequenciesHz[0] ?? 0)) / (frequenciesHz.length - 1);
}

/** The power of all that stands clear of the noise. A wide emission has far more than its peak shows. */
export function totalPowerDbm(trace: Trace, rbwHz: number): number {
  const sumMw = signalPowersMw(trace.levelsDbm).reduce((sum, power) => sum + power);
  return Math.max(peakOf(trace).dbm, 10 * Math.log10((sumMw * stepHzOf(trace)) / rbwHz));
}

/** The centre of power of the strongest emission, which reaches no further than this from it. */
export function strongestMiddleHz(trace: Trace, reachHz: number): number {
  const powersMw = signalPowersMw(trace.levelsDbm);
  let middleHz = peakOf(trace).hz;
  for (let round = 0; round < CENTRING_ROUNDS; round += 1) {
    let [sumMw, moment] = [0, 0];
    for (const [index, hz] of trace.frequenciesHz.entries()) {
      const powerMw = Math.abs(hz - middleHz) <= reachHz ? (powersMw[index] as number) : 0;
      sumMw += powerMw;
      moment += powerMw * (hz - middleHz);
    }
    if (sumMw > 0) middleHz += moment / sumMw;
  }
  return middleHz;
}

/** The strongest point at an eligible frequency, if it is a signal within `withinDb` of the peak. */
export function rivalHz(
  trace: Trace,
  withinDb: number,
  isEligible: (hz: number) => boolean,
): number | undefined {
  const { frequenciesHz } = trace;
  const levelsDbm = trace.levelsDbm.map((level, index) =>
    isEligible(frequenciesHz[index] as number) ? level : -Infinity,
  );
  const rival = peakOf({ frequenciesHz, levelsDbm });
  const leastDbm = Math.max(peakOf(trace).dbm - withinDb, noiseOf(trace.levelsDbm).clearDbm);
  return rival.dbm >= leastDbm ? rival.hz : undefined;
}
