import { buffer, text } from "node:stream/consumers";
import { parse } from "csv-parse/sync";
import { XMLParser } from "fast-xml-parser";
import { expect, it } from "vitest";
import { executeRun } from "../../src/measure/execute.ts";
import { createReport } from "../../src/report/report.ts";
import { scratchStore } from "../support/bench.ts";
import { errorOf, marinePlan, readingsOff } from "../support/point.ts";

const HOSTILE = '=1+1<script>"&';

async function stored(...pointEvents) {
  const store = scratchStore();
  const source = {
    needsLock: false,
    async *point(_plan, index) {
      yield* pointEvents[index];
    },
  };
  const header = { source: "import", serial: HOSTILE };
  const run = await executeRun(
    { header, points: pointEvents.map(() => marinePlan()), source },
    { store },
  );
  return { run, report: (format, language) => createReport(store, run.id, { format, language }) };
}

it("never rounds a failing figure into a passing one, and keeps text as text", async () => {
  const { run, report } = await stored([errorOf("100"), readingsOff("-1568.000001")]);
  const html = await text(await report("html", "ru"));
  for (const part of [
    "<td>1568,000001</td>",
    "НЕ СООТВЕТСТВУЕТ",
    "ИМПОРТ",
    run.hash,
    "f<sub>иi</sub>",
  ]) {
    expect(html).toContain(part);
  }
  expect(html).not.toContain("<script>");
});

it("stays short with many readings, and shows the one that jumped", async () => {
  const texts = Array.from({ length: 50_000 }, (_, index) =>
    index === 777 ? "156809999" : "156800001",
  );
  const { report } = await stored([errorOf("1"), { kind: "readings", batch: { texts } }]);
  const html = await text(await report("html"));
  expect(html).toContain("9999.0");
  expect(html.length).toBeLessThan(40_000);
  const pdf = (await buffer(await report("pdf", "ru"))).toString("latin1");
  expect(pdf).toMatch(/^%PDF.*FontFile2/s);
  expect(pdf.match(/\/Type \/Page\n/g).length).toBeLessThan(4);
});

it.each([
  ["en", ",", "-0.25"],
  ["ru", ";", "-0,25"],
])("exports CSV for %s Excel", async (language, delimiter, deviation) => {
  const { report } = await stored([errorOf("1"), readingsOff("-0.25")]);
  const [row] = parse(await buffer(await report("csv", language)), {
    delimiter,
    bom: true,
    columns: true,
  });
  expect(row).toMatchObject({
    serial: `'${HOSTILE}`,
    deviation_hz: deviation,
    point_verdict: "pass",
  });
});

it("exports an inconclusive point to JUnit as an error", async () => {
  const { report } = await stored(
    [errorOf("1"), readingsOff("0")],
    [errorOf("1"), readingsOff("9999")],
    [],
  );
  const parser = new XMLParser({
    ignoreAttributes: false,
    attributeNamePrefix: "",
    htmlEntities: true,
  });
  const { testsuite } = parser.parse(await text(await report("junit")), true).testsuites;
  expect(testsuite).toMatchObject({ tests: "3", failures: "1", errors: "1" });
  expect(testsuite.name).toContain(HOSTILE);
});
