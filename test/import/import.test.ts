import fc from "fast-check";
import iconv from "iconv-lite";
import { describe, expect, it } from "vitest";
import writeWorkbook from "write-excel-file/node";
import { InputError } from "../../src/common/errors.ts";
import { Decimal } from "../../src/quantity/decimal.ts";
import { freqcheck } from "../support/command.ts";
import { reasonCodes } from "../support/point.ts";
import { scratch } from "../support/scratch.ts";
import { importer, judge } from "./importer.ts";

const RUSSIAN =
  "Протокол\r\n\r\nВремя;Частота, МГц\r\n0;156,8001005\r\n1;156,7999\r\n2;156,8003\r\n;\r\n";
const SAME = {
  n: 3,
  minHz: "156799900",
  meanAbsDeviationHz: "166.833333333333333333333",
  verdict: "pass",
};

describe("the same readings give the same result", () => {
  it.each([
    ["plain, with comments", "# gate 1 s\n156800100.5\n\n156799900\n+1.568003E+008"],
    ["CR ends and a decimal comma", "156800100,5\r156799900\r156800300,0\r"],
    ["MHz with no unit", "156.8001005\n156.7999\n156.8003\n"],
    ["units and groups", "156.800,100,5 MHz\n156,799,900 Hz\n156 800,3 кГц\n"],
    ["quoted CSV", 'n,"f, Hz"\n1,"156800100,5"\n2,"156799900,0"\n3,"156800300,0"\n'],
    [
      "spaces and time stamps",
      "2024-01-02 23:59:59 156800100.5\n2024-01-03 00:00:00 156799900\n2024-01-03 00:00:01 156800300\n",
    ],
    [
      "tabs, thousands and a footer",
      "1\t156 800 100,5\n2\t156 799 900\n3\t156 800 300\nMean\t156 800 100\n",
    ],
    [
      "a column of nominals",
      "Nominal,Measured\n156800000,156800100.5\n156800000,156799900\n156800000,156800300\n",
    ],
    ["labels", "Gate: 1\nf=156800100.5 Hz, T=25\nf=156799900 Hz, T=26\nf=156800300 Hz, T=25\n"],
    ["a closing line", "Nominal: 156800000\n156800100.5\n156799900\n156800300\nEnd of log\n"],
    ["a title that speaks of time", "Gate time 1 s\n156.8001005\n156.7999\n156.8003\n"],
    [
      "a title that speaks of the reference",
      "Reference 10 MHz\n156800100.5\n156799900\n156800300\n",
    ],
    ["a title with a comma", "Date, time of test\n1,156.8001005\n2,156.7999\n3,156.8003\n"],
    ["more words than columns", "Elapsed time Frequency\n1 156.8001005\n2 156.7999\n3 156.8003\n"],
    [
      "a heading with the gate",
      "n;Частота (время счёта 1 с)\n1;156,8001005\n2;156,7999\n3;156,8003\n",
    ],
    ["function codes", "FA+156.8001005E+06\nFA+156.7999000E+06\nFA+156.8003000E+06\n"],
    ["Python's bytes", "b'156800100.5\\r\\n'\nb'156799900\\r\\n'\nb'156800300\\r\\n'\n"],
    ["Python's tuples", "(1, 156800100.5)\n(2, 156799900)\n(3, 156800300)\n"],
    ["a long preamble", `${"# note\n".repeat(700)}156800100.5\n156799900\n156800300\n`],
    ["UTF-8 with a mark", `\ufeff${RUSSIAN}`],
    ["UTF-16", iconv.encode(RUSSIAN, "utf-16")],
    ["Windows-1251", iconv.encode(RUSSIAN, "win1251")],
  ])("%s", async (_name, content) => expect(await judge(content)).toMatchObject(SAME));

  it("a workbook", async () => {
    const rows = [
      ["t", "f"],
      [0, 156800100.5],
      [1, 156799900],
      [2, 156800300],
    ];
    expect(await judge(await writeWorkbook(rows).toBuffer())).toMatchObject(SAME);
  });

  it.each(["", "#263"])("a counter's reply, saved after %j", async (header) => {
    const reply = [1, 2, 3, 4, 5].map((hz) => `+1.5680000${hz}E+008`).join();
    expect(await judge(`${header}${reply}\n`)).toMatchObject({ n: 5, meanHz: "156800003" });
  });

  it.each([
    ["", "\n"],
    ["", "\r"],
    ["", "\r\r\n"],
    ["10:00:00;", "\r\n"],
  ])("many chunks of lines between %j and %j", async (start, end) => {
    const lines = Array.from({ length: 80_000 }, (_, row) => `${start}15680000${row % 2}.5`);
    lines[70_000] = `${start}0`;
    expect(await judge(lines.join(end))).toMatchObject({
      n: 79_999,
      maxHz: "156800001.5",
      reasons: [{ message: expect.stringContaining("line 70001.") }],
    });
  });

  it("standard input", async () => {
    const args = [
      "import",
      "-",
      "--frequency",
      "156.8MHz",
      "--station",
      "ship",
      "--error",
      "1Hz",
      "--json",
    ];
    const { points } = (await freqcheck(args, { input: RUSSIAN, cwd: scratch().dir })).json();
    expect(points[0]).toMatchObject({ ...SAME, stability: [{ m: 1, tauS: 1 }] });
  });

  it("any separator, unit and decimal sign", async () => {
    const read = importer();
    const offsets = fc.uniqueArray(fc.integer({ min: 1, max: 999 }), {
      minLength: 2,
      maxLength: 4,
    });
    const styles = fc.constantFrom([",", "."], [";", ","], ["\t", ","], [" ", "."], [" ", ","]);
    const property = fc.asyncProperty(
      offsets,
      styles,
      fc.constantFrom(3, 6, 9),
      async (list, [separator, point], whole) => {
        const digits = list.map((hz) => String(156800000 + hz));
        const lines = digits.map(
          (text, row) => `${row}${separator}${text.slice(0, whole)}${point}${text.slice(whole)}0`,
        );
        const [result] = (await read(lines.join("\n"))).points;
        expect(result).toMatchObject({ n: list.length, maxAbsDeviationHz: `${Math.max(...list)}` });
      },
    );
    await fc.assert(property, { seed: 1713, numRuns: 60 });
  });
});

