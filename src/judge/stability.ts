import type { StabilityRow } from "../result/result.ts";

/** V8 compiles a short loop that is called often better than one long loop. */
const STRETCH = 512;

enum Sum {
  Overlapping,
  Window,
  Modified,
  Count,
}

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
  const sums = new Float64Array(Sum.Count);
  for (let start = 0; start < Math.min(m, differenceCount); start += 1) {
    const difference = secondDifference(phase, start, m);
    (sums[Sum.Overlapping] as number) += difference * difference;
    (sums[Sum.Window] as number) += difference;
  }
  sums[Sum.Modified] = (sums[Sum.Window] as number) ** 2;
  for (let from = m; from < differenceCount; from += STRETCH) {
    slideWindow(sums, phase, m, from, Math.min(from + STRETCH, differenceCount));
  }
  return {
    plain: sumOfPlainSquares(phase, m) / Math.ceil(differenceCount / m),
    overlapping: (sums[Sum.Overlapping] as number) / differenceCount,
    modified: windowCount > 0 ? (sums[Sum.Modified] as number) / windowCount : null,
  };
}

function sumOfPlainSquares(phase: Float64Array, m: number): number {
  let sum = 0;
  for (let start = 0; start <= phase.length - 2 * m; start += m) {
    const difference = secondDifference(phase, start, m);
    sum += difference * difference;
  }
  return sum;
}

/** The window is the sum of the last m second differences. This loop runs twenty times a reading. */
function slideWindow(
  sums: Float64Array,
  phase: Float64Array,
  m: number,
  from: number,
  to: number,
): void {
  let overlapping = sums[Sum.Overlapping] as number;
  let window = sums[Sum.Window] as number;
  let modified = sums[Sum.Modified] as number;
  let before = from === m ? 0 : (phase[from - m - 1] as number);
  for (let at = from - 1; at < to - 1; at += 1) {
    const first = phase[at] as number;
    const middle = phase[at + m] as number;
    const difference = (phase[at + 2 * m] as number) - 2 * middle + first;
    overlapping += difference * difference;
    window += difference - (middle - 2 * first + before);
    modified += window * window;
    before = phase[at - m + 1] as number;
  }
  sums[Sum.Overlapping] = overlapping;
  sums[Sum.Window] = window;
  sums[Sum.Modified] = modified;
}
