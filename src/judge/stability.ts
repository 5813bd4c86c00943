import type { StabilityRow } from "../result/result.ts";

export interface StabilityOptions {
  nominalHz: number;
  intervalS?: number;
  /** Default: 1, 2, 4, 8 and so on, while two averages fit. */
  factors?: readonly number[];
}

/**
 * ADEV, overlapping ADEV and MDEV as NIST SP 1065 defines them, with no drift removed.
 * To spare memory, `offsetsHz` is overwritten.
 */
export function allanDeviations(
  offsetsHz: Float64Array,
  { nominalHz, intervalS, factors = octaves(offsetsHz.length) }: StabilityOptions,
): StabilityRow[] {
  const phase = integrate(offsetsHz);
  return factors.map((m) => {
    const { plain, overlapping, modified } = meanSquares(phase, m);
    const deviation = (meanSquare: number): number => Math.sqrt(meanSquare / 2) / (m * nominalHz);
    return {
      m,
      ...(intervalS === undefined ? {} : { tauS: m * intervalS }),
      adev: deviation(plain),
      oadev: deviation(overlapping),
      mdev: modified === null ? null : deviation(modified) / m,
    };
  });
}

function octaves(count: number): number[] {
  const factors = [];
  for (let m = 1; 2 * m <= count; m *= 2) factors.push(m);
  return factors;
}

/** Element i becomes the phase after reading i; the phase before the first is zero. */
function integrate(offsets: Float64Array): Float64Array {
  // The deviations ignore a constant offset, and without it the running sum keeps its precision.
  let total = 0;
  for (let i = 0; i < offsets.length; i += 1) total += offsets[i] as number;
  const mean = total / offsets.length;
  let phase = 0;
  for (let i = 0; i < offsets.length; i += 1) {
    phase += (offsets[i] as number) - mean;
    offsets[i] = phase;
  }
  return offsets;
}

function secondDifference(phase: Float64Array, start: number, m: number): number {
  const first = start === 0 ? 0 : (phase[start - 1] as number);
  return (phase[start + 2 * m - 1] as number) - 2 * (phase[start + m - 1] as number) + first;
}

function meanSquares(
  phase: Float64Array,
  m: number,
): { plain: number; overlapping: number; modified: number | null } {
  const differenceCount = phase.length - 2 * m + 1;
  let plain = 0;
  for (let start = 0; start < differenceCount; start += m) {
    const difference = secondDifference(phase, start, m);
    plain += difference * difference;
  }
  let overlapping = 0;
  let modified = 0;
  let windowSum = 0;
  for (let start = 0; start < differenceCount; start += 1) {
    const difference = secondDifference(phase, start, m);
    overlapping += difference * difference;
    windowSum += difference;
    if (start < m - 1) continue;
    modified += windowSum * windowSum;
    windowSum -= secondDifference(phase, start - m + 1, m);
  }
  const windowCount = differenceCount - m + 1;
  return {
    plain: plain / Math.ceil(differenceCount / m),
    overlapping: overlapping / differenceCount,
    modified: windowCount > 0 ? modified / windowCount : null,
  };
}
