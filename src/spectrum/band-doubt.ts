import { remark } from "../common/language.ts";
import type { Reason, Trace, TraceSummary } from "../result/evidence.ts";
import { quantile } from "./noise.ts";
import { BAND_DEPTH_DB, peakOf } from "./summary.ts";

/** Fewer gaps are those of a few tones, which promise no further line. */
const LEAST_COMB_GAPS = 3;
/** Narrower dips, as a share of the band and in points, are the ripple of a noise-like emission. */
const LEAST_GAP_SHARE = 0.03;
const LEAST_GAP_POINTS = 4;
const MIRROR_SLACK_POINTS = 2;
const STRONG_OVER_EDGE_DB = 10;
const MIRRORED_PEAK_DB = 6;

const CUT_COMB = remark("no-signal", {
  en: "The emission's lines run to the end of the span, so its edges may lie beyond. Check the stated bandwidth.",
  ru: "Спектральные линии доходят до края полосы обзора, и границы излучения могут лежать за ним. Проверьте заданную ширину полосы.",
});

const LOPSIDED = remark("suspect-readings", {
  en: "A separate signal on one side of the emission, such as a spur or a neighbour, would shift the middle of its band.",
  ru: "Отдельный сигнал по одну сторону от излучения (побочный или соседний) сместил бы середину его полосы.",
});

/** Points `from` to `to`, both included. */
interface Stretch {
  from: number;
  to: number;
}

/** Why the middle of the band that was found may not be the middle of the emission, if it may not. */
export function bandDoubt(trace: Trace, { edges }: TraceSummary): Reason | undefined {
  if (!edges) return undefined;
  const { frequenciesHz, levelsDbm } = trace;
  const edgeDbm = peakOf(trace).dbm - BAND_DEPTH_DB;
  const gaps = stretchesBelow(levelsDbm, edgeDbm);
  if (isCutComb(gaps, levelsDbm.length)) return CUT_COMB;
  const band = {
    from: frequenciesHz.findIndex((hz) => hz >= Number(edges.lowHz)),
    to: frequenciesHz.findLastIndex((hz) => hz <= Number(edges.highHz)),
  };
  const innerGaps = gaps.filter(({ from, to }) => from > band.from && to < band.to);
  return isLopsided(trace, band, innerGaps) ? LOPSIDED : undefined;
}

/** A span that ends between two lines looks like an edge, but for the room left beyond the last. */
function isCutComb(gaps: readonly Stretch[], points: number): boolean {
  const inner = gaps.filter(({ from, to }) => from > 0 && to < points - 1);
  if (inner.length < LEAST_COMB_GAPS) return false;
  const usualGap = quantile(inner.map(lengthOf), 0.5);
  return gaps.some((gap) => !inner.includes(gap) && lengthOf(gap) <= usualGap + 1);
}

/** The lines of one emission mirror each other about its middle. A stranger has no image. */
function isLopsided(trace: Trace, band: Stretch, innerGaps: readonly Stretch[]): boolean {
  const leastGap = Math.max(LEAST_GAP_POINTS, Math.round(LEAST_GAP_SHARE * lengthOf(band)));
  const gaps = innerGaps.filter((gap) => lengthOf(gap) >= leastGap);
  if (gaps.length === 0) return false;
  const imageDbm = ({ from, to }: Stretch, slack: number): number => {
    const axis = band.from + band.to;
    const image = trace.levelsDbm.slice(Math.max(0, axis - to - slack), axis - from + slack + 1);
    return image.reduce((most, level) => Math.max(most, level), -Infinity);
  };
  const peakDbm = peakOf(trace).dbm;
  const peak = trace.levelsDbm.indexOf(peakDbm);
  const strongDbm = peakDbm - BAND_DEPTH_DB + STRONG_OVER_EDGE_DB;
  return (
    imageDbm({ from: peak, to: peak }, leastGap) < peakDbm - MIRRORED_PEAK_DB ||
    gaps.some((gap) => imageDbm(gap, -MIRROR_SLACK_POINTS) > strongDbm)
  );
}

function stretchesBelow(levelsDbm: readonly number[], thresholdDbm: number): Stretch[] {
  const stretches: Stretch[] = [];
  for (const [index, level] of levelsDbm.entries()) {
    if (level >= thresholdDbm) continue;
    const last = stretches.at(-1);
    if (last?.to === index - 1) last.to = index;
    else stretches.push({ from: index, to: index });
  }
  return stretches;
}

function lengthOf({ from, to }: Stretch): number {
  return to - from + 1;
}
