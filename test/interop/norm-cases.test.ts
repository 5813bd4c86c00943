import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { packagePath } from "../../src/common/package.ts";
import { outcome } from "../limits/look-up.ts";

const sharedDir = process.env.FREQCHECK_SHARED ?? packagePath("..", "shared");
const cases = JSON.parse(readFileSync(join(sharedDir, "norm", "cases.json"), "utf8"));

test.each(cases)("line $line: $facts.station at $facts.frequency", (sample) => {
  const result = outcome(sample.facts);
  expect(result).toMatchObject(sample.expect);
  if (sample.note && !result.error) expect(result.notes).toContain(sample.note);
});
