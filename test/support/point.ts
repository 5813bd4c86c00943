import { PointAssessment } from "../../src/judge/assessment.ts";
import { statedLimit } from "../../src/limits/stated.ts";
import { Decimal } from "../../src/quantity/decimal.ts";
import { parseTolerance } from "../../src/quantity/parse.ts";

/** 156.8 MHz at 10 ppm: L is 1568 Hz, and the error may be 156.8 Hz. */
export function marinePlan(changes = {}) {
  return {
    frequencyHz: "156800000",
    characteristicOffsetHz: "0",
    limit: statedLimit(new Decimal("156800000"), parseTolerance("10 ppm", "limit")),
    criterion: "mean",
    decision: "simple",
    requiredReadings: 1,
    conditions: [],
    ...changes,
  };
}

export const readingsOff = (...offsetsHz) => ({
  kind: "readings",
  batch: { texts: offsetsHz.map((hz) => new Decimal("156800000").plus(hz).toFixed()) },
});

export const errorOf = (hz, name = "test") => ({
  kind: "error-terms",
  terms: [{ name, nameRu: name, hz }],
});

export function assess(events, { plan = marinePlan(), needsLock = false } = {}) {
  const assessment = new PointAssessment(plan, needsLock);
  for (const event of events) assessment.add(event);
  return assessment.conclude();
}

export const reasonCodes = (point) => point.reasons.map(({ code }) => code);
