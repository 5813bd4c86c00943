import { describe, expect, it } from "vitest";
import { Random } from "../../simulators/random.ts";
import { hasSignal, summariseTrace } from "../../src/spectrum/summary.ts";
import { FLOOR_DBM, flatTop, lines, traceOf } from "./traces.ts";

const nothing = () => undefined;

/** Noise as a sample detector shows it, through a filter that is this many points wide. */
function rawNoise(random, widthPoints) {
  const length = 1001 + widthPoints;
  const parts = [1, 2].map(() => Array.from({ length }, () => random.normal()));
  const filtered = (part, index) =>
    part.slice(index, index + widthPoints).reduce((sum, value) => sum + value);
  return (index) => {
    const power = parts.reduce((sum, part) => sum + filtered(part, index) ** 2, 0);
    return 10 * Math.log10(power / 2 / widthPoints);
  };
}

describe("noise", () => {
  it.each([1, 3, 10, 30])("through a filter of %d points is never a signal", (widthPoints) => {
    const random = new Random(widthPoints);
    for (let trial = 0; trial < 40; trial += 1) {
      const trace = traceOf(nothing, rawNoise(random, widthPoints));
      expect([hasSignal(trace), summariseTrace(trace).centreHz]).toEqual([false, undefined]);
    }
  });

  it("does not hide a line 20 dB above it", () => {
    const trace = traceOf(lines({ 4000: FLOOR_DBM + 20 }), rawNoise(new Random(1), 1));
    expect([hasSignal(trace), summariseTrace(trace).peakHz]).toEqual([true, "4000"]);
  });
});

describe("the −30 dB band", () => {
  it("has its edges between the points", () => {
    // 30 dB down is 300 Hz out.
    expect(summariseTrace(traceOf(flatTop(3004, 6002)))).toEqual({
      points: 1001,
      startHz: "0",
      stopHz: "10000",
      peakHz: "3010",
      peakDbm: -20,
      centreHz: "4503",
      edges: { lowHz: "2704", highHz: "6302" },
    });
  });

  it("is the band at 30 dB, not at a neighbouring depth, where one side is steeper", () => {
    const leaning = (hz) => -20 - Math.max((4000 - hz) / 10, (hz - 4000) / 100);
    expect(summariseTrace(traceOf(leaning)).edges).toEqual({ lowHz: "3700", highHz: "7000" });
  });

  it("keeps its middle when a pair of sidebands straddles the threshold", () => {
    const fm = lines({ 3000: -50.2, 4000: -30, 5000: -20, 6000: -30, 7000: -49.8 });
    expect(Number(summariseTrace(traceOf(fm)).centreHz)).toBeCloseTo(5000, 0);
  });

  it("needs less room above smooth noise than above spiky noise", () => {
    const emission = flatTop(3000, 6000, FLOOR_DBM + 37);
    expect(summariseTrace(traceOf(emission)).centreHz).toBe("4500");
    expect(summariseTrace(traceOf(emission, rawNoise(new Random(1), 1))).centreHz).toBeUndefined();
  });
});

it("the 99 % band leaves 0.5 % of the power on each side", () => {
  // 400 bins of 10 Hz, from 2995 Hz to 6995 Hz, less two at each end.
  const block = (hz) => (hz >= 3000 && hz < 7000 ? -20 : undefined);
  expect(summariseTrace(traceOf(block), "99%").edges).toEqual({ lowHz: "3015", highHz: "6975" });
});

it.each(["-30dB", "99%"])("an emission cut by the span has no %s band", (band) => {
  for (const emission of [flatTop(-500, 4000), flatTop(6000, 9900), flatTop(0, 10_000)]) {
    expect(summariseTrace(traceOf(emission), band)).not.toHaveProperty("centreHz");
  }
});
