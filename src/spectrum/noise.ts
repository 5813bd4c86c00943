/** The noise under a trace. */
export interface Noise {
  floorDbm: number;
  /** No spike of it reaches this level. */
  clearDbm: number;
}

const BLOCK_POINTS = 5;
/** How far unsmoothed noise may rise above its floor. Smoothed noise stays lower. */
const MOST_SPIKE_DB = 12;
const LEAST_SPIKE_DB = 3;
/** In normal noise, this many times the step from the median to the top decile is 4.5 σ. */
const SPIKE_PER_SPREAD = 3.5;

export function quantile(values: readonly number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length * share)] ?? Number.NaN;
}

/** A tenth of the trace must be free of signals. */
export function noiseOf(levelsDbm: readonly number[]): Noise {
  const maxima = [];
  for (let start = 0; start < levelsDbm.length; start += BLOCK_POINTS) {
    maxima.push(Math.max(...levelsDbm.slice(start, start + BLOCK_POINTS)));
  }
  const quietDbm = quantile(maxima, 0.1);
  // Where the filter is many points wide, whole blocks fall into the dips of the noise.
  const noiseDbm = levelsDbm.filter((level) => level < quietDbm + MOST_SPIKE_DB);
  const medianDbm = quantile(noiseDbm, 0.5);
  const floorDbm = Math.max(quietDbm, medianDbm);
  const spikeDb = SPIKE_PER_SPREAD * (quantile(noiseDbm, 0.9) - medianDbm);
  return {
    floorDbm,
    clearDbm: floorDbm + Math.min(MOST_SPIKE_DB, Math.max(LEAST_SPIKE_DB, spikeDb)),
  };
}

/** Each point's power in milliwatts, with the noise left out. */
export function signalPowersMw(levelsDbm: readonly number[]): number[] {
  const { clearDbm } = noiseOf(levelsDbm);
  return levelsDbm.map((level) => (level < clearDbm ? 0 : 10 ** (level / 10)));
}
