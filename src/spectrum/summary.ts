import { Decimal, type DecimalText } from "../quantity/decimal.ts";
import type { EmissionBand, Trace, TraceSummary } from "../result/evidence.ts";
import { noiseOf, quantile, signalPowersMw } from "./noise.ts";

/** B_к ends this far below the maximum. */
export const BAND_DEPTH_DB = 30;
const SIGNAL_OVER_FLOOR_DB = 15;
/** The depth to which an emission must be seen. Below 26 dB lies too little to move a 99 % edge. */
const SEEN_DEPTH_DB = { "-30dB": BAND_DEPTH_DB, "99%": 26 };
const TAIL_SHARE = 0.005;
/** The band's own threshold, and then those around it, nearest first. */
const THRESHOLD_SHIFTS_DB = [0, -1, 1, -2, 2];

/** In points from the start of the trace. */
interface Edges {
  low: number;
  high: number;
}

export function peakOf({ frequenciesHz, levelsDbm }: Trace): { hz: number; dbm: number } {
  const dbm = levelsDbm.reduce((most, level) => Math.max(most, level), -Infinity);
  return { hz: frequenciesHz[levelsDbm.indexOf(dbm)] ?? Number.NaN, dbm };
}

export function hasSignal(trace: Trace): boolean {
  return peakOf(trace).dbm - noiseOf(trace.levelsDbm).floorDbm >= SIGNAL_OVER_FLOOR_DB;
}

/** The frequencies must rise. There is a centre only if both edges lie inside, clear of the noise. */
export function summariseTrace(trace: Trace, band: EmissionBand = "-30dB"): TraceSummary {
  const { frequenciesHz, levelsDbm } = trace;
  const peak = peakOf(trace);
  const at = (position: number): DecimalText => {
    const index = Math.floor(position);
    const [hz = 0, nextHz = hz] = frequenciesHz.slice(index, index + 2);
    return new Decimal(hz).plus(((nextHz - hz) * (position - index)).toFixed(3)).toFixed();
  };
  const summary = {
    points: levelsDbm.length,
    startHz: at(0),
    stopHz: at(levelsDbm.length - 1),
    peakHz: new Decimal(peak.hz).toFixed(),
    peakDbm: peak.dbm,
  };
  const edges = bandEdges(levelsDbm, peak.dbm, band);
  if (!edges) return summary;
  const [lowHz, highHz] = [at(edges.low), at(edges.high)];
  const centreHz = Decimal.add(lowHz, highHz).div(2).toFixed();
  return { ...summary, centreHz, edges: { lowHz, highHz } };
}

function bandEdges(
  levelsDbm: readonly number[],
  peakDbm: number,
  band: EmissionBand,
): Edges | undefined {
  const seenDbm = peakDbm - SEEN_DEPTH_DB[band];
  if (seenDbm < noiseOf(levelsDbm).clearDbm) return undefined;
  if (!fromBothEnds(levelsDbm, (levels) => levelCrossing(levels, seenDbm))) return undefined;
  const powersMw = signalPowersMw(levelsDbm);
  const edgesAt = (shiftDb: number): Edges | undefined =>
    band === "-30dB"
      ? fromBothEnds(levelsDbm, (levels) => levelCrossing(levels, seenDbm + shiftDb))
      : fromBothEnds(powersMw, (powers) =>
          powerCrossing(powers, TAIL_SHARE * 10 ** (shiftDb / 10)),
        );
  return steadiest(THRESHOLD_SHIFTS_DB.map(edgesAt));
}

/**
 * A pair of sidebands that just touches the threshold may be taken in on one side only, which moves
 * the middle by half their spacing. Nearby thresholds then outvote it.
 */
function steadiest(candidates: readonly (Edges | undefined)[]): Edges | undefined {
  const found = candidates.filter((edges) => edges !== undefined);
  if (found.length < candidates.length) return candidates[0];
  const middleOf = ({ low, high }: Edges): number => (low + high) / 2;
  const usualMiddle = quantile(found.map(middleOf), 0.5);
  return found.find((edges) => Math.abs(middleOf(edges) - usualMiddle) <= 1);
}

function fromBothEnds(
  values: readonly number[],
  crossing: (values: readonly number[]) => number | undefined,
): Edges | undefined {
  const [low, fromTop] = [crossing(values), crossing(values.toReversed())];
  if (low === undefined || fromTop === undefined) return undefined;
  return { low, high: values.length - 1 - fromTop };
}

/** Where the levels first reach the threshold, or nothing if they start above it. */
function levelCrossing(levelsDbm: readonly number[], thresholdDbm: number): number | undefined {
  const index = levelsDbm.findIndex((level) => level >= thresholdDbm);
  if (index < 1) return undefined;
  const [below, above] = levelsDbm.slice(index - 1, index + 1) as [number, number];
  return index - (above - thresholdDbm) / (above - below);
}

/** Where this share of the power is reached. Each point holds the power of a bin around it. */
function powerCrossing(powersMw: readonly number[], share: number): number | undefined {
  let wantedMw = share * powersMw.reduce((sum, power) => sum + power);
  for (const [index, power] of powersMw.entries()) {
    if (power >= wantedMw) return Math.max(0, index - 0.5 + wantedMw / power);
    wantedMw -= power;
  }
  return undefined;
}
