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
  const windowCount = differenceCount - m + 1;
  return {
    plain: sumOfSquaredDifferences(phase, m, m) / Math.ceil(differenceCount / m),
    overlapping: sumOfSquaredDifferences(phase, m, 1) / differenceCount,
    modified: windowCount > 0 ? sumOfSquaredWindows(phase, m) / windowCount : null,
  };
}

function sumOfSquaredDifferences(phase: Float64Array, m: number, stride: number): number {
  let sum = secondDifference(phase, 0, m) ** 2;
  for (let at = stride - 1; at < phase.length - 2 * m; at += stride) {
    const difference =
      (phase[at + 2 * m] as number) - 2 * (phase[at + m] as number) + (phase[at] as number);
    sum += difference * difference;
  }
  return sum;
}

/** A window is the sum of m second differences in a row. Each step changes it by a third difference. */
function sumOfSquaredWindows(phase: Float64Array, m: number): number {
  let window = 0;
  for (let start = 0; start < m; start += 1) window += secondDifference(phase, start, m);
  let sum = window * window;
  let first = 0;
  for (let at = m - 1; at < phase.length - 2 * m; at += 1) {
    const inner = (phase[at + m] as number) - (phase[at] as number);
    window += (phase[at + 2 * m] as number) - first - 3 * inner;
    sum += window * window;
    first = phase[at - m + 1] as number;
  }
  return sum;
}
