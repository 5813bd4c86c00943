import fc from "fast-check";
import { expect, test } from "vitest";
import { readingList } from "../../simulators/counter/reading-list.ts";

test("readings have the manual's form, whatever their size", () => {
  const readings = [4999984.58333282, "", 0, -2, 0.5, 9999999.999999998, 9.91e37];
  expect(String(readingList(readings)).split(",")).toEqual([
    "+4.99998458333282E+006",
    "",
    "+0.00000000000000E+000",
    "-2.00000000000000E+000",
    "+5.00000000000000E-001",
    "+1.00000000000000E+007",
    "+9.91000000000000E+037",
  ]);
});

test("any number of 15 digits is written exactly", () => {
  const mantissas = fc.integer({ min: 1e14, max: 1e15 - 1 }).map(String);
  const property = fc.property(mantissas, fc.integer({ min: 0, max: 9 }), (digits, exponent) => {
    const text = `+${digits[0]}.${digits.slice(1)}E+00${exponent}`;
    expect(String(readingList([Number(text)]))).toBe(text);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});
