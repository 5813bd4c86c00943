import { expect, test } from "vitest";
import { nearest } from "../../src/common/suggest.ts";

const KEYS = ["name", "frequencies", "limit", "gate", "readings"];

test.each([
  ["frequency", "frequencies"],
  ["freq", "frequencies"],
  ["LIMIT", "limit"],
  ["nmae", "name"],
  ["gateTime", "gate"],
  ["colour", undefined],
  ["", undefined],
])("%j is nearest to %j", (word, expected) => {
  expect(nearest(word, KEYS)).toBe(expected);
});
