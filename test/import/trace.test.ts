import { describe, expect, it } from "vitest";
import { reasonCodes } from "../support/point.ts";
import { judge } from "./importer.ts";

describe("a trace", () => {
  const trace = (levelAt) =>
    Array.from({ length: 101 }, (_, bin) => `${156795000 + 100 * bin};${levelAt(bin)}`).join("\n");
  const FLAT_TOP = trace((bin) => (bin >= 40 && bin <= 70 ? -20 + Number(bin === 42) : -90));

  it.each([
    ["marker", "156799200", "51"],
    ["centre", "156800500", "101"],
  ])("is one reading, by its %s", async (method, meanHz, errorHz) => {
    expect(await judge(FLAT_TOP, { method })).toMatchObject({
      n: 1,
      meanHz,
      errorHz,
      verdict: "pass",
    });
  });

  it("with a spur beside the emission has no centre", async () => {
    const withSpur = trace((bin) => (bin >= 30 && bin <= 45 ? -20 : -90 + 55 * Number(bin === 72)));
    expect(reasonCodes(await judge(withSpur, { method: "centre" }))).toEqual(["suspect-readings"]);
  });

  it("of noise has no frequency", async () => {
    expect(reasonCodes(await judge(trace((bin) => -90 + (bin % 7))))).toEqual(["no-signal"]);
  });
});

describe("an analyzer's export", () => {
  /** 101 points, 20 Hz apart, all within the limit: taken for a log, it would always pass. */
  const rows = (spell, peakBin = 65) =>
    Array.from({ length: 101 }, (_, bin) =>
      spell(
        156799000 + 20 * bin,
        Math.max(-90 + (bin % 3), -10 - 20 * Math.abs(bin - peakBin)),
        bin,
      ),
    ).join("\n");
  const plain = (hz, dbm) => `${hz};${dbm};`;

  it.each([
    ["a closing line", `BEGIN\n${rows(plain)}\nEND`],
    ["blank traces below", `Values;101;\n${rows(plain)}\nTRACE 2:\nTrace Mode;BLANK;`],
    ["a table of markers", `${rows(plain)}\nMarkers\n156799500;-88;`],
    ["numbers in the preamble", `156800000;-10;\nValues;101;\n${rows(plain)}`],
    ["a time in the preamble", `Time;10:00:00\nSweep Time;Auto\n${rows(plain)}`],
    ["a title that speaks of temperature", `Temperature test\n${rows(plain)}`],
    ["a time for each point", `Time;Hz;dBm\n${rows((hz, dbm, bin) => `${bin / 10};${hz};${dbm}`)}`],
    ["whole numbers and commas", rows((hz, dbm) => `${hz},${dbm + 107}`)],
    ["the same trace twice", `${rows(plain)}\nTrace 2\n${rows(plain)}`],
    ["highest and lowest levels", rows((hz, dbm) => `${hz};${dbm};${dbm - 3}`)],
    ["levels in dBµV with no unit", rows((hz, dbm) => `${hz},${dbm + 107.5}`)],
    ["a point with no level measured", rows((hz, dbm, bin) => `${hz},${bin ? dbm : -999}`)],
    ["row numbers", rows((hz, dbm, bin) => `${bin},${hz},${dbm}`)],
    ["labelled levels", rows((hz, dbm, bin) => `P_${bin}=${dbm} , ${hz / 1e6} MHz`)],
    ["frequencies rounded to 100 Hz", rows((hz, dbm) => `${(hz / 1e6).toFixed(4)} ${dbm}`)],
  ])("with %s gives its peak", async (_name, content) => {
    expect(await judge(content)).toMatchObject({ meanHz: "156800300", trace: { points: 101 } });
  });

  it.each([
    ["one below the other", `${rows(plain)}\nTrace 2;;\n${rows(plain, 10)}`],
    ["side by side", rows((hz, dbm, bin) => `${hz};${dbm};${bin === 10 ? -10 : -90}`)],
  ])("with different traces %s asks which", async (_name, content) => {
    await expect(judge(content)).rejects.toThrow("--trace from 1 (peak at 156800300 Hz), 2");
    expect((await judge(content, { trace: 2 })).meanHz).toBe("156799200");
    await expect(judge(content, { trace: 3 })).rejects.toThrow("no trace 3");
  });

  it("with levels in watts is not taken for a log", async () => {
    await expect(judge(rows((hz, dbm) => `${hz},${10 ** (dbm / 10 - 3)}`))).rejects.toThrow(
      "sweep",
    );
  });

  it("with levels that cannot be read is not taken for a log", async () => {
    await expect(judge(`Hz;dBm\n${rows((hz, dbm) => `${hz};(${-dbm})`)}`)).rejects.toThrow("sweep");
  });

  it("that has lost its levels is not taken for a log", async () => {
    await expect(judge(`RBW;10\nDATA\n${rows((hz) => `${hz};`)}`)).rejects.toThrow("sweep");
  });

  it("that was sorted by level is not taken for a log", async () => {
    const sorted = rows((hz, dbm) => `${dbm};${hz}`)
      .split("\n")
      .sort()
      .join("\n");
    await expect(judge(sorted)).rejects.toThrow("not in order");
  });

  it("whose highest point is its last has no frequency", async () => {
    expect(reasonCodes(await judge(rows(plain, 101)))).toEqual(["no-signal"]);
  });

  it("names a broken point", async () => {
    const content = rows((hz, dbm, bin) => plain(hz, bin === 65 ? "###" : dbm));
    await expect(judge(content)).rejects.toThrow("Line 66 is not a point");
  });
});
