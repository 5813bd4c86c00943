import { expect, test } from "vitest";
import { boolean, date, integer } from "../../src/config/fields.ts";

const fields = { boolean, date, integer: integer(1, 10_000_000) };

test.each([
  ["boolean", "True", true],
  ["boolean", "нет", false],
  ["date", "2028-02-29", "2028-02-29"],
  ["date", "1.02.2027", "2027-02-01"],
  ["integer", "10 000", 10_000],
  ["integer", "10,000,000", 10_000_000],
])("%s reads %j", (field, typed, expected) => {
  expect(fields[field].parse(typed)).toBe(expected);
});

test.each([
  ["boolean", "maybe"],
  ["date", "2027-02-29"],
  ["date", "01/02/2027"],
  ["integer", "1.5"],
  ["integer", "1,000"],
  ["integer", "-1"],
])("%s refuses %j", (field, typed) => {
  expect(() => fields[field].parse(typed)).toThrow(`"${typed}" is`);
});
