import type { Reason } from "../result/evidence.ts";
import type { Verdict } from "../result/result.ts";

/** `over-limit` is only ever given to a fit measurement, so it alone makes a fail. */
export function pointVerdict(reasons: readonly Reason[]): Verdict {
  if (reasons.some(({ code }) => code === "over-limit")) return "fail";
  return reasons.length === 0 ? "pass" : "inconclusive";
}

export function runVerdict(points: readonly { verdict: Verdict }[]): Verdict {
  if (points.some(({ verdict }) => verdict === "fail")) return "fail";
  const allPassed = points.length > 0 && points.every(({ verdict }) => verdict === "pass");
  return allPassed ? "pass" : "inconclusive";
}
