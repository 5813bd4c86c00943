import { deviation, greatest, mean as meanOf, pairs } from "d3-array";
import type { RunSummary, Store } from "../store/store.ts";
import type { ProfileStatistics } from "./messages.ts";

/** A window, so that the cost does not grow with the database. */
const WINDOW_RUNS = 500;
/** 3σ of a chart of individuals, in mean moving ranges: 3 / d₂. Drift does not widen it. */
const MOVING_RANGES_TO_LIMIT = 2.66;

export function profileStatistics(store: Store, profileName: string): ProfileStatistics {
  const { runs } = store.listRuns({ profileName, limit: WINDOW_RUNS });
  const firstTests = firstVerdicts(runs.toReversed());
  const shares = firstTests.flatMap(worstShare);
  const [mean = null, stdDev = null] = [meanOf(shares), deviation(shares)];
  const movingRange = meanOf(pairs(shares, (earlier, later) => Math.abs(later - earlier)));
  const reach = MOVING_RANGES_TO_LIMIT * (movingRange ?? 0);
  return {
    units: firstTests.length,
    firstPassYield: meanOf(firstTests, ({ verdict }) => Number(verdict === "pass")) ?? null,
    shares,
    mean,
    stdDev,
    cpk: mean !== null && stdDev ? (1 - Math.abs(mean)) / (3 * stdDev) : null,
    controlLimits: mean !== null && reach > 0 ? [mean - reach, mean + reach] : null,
  };
}

/**
 * Each unit's first pass or fail, among runs that come oldest first. A fault of the bench says
 * nothing of the unit, so the retest after one counts. A unit first tested before these runs does not.
 */
function firstVerdicts(runs: readonly RunSummary[]): RunSummary[] {
  const measured = runs.filter(({ source }) => source === "instrument" || source === "simulator");
  const ids = new Set(measured.map(({ id }) => id));
  const byUnit = new Map<string, RunSummary>();
  for (const run of measured) {
    const isOlderUnit = run.link?.kind === "retest" && !ids.has(run.link.runId);
    const hasVerdict = run.verdict === "pass" || run.verdict === "fail";
    const unit = run.serial ?? run.id;
    if (hasVerdict && !isOlderUnit && !byUnit.has(unit)) byUnit.set(unit, run);
  }
  return [...byUnit.values()];
}

function worstShare({ points }: RunSummary): number | [] {
  const shares = points.flatMap(({ verdict, meanDeviationHz, limitHz }) =>
    verdict !== "inconclusive" && meanDeviationHz && limitHz
      ? [Number(meanDeviationHz) / Number(limitHz)]
      : [],
  );
  return greatest(shares, (share) => Math.abs(share)) ?? [];
}
