import { expect, it } from "vitest";
import { executeRun } from "../../src/measure/execute.ts";
import { Store } from "../../src/store/store.ts";
import { errorOf, marinePlan, readingsOff } from "../support/point.ts";
import { scratch } from "../support/scratch.ts";
import { audit } from "./audit.ts";

// Each run that is stored reads 100 Hz off, and passes.
it.each([
  [undefined, 1, {}],
  ["false pass", 1, { offsetHz: 2000 }],
  ["false pass", 1, { fault: "reference-absent" }],
  ["misread", 1, { offsetHz: 300 }],
  ["lost", 0, {}],
  ["lost", 1, { announcedHash: "another" }],
  ["doubled", 2, {}],
])("the soak's audit finds %s with %i runs and %j", async (flaw, runCount, truth) => {
  const path = scratch().path("line.db");
  const store = Store.open(path, { create: true });
  const source = {
    needsLock: false,
    async *point() {
      yield* [errorOf("1"), readingsOff("100")];
    },
  };
  for (let run = 0; run < runCount; run += 1) {
    const header = { source: "instrument", serial: "A", id: `run-${run}` };
    await executeRun({ header, points: [marinePlan()], source }, { store });
  }
  store.close();
  const { flaws } = audit(path, [{ serial: "A", id: "run-0", offsetHz: 100, ...truth }]);
  expect(flaws[0]?.flaw).toBe(flaw);
});
