import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { outcome } from "../limits/look-up.ts";
import { sharedPath } from "../support/shared.ts";

const cases = JSON.parse(readFileSync(sharedPath("norm", "cases.json"), "utf8"));

it.each(cases)("line $line: $facts", ({ facts, expect: expected, note }) => {
  const result = outcome(facts);
  expect(result).toMatchObject(expected);
  if (note && !expected.error) expect(result.notes).toContain(note);
});
