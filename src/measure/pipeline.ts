import { concat, defer, map, type OperatorFunction, of } from "rxjs";
import { PointAssessment } from "../judge/assessment.ts";
import type { PointEvent } from "../result/evidence.ts";
import type { PointPlan, PointResult } from "../result/result.ts";

export interface PointUpdate {
  /** What led to this update. The last update has none, and only it can be a pass or a fail. */
  event?: PointEvent;
  result: PointResult;
}

/** Readings → validity → running statistics → error budget → verdict. */
export function judgePoint(
  plan: PointPlan,
  { needsLock }: { needsLock: boolean },
): OperatorFunction<PointEvent, PointUpdate> {
  return (events$) =>
    defer(() => {
      const assessment = new PointAssessment(plan, needsLock);
      const progress$ = events$.pipe(
        map((event) => {
          assessment.add(event);
          return { event, result: assessment.provisional() };
        }),
      );
      const verdict$ = defer(() => of({ result: assessment.conclude() }));
      return concat(progress$, verdict$);
    });
}
