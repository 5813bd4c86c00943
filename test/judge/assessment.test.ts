import { describe, expect, it } from "vitest";
import { PointAssessment } from "../../src/judge/assessment.ts";
import { runVerdict } from "../../src/judge/verdict.ts";
import { assess, errorOf, marinePlan, readingsOff, reasonCodes } from "../support/point.ts";

const outcome = (point) => [point.verdict, ...reasonCodes(point)];
const lock = (stage, state = "locked", evidence = "proven") => ({
  kind: "lock",
  check: { stage, state, evidence, instrument: "counter", detail: "" },
});

describe("the limit", () => {
  it.each([
    [["1568"], "mean", "pass"],
    [["-1568"], "every", "pass"],
    [["-1568.000001"], "mean", "fail"],
    [["2000", "-2000", "2000", "-2000"], "mean", "fail"],
    [["2000", "0"], "mean", "pass"],
    [["2000", "0"], "every", "fail"],
    [["1568", "1568", "1568.00000000000000000000000000001"], "mean", "fail"],
  ])("offsets %j by %s: %s", (offsets, criterion, verdict) => {
    const plan = marinePlan({ criterion });
    expect(assess([errorOf("1"), readingsOff(...offsets)], { plan }).verdict).toBe(verdict);
  });

  it("measures from the characteristic frequency", () => {
    const plan = marinePlan({ characteristicOffsetHz: "1000" });
    const point = assess([errorOf("1"), readingsOff("2500")], { plan });
    expect(point).toMatchObject({ verdict: "pass", meanAbsDeviationHz: "1500" });
  });

  it.each([
    ["1557.9", ["pass"]],
    ["1558", ["inconclusive", "guard-band"]],
    ["1578", ["inconclusive", "guard-band"]],
    ["1578.1", ["fail", "over-limit"]],
  ])("guarded by a 10 Hz error, %s Hz gives %j", (offset, expected) => {
    const plan = marinePlan({ decision: "guarded" });
    expect(outcome(assess([errorOf("10"), readingsOff(offset)], { plan }))).toEqual(expected);
  });

  it("adds the scatter of the mean to U", () => {
    // s = 2, n = 3, t = 4.303: 4.303 × 2 / √3 = 4.9687.
    const point = assess([errorOf("10"), readingsOff("0", "2", "4")]);
    expect(Number(point.uncertaintyHz)).toBeCloseTo(14.9687, 3);
  });
});

describe("an unfit measurement is neither a pass nor a fail", () => {
  const invalid = (text) => ({ kind: "readings", batch: { texts: [text] } });
  const overload = { kind: "fault", reason: { code: "overload", message: "", messageRu: "" } };
  const fit = [errorOf("1"), lock("before"), lock("after")];

  describe.each(["0", "5000"])("with the transmitter %s Hz off", (offset) => {
    it.each([
      ["error-unknown", [lock("before"), lock("after")]],
      ["error-too-large", [...fit, errorOf("155.81")]],
      ["invalid-reading", [...fit, invalid("9.91E37")]],
      ["invalid-reading", [...fit, invalid("")]],
      ["suspect-readings", [...fit, invalid("97000000")]],
      ["overload", [...fit, overload]],
      ["reference-unlocked", [...fit, lock("during", "unlocked")]],
      ["reference-unknown", [...fit, lock("during", "unknown", "none")]],
      ["reference-unknown", [errorOf("1"), lock("before")]],
      ["reference-unknown", [errorOf("1")]],
    ])("%s", (code, events) => {
      const point = assess([readingsOff(offset), ...events], { needsLock: true });
      expect(outcome(point)).toEqual(["inconclusive", code]);
    });
  });

  it("allows an error of exactly a tenth of the limit", () => {
    expect(assess([errorOf("156.8"), readingsOff("0")]).verdict).toBe("pass");
  });

  it("names the largest term", () => {
    const point = assess([errorOf("1", "gate"), errorOf("200", "reference")]);
    expect(point.reasons[0].message).toContain("Largest term: reference, 200 Hz");
  });

  it("needs the required number of readings", () => {
    const plan = marinePlan({ requiredReadings: 3 });
    const point = assess([errorOf("1"), readingsOff("0", "0")], { plan });
    expect(outcome(point)).toEqual(["inconclusive", "too-few-readings"]);
    expect(outcome(assess([]))).toEqual(["inconclusive", "too-few-readings"]);
  });

  it("calls nothing but invalid readings no signal", () => {
    expect(reasonCodes(assess([errorOf("1"), invalid("0")]))).toContain("no-signal");
  });

  it("fails a steady carrier on the wrong channel", () => {
    const point = assess([...fit, readingsOff("-5e7", "-5e7")], { needsLock: true });
    expect(point.verdict).toBe("fail");
  });

  it("shows no verdict before the end", () => {
    const assessment = new PointAssessment(marinePlan(), false);
    for (const event of [errorOf("1"), readingsOff("0")]) assessment.add(event);
    expect(assessment.provisional()).toMatchObject({ n: 1, verdict: "inconclusive" });
  });

  it("records the weakest evidence of the lock", () => {
    const events = [...fit, lock("during", "locked", "attested"), readingsOff("0")];
    expect(assess(events, { needsLock: true }).lock.evidence).toBe("attested");
  });
});

describe("an allocation", () => {
  const allocation = { lowHz: "156000000", highHz: "157000000" };
  const limit = { ...marinePlan().limit, hz: null, allowedErrorHz: null, allocation };
  const trace = (highHz) => ({ kind: "trace", summary: { edges: { lowHz: "156700000", highHz } } });

  it.each([
    [[trace("156999990")], ["pass"]],
    [[trace("156999991")], ["inconclusive", "guard-band"]],
    [
      [trace("157000011"), trace("156900000")],
      ["fail", "over-limit"],
    ],
    [[], ["inconclusive", "allocation-unchecked"]],
  ])("with a 10 Hz error and traces %j", (traces, expected) => {
    const events = [errorOf("10"), readingsOff("0"), ...traces];
    expect(outcome(assess(events, { plan: marinePlan({ limit }) }))).toEqual(expected);
  });
});

it.each([
  [["pass", "pass"], "pass"],
  [["pass", "inconclusive"], "inconclusive"],
  [["inconclusive", "fail"], "fail"],
  [[], "inconclusive"],
])("a run of %j is %s", (verdicts, expected) => {
  expect(runVerdict(verdicts.map((verdict) => ({ verdict })))).toBe(expected);
});
