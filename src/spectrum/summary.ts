import { Decimal, type DecimalText } from "../quantity/decimal.ts";
import type { EmissionBand, Trace, TraceSummary } from "../result/evidence.ts";

const SIGNAL_OVER_FLOOR_DB = 15;
/** No spike of noise reaches this far above the floor. */
const CLEAR_OF_FLOOR_DB = 12;
const BAND_DEPTH_DB = 30;
const TAIL_SHARE = 0.005;
const FLOOR_BLOCK_POINTS = 5;

/** A low quantile of the maxima of short blocks, which is alike for every detector. */
function noiseFloorDbm(levelsDbm: readonly number[]): number {
  const maxima = [];
  for (let start = 0; start < levelsDbm.length; start += FLOOR_BLOCK_POINTS) {
    maxima.push(Math.max(...levelsDbm.slice(start, start + FLOOR_BLOCK_POINTS)));
  }
  return maxima.sort((a, b) => a - b)[Math.floor(maxima.length / 10)] ?? Number.NaN;
}

function peakIndex({ levelsDbm }: Trace): number {
  return levelsDbm.reduce(
    (best, level, index) => (level > (levelsDbm[best] as number) ? index : best),
    0,
  );
}

export function hasSignal(trace: Trace): boolean {
  const peakDbm = trace.levelsDbm[peakIndex(trace)] ?? Number.NaN;
  return peakDbm - noiseFloorDbm(trace.levelsDbm) >= SIGNAL_OVER_FLOOR_DB;
}

/** The frequencies must rise. There is a centre only if both edges lie inside, clear of the noise. */
export function summariseTrace(trace: Trace, band: EmissionBand = "-30dB"): TraceSummary {
  const { frequenciesHz, levelsDbm } = trace;
  const peak = peakIndex(trace);
  const peakDbm = levelsDbm[peak] as number;
  const at = (position: number): Decimal => {
    const index = Math.floor(position);
    const [hz = 0, nextHz = hz] = frequenciesHz.slice(index, index + 2);
    return new Decimal(hz).plus(((nextHz - hz) * (position - index)).toFixed(3));
  };
  const text = (position: number): DecimalText => at(position).toFixed();
  const summary = {
    points: levelsDbm.length,
    startHz: text(0),
    stopHz: text(levelsDbm.length - 1),
    peakHz: text(peak),
    peakDbm,
  };

  const clearDbm = noiseFloorDbm(levelsDbm) + CLEAR_OF_FLOOR_DB;
  if (peakDbm - BAND_DEPTH_DB < clearDbm) return summary;
  const edge = (levels: readonly number[]): number | undefined => {
    const crossing = levelCrossing(levels, peakDbm - BAND_DEPTH_DB);
    return crossing === undefined || band === "-30dB" ? crossing : powerCrossing(levels, clearDbm);
  };
  const [low, fromTop] = [edge(levelsDbm), edge(levelsDbm.toReversed())];
  if (low === undefined || fromTop === undefined) return summary;
  const high = levelsDbm.length - 1 - fromTop;
  const centreHz = at(low).plus(at(high)).div(2).toFixed();
  return { ...summary, centreHz, edges: { lowHz: text(low), highHz: text(high) } };
}

/** Where the levels first reach the threshold, in points, or nothing if they start above it. */
function levelCrossing(levelsDbm: readonly number[], thresholdDbm: number): number | undefined {
  const index = levelsDbm.findIndex((level) => level >= thresholdDbm);
  if (index < 1) return undefined;
  const [below, above] = levelsDbm.slice(index - 1, index + 1) as [number, number];
  return index - (above - thresholdDbm) / (above - below);
}

/** Where the first 0.5 % of the power is reached. Each point holds the power of a bin around it. */
function powerCrossing(levelsDbm: readonly number[], clearDbm: number): number {
  const powers = levelsDbm.map((level) => (level < clearDbm ? 0 : 10 ** (level / 10)));
  let wanted = TAIL_SHARE * powers.reduce((sum, power) => sum + power);
  for (const [index, power] of powers.entries()) {
    if (power >= wanted) return Math.max(0, index - 0.5 + wanted / power);
    wanted -= power;
  }
  return 0;
}
