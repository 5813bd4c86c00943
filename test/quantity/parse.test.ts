import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { InputError } from "../../src/common/errors.ts";
import { Decimal } from "../../src/quantity/decimal.ts";
import { formatFrequency, roundAgainst, roundError } from "../../src/quantity/format.ts";
import { parseQuantity, parseTolerance } from "../../src/quantity/parse.ts";

describe("parseQuantity", () => {
  it.each([
    ["156.8 MHz", "frequency", "156800000"],
    ["156,8МГц", "frequency", "156800000"],
    ["156,800 МГц", "frequency", "156800000"],
    ["156.8 mhz", "frequency", "156800000"],
    ["156,8 мгц", "frequency", "156800000"],
    ["156,8 MГц", "frequency", "156800000"],
    ["10 mHz", "frequency", "0.01"],
    ["10 мГц", "frequency", "0.01"],
    ["12,5 КГц", "frequency", "12500"],
    ["0,125 MHz", "frequency", "125000"],
    ["156 800 000", "frequency", "156800000"],
    ["156\u00a0800\u00a0000,5 Гц", "frequency", "156800000.5"],
    ["156,800,000 Hz", "frequency", "156800000"],
    ["10.000,009,715 MHz", "frequency", "10000009.715"],
    ["−1.4 kHz", "frequency", "-1400"],
    ["1.568E+008", "frequency", "156800000"],
    ["1,568E+08", "frequency", "156800000"],
    ["1,568·10⁸ Гц", "frequency", "156800000"],
    ["156’800’000", "frequency", "156800000"],
    ["30 мин.", "time", "1800"],
    ["2 hours", "time", "7200"],
    ["25 вт", "power", "25"],
    ["500 мвт", "power", "0.5"],
    ["1 Мвт", "power", "1000000"],
    ["12 в", "voltage", "12"],
    ["100 ms", "time", "0.1"],
    ["2 мин", "time", "120"],
    ["25 Вт", "power", "25"],
    ["500 mW", "power", "0.5"],
    ["1 MW", "power", "1000000"],
    ["30 dBm", "power", "1"],
    ["-10 dBW", "power", "0.1"],
    ["5e-11", "ratio", "0.00000000005"],
    ["10 ppm", "ratio", "0.00001"],
  ])("reads %s", (text, kind, expected) => {
    expect(parseQuantity(text, kind).toFixed()).toBe(expected);
  });

  it.each([
    ["1,500 Hz", "1.500 Hz or 1500 Hz"],
    ["1.500,5 Hz", "1500.5 Hz or 1.5005 Hz"],
  ])("refuses %s, and shows both readings", (text, readings) => {
    expect(() => parseQuantity(text, "frequency")).toThrow(readings);
  });

  it.each(["", "MHz", "25 W", "1.2.3 MHz", "1 2 Hz", "1e999", "NaN", "0x10", "10⁰", "10 MHz 5"])(
    "refuses %j as a frequency",
    (text) => expect(() => parseQuantity(text, "frequency")).toThrow(InputError),
  );

  it("gives a finite value or an input error for any text", () => {
    const pieces = fc.constantFrom(..."0123456789 ,.'-+eE", "Hz", "dBm", "МГц", "W", "ppm");
    const texts = fc.oneof(fc.string({ unit: "binary" }), fc.string({ unit: pieces }));
    const property = fc.property(texts, fc.constantFrom("frequency", "power"), (text, kind) => {
      try {
        return parseQuantity(text, kind).isFinite();
      } catch (error) {
        return error instanceof InputError;
      }
    });
    fc.assert(property, { seed: 1713, numRuns: 2000 });
  });

  it("reads back what it formats, in either language", () => {
    const microhertz = fc.bigInt(1n, 10n ** 18n);
    const property = fc.property(microhertz, fc.constantFrom("en", "ru"), (count, language) => {
      const hz = new Decimal(`${count}e-6`);
      return parseQuantity(formatFrequency(hz, language), "frequency").eq(hz);
    });
    fc.assert(property, { seed: 1713, numRuns: 500 });
  });
});

describe("parseTolerance", () => {
  it.each([
    ["5 ppm", "limit", "relative", "0.000005"],
    ["±20 Гц", "limit", "absolute", "20"],
    ["1e-11", "error", "relative", "0.00000000001"],
    ["5·10⁻¹¹", "error", "relative", "0.00000000005"],
    ["±2 x 10^-9", "error", "relative", "0.000000002"],
    ["10⁻⁹", "error", "relative", "0.000000001"],
    ["10 млн⁻¹", "limit", "relative", "0.00001"],
    ["10 mHz", "limit", "absolute", "0.01"],
    ["0.5 Hz", "error", "absolute", "0.5"],
  ])("reads %s as a %s", (text, role, kind, value) => {
    const tolerance = parseTolerance(text, role);
    expect([tolerance.kind, tolerance.value.toFixed()]).toEqual([kind, value]);
  });

  it.each([
    ["10", "limit", "needs a unit"],
    ["20·10⁻⁶", "limit", '"20 ppm"'],
    ["10 mhz", "limit", "millihertz or megahertz"],
    ["10 мгц", "error", "millihertz or megahertz"],
    ["-5 ppm", "limit", "greater than zero"],
    ["5 W", "limit", "not a tolerance"],
    ["2", "error", "add a unit"],
  ])("refuses %s as a %s", (text, role, cause) => {
    expect(() => parseTolerance(text, role)).toThrow(cause);
  });
});

describe("rounding", () => {
  it("rounds an error up", () => {
    expect(roundError("0.01201").toFixed()).toBe("0.013");
  });

  it.each([
    ["1568.000001", "1568", "1568.000001"],
    ["-1568.04", "1568", "-1568.04"],
    ["1567.96", "1568", "1568.0"],
    ["0.196", "0.198", "0.196"],
    ["312.345", "1568", "312.3"],
  ])("keeps %s on its side of %s", (value, bound, shown) => {
    expect(roundAgainst(value, bound, 1)).toBe(shown);
  });
});
