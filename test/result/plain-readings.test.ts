import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { tableGrammar } from "../../src/result/pack-numbers.ts";
import { lastText, PlainReadings, readingCount } from "../../src/result/plain-readings.ts";

const fromList = (text) => PlainReadings.fromList(Buffer.from(text));
const fromLines = (text, grammar = tableGrammar(0, 1, "")) =>
  PlainReadings.fromLines(Buffer.from(text), grammar, 7);

describe("PlainReadings", () => {
  it("keeps a counter's readings as they were spelled", () => {
    const batch = fromList("+1.568E+008,9.91e37,-0.5");
    expect({ ...batch }).toEqual({ texts: ["+1.568E+008", "9.91e37", "-0.5"] });
    expect([readingCount(batch), lastText(batch)]).toEqual([3, "-0.5"]);
  });

  it("takes lines with either end, and numbers them", () => {
    expect({ ...fromLines("1\r\n2.\n3e4\n") }).toEqual({ texts: ["1", "2.", "3e4"], lines: 7 });
  });

  it.each(["", "1.5,", ",1.5", "1.5,,2.5", "+1,568E+008", "1.5, 2.5", "1.5\n", '1.5","2.5'])(
    "leaves the list %j to the careful reader",
    (text) => expect(fromList(text)).toBeUndefined(),
  );

  it.each([
    [0, "1.5,2026-12-17T10:00:00Z,-3\r\n2,,\n", ["1.5", "2"]],
    [1, "10:00:00, 1.5,-3\n1,2e3,\n", ["1.5", "2e3"]],
    [2, "1,2,3\r\n4,,+6.\n", ["3", "+6."]],
    [1, "1,2,3\n1,2,3,4\n", undefined],
    [1, "1,2,3\n1,2\n", undefined],
    [1, "1,,3\n", undefined],
    [1, "1,2 5,3\n", undefined],
    [1, "//1,2,3\n", undefined],
    [1, "Mean,2,3\n", undefined],
  ])("takes column %i of %j as %j", (index, text, texts) => {
    expect(fromLines(text, tableGrammar(index, 3, ","))?.texts).toEqual(texts);
  });

  it("takes exactly the lines that are bare numbers", () => {
    const piece = fc.constantFrom(...'0197.+-eE\r, "\\', "12", "1.5", "é");
    const line = fc.array(piece, { maxLength: 4 }).map((pieces) => pieces.join(""));
    const property = fc.property(fc.array(line, { minLength: 1, maxLength: 2 }), (lines) => {
      const areNumbers = lines.every((text) => /^[+-]?\d+(\.\d*)?([eE][+-]?\d+)?\r?$/.test(text));
      const texts = areNumbers ? lines.map((text) => text.trim()) : undefined;
      expect(fromLines(`${lines.join("\n")}\n`)?.texts).toEqual(texts);
    });
    fc.assert(property, { seed: 1713, numRuns: 5000 });
  });
});