describe("nothing is dropped or misread in silence", () => {
  it.each([
    ["10000000", "suspect-readings"],
    ["1568", "suspect-readings"],
    ["0", "invalid-reading"],
    ["9.91E37", "invalid-reading"],
    ["#N/A", "invalid-reading"],
    ["timeout", "invalid-reading"],
    ["Counter restarted", "invalid-reading"],
    ["CH2: 156800002", "invalid-reading"],
  ])("a line of %j is %s until it is excluded", async (line, code) => {
    const log = `156800001\n156800002\n${line}\n156800003\n`;
    expect((await judge(log)).reasons).toMatchObject([
      { code, message: expect.stringContaining("line 3") },
    ]);
    const run = await importer()(log, { excludeLines: [3] });
    expect(run).toMatchObject({ verdict: "pass", import: { excludedLines: [3], skippedCount: 1 } });
  });

  it.each(["", "n/a", "#DIV/0!"])("a first reading of %j is invalid too", async (cell) => {
    const point = await judge(`Time,f\n10:00:00,${cell}\n10:00:01,156800001\n10:00:02,156800003\n`);
    expect([point.invalidCount, point.verdict]).toEqual([1, "inconclusive"]);
  });

  it("does not take a steady drift beside a level for a trace", async () => {
    const rows = [1, 2, 3, 4, 5].map((second) => `${second},15680000${second},-20.5`);
    expect((await judge(["Time,f,dBm", ...rows].join("\n"))).n).toBe(5);
  });

  it("does not take a sawtooth for a sweep", async () => {
    const rows = Array.from({ length: 300 }, (_, row) => `${row >> 1};${156800000 + (row % 100)}`);
    expect((await judge(rows.join("\n"))).n).toBe(300);
  });

  it("refuses a heading whose unit the values contradict", async () => {
    await expect(judge("f (Hz)\n156.800001\n156.800002\n")).rejects.toThrow("--unit");
  });

  it.each([
    ["milliseconds", [1, 2, 3, 4, 5].map((row) => `today,${row}0000000,`).join("\n")],
    ["deviations", "Deviation, Hz\n312.5\n311.9\n312.2\n"],
    ["periods", "6.3775e-9\n6.3776e-9\n"],
  ])("fails no transmitter on a column of %s", async (_name, content) => {
    await expect(judge(content)).rejects.toThrow("no column fits");
  });

  it.each([
    ["beside readings that failed", "Set,Measured\n156800000,nan\n156800000,nan\n"],
    ["beside an empty column", "Target,Measured\n156800000,\n156800000,\n"],
    ["beside readings far off", "Channel;Measured\n156800000;190000000\n156800000;190000001\n"],
    ["beside deviations", "Frequency,Error Hz\n156800000,5000\n156800000,5001\n"],
    ["among settings", "Centre;156800000\nStart;156799500\nStop;156800500\n"],
    ["in a profile", "name: Radio\nfrequency: 156.8 MHz\n"],
  ])("passes no transmitter on a set frequency %s", async (_name, content) => {
    await expect(judge(content)).rejects.toThrow("--column");
  });

  it.each(["1;156800000\n2;156800000\n", "10:00:00;156800000;Hz\n10:00:01;156800000;Hz\n"])(
    "takes readings that are exactly on frequency: %j",
    async (content) => expect(await judge(content)).toMatchObject({ n: 2, verdict: "pass" }),
  );

  it("gives no verdict until skipped readings of another form are excluded", async () => {
    const joined = `${"f=156850000\n".repeat(3)}${"156800001\n".repeat(10)}`;
    expect((await judge(joined)).reasons).toMatchObject([
      { code: "suspect-readings", message: expect.stringContaining("line 1, 2, 3.") },
    ]);
    expect((await judge(joined, { excludeLines: [1, 2, 3] })).verdict).toBe("pass");
  });

  it("drops no reading from two lines that have run together", async () => {
    const log = "1;156800001\n2;156800002\n3;156800003;4;156850000\n5;156800005\n";
    expect(reasonCodes(await judge(log))).toEqual(["invalid-reading"]);
  });

  it("fails a transmitter that is far off, in the nearest unit", async () => {
    expect(await judge("188.1\n188.3\n")).toMatchObject({ verdict: "fail", meanHz: "188200000" });
  });

  it("asks which of two channels is meant", async () => {
    const log = "A;B\n156800001;156805000\n156800002;156805001\n";
    await expect(judge(log)).rejects.toThrow('1 ("A"), 2 ("B")');
    expect((await judge(log, { column: "B" })).verdict).toBe("fail");
  });

  it("gives statistics but no verdict with no error", async () => {
    const point = await judge("156800001\n", { evidence: [] });
    expect([point.n, ...reasonCodes(point)]).toEqual([1, "error-unknown"]);
  });

  it.each([
    ["", "is empty"],
    ["only words\n", "no column of numbers"],
    [Buffer.from([1, 2, 3, 5, 6, 7, 200, 1]), "binary"],
  ])("refuses %j", (content, cause) => expect(judge(content)).rejects.toThrow(cause));

  it("gives a result or an input error for any bytes", async () => {
    const read = importer();
    const pieces = fc.constantFrom(
      "156.8",
      "156800000",
      "0",
      "-70",
      "e9",
      ...',;\t\n\r" .#',
      "MHz",
    );
    const property = fc.asyncProperty(
      fc.oneof(fc.uint8Array(), fc.string({ unit: pieces, maxLength: 40 })),
      (content) =>
        read(content).then(
          ({ status }) => status === "complete",
          (error) => error instanceof InputError,
        ),
    );
    await fc.assert(property, { seed: 1713, numRuns: 200 });
  });
});

describe("the time between readings", () => {
  const log = (stamp) => [0, 1, 2, 3].map((row) => `${stamp(row)} 15680000${row % 2}`).join("\n");

  it.each([
    ["seconds", (row) => 1797500000 + 2 * row],
    ["milliseconds", (row) => 1797500000000 + 2000 * row],
  ])("is read from Unix %s", async (_unit, stamp) => {
    expect((await judge(log(stamp))).stability[0].tauS).toBe(2);
  });

  it.each([
    ["1", true],
    ["2", false],
  ])("against a gate of %s s shows dead time: %s", async (gate, isDead) => {
    const content = log((row) => `10:00:0${2 * row}`);
    const { warnings } = await judge(content, { gateS: new Decimal(gate) });
    expect(warnings.some(({ code }) => code === "dead-time")).toBe(isDead);
  });
});
