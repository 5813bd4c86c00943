import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { parseReading } from "../../src/judge/scaled.ts";
import { RunningStatistics } from "../../src/judge/statistics.ts";
import { Decimal } from "../../src/quantity/decimal.ts";
import { tableGrammar } from "../../src/result/pack-numbers.ts";
import { PlainReadings } from "../../src/result/plain-readings.ts";

function summarise(texts, expectedHz = "1000", limitHz = "2") {
  const statistics = new RunningStatistics(new Decimal(expectedHz), new Decimal(limitHz));
  for (const text of texts) statistics.add([text]);
  return statistics.summary();
}

describe("parseReading", () => {
  const invalid = [
    "",
    " ",
    "0",
    "+0.000E+000",
    "-5",
    "NaN",
    "inf",
    "1,5",
    "1.2.3",
    "1e",
    "1e+",
    ".",
  ];
  const overflows = ["9.9E37", "+9.91000000000000E+037", "99e36", "1e400", "1e-400", "5 Hz"];

  it.each([...invalid, ...overflows])("finds %j invalid", (text) => {
    expect(parseReading(text)).toBeNull();
  });

  it("takes a number just under SCPI's infinity", () => {
    expect(parseReading("9.89E37")).toEqual({ digits: 989n, exponent: 35 });
  });
});

describe("RunningStatistics", () => {
  it("gives the figures of a series worked by hand", () => {
    // Offsets −3, +1, +0.5, +3.5: squares about the mean sum to 21.5, and Σ(i − 1.5)·Δf is 9.5.
    expect(summarise(["997", "1.001E+003", "9.91E37", "1000.5", "+1003.50"])).toEqual({
      n: 4,
      invalidCount: 1,
      beyondLimitCount: 2,
      meanHz: "1000.5",
      minHz: "997",
      maxHz: "1003.5",
      meanDeviationHz: "0.5",
      meanAbsDeviationHz: "2",
      maxAbsDeviationHz: "3.5",
      stdDevHz: "2.67706306736817",
      driftHzPerReading: "1.9",
    });
  });

  it("has no figures for no readings, and no scatter for one", () => {
    expect(summarise([])).toMatchObject({ n: 0, meanHz: null, maxAbsDeviationHz: null });
    expect(summarise(["1001"])).toMatchObject({ meanHz: "1001", stdDevHz: null });
  });

  it("agrees with decimal.js on readings of any length and notation", () => {
    const reading = fc
      .tuple(fc.bigInt(1n, 10n ** 26n), fc.integer({ min: -20, max: 2 }), fc.boolean())
      .map(([digits, exponent, isPlain]) => {
        const value = new Decimal(`${digits}e${exponent}`);
        return isPlain ? value.toFixed() : `+${value.toExponential().toUpperCase()}`;
      });
    const property = fc.property(fc.array(reading, { minLength: 2, maxLength: 20 }), (texts) => {
      const values = texts.map((text) => new Decimal(text));
      const offsets = values.map((value) => value.minus("156800000.25").abs());
      const mean = Decimal.sum(...values).div(values.length);
      const squares = Decimal.sum(...values.map((value) => value.minus(mean).pow(2)));
      const rounded = (value, digits) => value.toSignificantDigits(digits).toFixed();
      expect(summarise(texts, "156800000.25", "1e8")).toMatchObject({
        meanHz: rounded(mean, 24),
        minHz: Decimal.min(...values).toFixed(),
        maxHz: Decimal.max(...values).toFixed(),
        meanAbsDeviationHz: rounded(Decimal.sum(...offsets).div(values.length), 24),
        maxAbsDeviationHz: Decimal.max(...offsets).toFixed(),
        beyondLimitCount: offsets.filter((offset) => offset.gt("1e8")).length,
        stdDevHz: rounded(squares.div(values.length - 1).sqrt(), 15),
      });
    });
    fc.assert(property, { seed: 1713, numRuns: 300 });
  });
});

describe("plain readings", () => {
  function expectSameAsText(texts, expectedHz, limitHz) {
    const [plain, spelled] = [0, 1].map(
      () => new RunningStatistics(new Decimal(expectedHz), limitHz && new Decimal(limitHz)),
    );
    plain.addBatch(
      PlainReadings.fromLines(Buffer.from(`${texts.join("\n")}\n`), tableGrammar(0, 1, ""), 1),
    );
    spelled.add(texts);
    expect(plain.summary()).toEqual(spelled.summary());
    expect(plain.sumOfAbsoluteHz).toEqual(spelled.sumOfAbsoluteHz);
    expect(plain.offsetsHz.take()).toEqual(spelled.offsetsHz.take());
  }

  it("give the figures of their text, at every size of offset", () => {
    const odd = ["0", "-156800000", "+9.91E+037", "1e-400", "1e999", `${"0".repeat(80)}156800000`];
    const series = fc.tuple(fc.nat(22), fc.nat(70)).chain(([places, bits]) => {
      const reading = fc
        .tuple(fc.bigInt(-(2n ** BigInt(bits)), 2n ** BigInt(bits)), fc.boolean())
        .map(([units, isPlain]) => {
          const value = new Decimal(`${units}e-${places}`).plus("156800000");
          return isPlain ? value.toFixed(places) : value.toExponential().toUpperCase();
        });
      const text = fc.oneof({ arbitrary: reading, weight: 200 }, fc.constantFrom(...odd));
      return fc.array(text, { minLength: 1, maxLength: 600, size: "max" });
    });
    const limit = fc.constantFrom(null, "1e-9", "0.1", "1568", "1e8");
    const property = fc.property(series, limit, (texts, limitHz) =>
      expectSameAsText(texts, "156800000", limitHz),
    );
    fc.assert(property, { seed: 1713, numRuns: 150 });
  });

  it.each([47n, 48n, 62n, 63n, 64n, 65n])("do not overflow at offsets near 2^%s", (bits) => {
    const expected = 10n ** 21n;
    const offsets = [-1n, 0n, 1n].flatMap((step) => [2n ** bits + step, -(2n ** bits) - step]);
    for (const offset of offsets) {
      expectSameAsText(Array(300).fill(`${expected + offset}`), `${expected}`, "5");
    }
  });

  it("count a reading at the limit as within it", () => {
    const statistics = new RunningStatistics(new Decimal("156800000"), new Decimal("1568"));
    const list = "156801568.000000,156798432.000000,156801568.000001,156798431.999999";
    statistics.addBatch(PlainReadings.fromList(Buffer.from(list)));
    expect(statistics.summary()).toMatchObject({
      beyondLimitCount: 2,
      meanAbsDeviationHz: "1568.0000005",
    });
  });
});
