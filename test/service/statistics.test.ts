import { expect, it } from "vitest";
import { executeRun } from "../../src/measure/execute.ts";
import { profileStatistics } from "../../src/service/statistics.ts";
import { scratchStore } from "../support/bench.ts";
import { errorOf, marinePlan, readingsOff } from "../support/point.ts";

it("gives Cpk and control limits in shares of the limit", async () => {
  const store = scratchStore();
  // 0.1, 0.3 and 0.2 of 1568 Hz: mean 0.2, σ 0.1, mean moving range 0.15.
  for (const offsetHz of ["156.8", "470.4", "313.6"]) {
    const source = {
      needsLock: false,
      async *point() {
        yield* [errorOf("1"), readingsOff(offsetHz)];
      },
    };
    const header = { source: "instrument", profileName: "marine" };
    await executeRun({ header, points: [marinePlan()], source }, { store });
  }
  expect(profileStatistics(store, "marine")).toMatchObject({
    units: 3,
    cpk: expect.closeTo(0.8 / 0.3),
    controlLimits: [expect.closeTo(0.2 - 0.399), expect.closeTo(0.2 + 0.399)],
  });
});
