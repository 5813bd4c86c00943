import { deviation, greatest, mean as meanOf } from "d3-array";
import type { Store } from "../store/store.ts";
import type { ProfileStatistics } from "./messages.ts";

/** A window, so that the cost does not grow with the database. */
const WINDOW_RUNS = 500;

/** Over the latest first tests that gave a verdict. A fault of the bench says nothing of the unit. */
export function profileStatistics(store: Store, profileName: string): ProfileStatistics {
  const firstTests = store
    .listRuns({ profileName, limit: WINDOW_RUNS })
    .runs.filter(({ source, link, verdict }) => {
      const isMeasured = source === "instrument" || source === "simulator";
      return isMeasured && link?.kind !== "retest" && (verdict === "pass" || verdict === "fail");
    })
    .reverse();
  const shares = firstTests.flatMap(({ points }) => {
    const ofPoints = points.flatMap(({ meanDeviationHz, limitHz }) =>
      meanDeviationHz && limitHz ? [Number(meanDeviationHz) / Number(limitHz)] : [],
    );
    return greatest(ofPoints, Math.abs) ?? [];
  });
  const [mean = null, stdDev = null] = [meanOf(shares), deviation(shares)];
  return {
    units: firstTests.length,
    firstPassYield: meanOf(firstTests, ({ verdict }) => Number(verdict === "pass")) ?? null,
    shares,
    mean,
    stdDev,
    cpk: mean !== null && stdDev ? (1 - Math.abs(mean)) / (3 * stdDev) : null,
  };
}
