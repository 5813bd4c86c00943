import { remark } from "../common/language.ts";
import { expectedHz } from "../judge/assessment.ts";
import type { RunProgress } from "../measure/execute.ts";
import type { Progress } from "./messages.ts";

const MAX_LIVE_READINGS = 50;
/** SCPI's codes for an overflow and for "not a number" lie above this. */
const INVALID_FROM_HZ = 9e37;

/** What a live display needs of a run's progress. It never holds a verdict. */
export function liveProgress({ event, result, ...run }: RunProgress): Progress | undefined {
  if (event?.kind !== "readings" && event?.kind !== "activity") return undefined;
  const texts = event.kind === "readings" ? (event.batch.hz ?? event.batch.texts) : [];
  const nominalHz = expectedHz(result).toNumber();
  const readingsHz = texts.slice(-MAX_LIVE_READINGS).map(Number);
  return {
    type: "progress",
    runId: run.runId,
    pointIndex: run.pointIndex,
    pointCount: run.pointCount,
    frequencyHz: result.frequencyHz,
    limitHz: result.limit.hz,
    n: result.n,
    deviationsHz: readingsHz
      .filter((hz) => hz > 0 && hz < INVALID_FROM_HZ)
      .map((hz) => hz - nominalHz),
    activity: event.kind === "activity" ? remark("activity", event.activity) : undefined,
  };
}
