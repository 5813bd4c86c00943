import { buffer, text } from "node:stream/consumers";
import { parse } from "csv-parse/sync";
import { XMLParser } from "fast-xml-parser";
import { expect, it } from "vitest";
import { parseBench } from "../../src/config/bench.ts";
import { loadProfile } from "../../src/config/profile.ts";
import { executeRun } from "../../src/measure/execute.ts";
import { planPoints } from "../../src/measure/plan.ts";
import { runProfile } from "../../src/measure/run.ts";
import { replayRun } from "../../src/replay/replay.ts";
import { createReport } from "../../src/report/report.ts";
import { Store } from "../../src/store/store.ts";
import { marineProfile, scratchStore } from "../support/bench.ts";
import { freqcheck } from "../support/command.ts";
import { errorOf, marinePlan, readingsOff } from "../support/point.ts";
import { riggedBench } from "../support/rig.ts";
import { scratch } from "../support/scratch.ts";

const HOSTILE = '=1+1<script>"&';

/** The protocol's text, with a bar between cells. */
async function protocolText(store, runId, options) {
  const html = await text(await createReport(store, runId, { format: "html", ...options }));
  return html
    .replace(/<\/t[dh]>/g, "|")
    .replace(/<[^>]+>/g, "")
    .replaceAll("\u00a0", " ");
}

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
  const report = (format, language, details) =>
    createReport(store, run.id, { format, language, details });
  return { store, run, report };
}

it("never rounds a failing figure into a passing one, and keeps text as text", async () => {
  const { run, report } = await stored([errorOf("100"), readingsOff("-1568.000001")]);
  const html = await text(await report("html", "ru"));
  for (const part of [
    ">1568,000001</td>",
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

it("lists every point's readings, and says which points the verdict covers", async () => {
  const offsets = ["1", "2", "1569", "4", "5"];
  const { store, run } = await stored(...offsets.map((hz) => [errorOf("10"), readingsOff(hz)]), []);
  const protocol = await protocolText(store, run.id);
  expect(protocol).toContain("not met at point 3. No decision is made at point 6.");
  expect(protocol).toContain("is met at points 1–2, 4–5.");
  for (const row of ["1|156800001|1|", "1|156801569|1569*|", "1|156800005|5|"]) {
    expect(protocol).toContain(row);
  }
});

it("sets the error budget against a tenth of the limit", async () => {
  const { store, run } = await stored([errorOf("100", "gate"), errorOf("56.81", "aging")]);
  expect(await protocolText(store, run.id)).toMatch(
    /gate\|100\|\saging\|56.9\|\s.*\|160\|\sallowed: 0.1·L\|156.8\|\sΔ ≤ 0.1·L\|NO/,
  );
});

it("shows both benches of a resumed campaign, its conditions and the lock evidence", async () => {
  const { store, bench, document } = await riggedBench();
  const profile = marineProfile({ conditions: { voltage: ["12 V", "16 V"] } });
  const controller = new AbortController();
  const onProgress = ({ event }) => !event && controller.abort();
  const resume = await runProfile({ store, bench, profile, onProgress, signal: controller.signal });
  const reference = { accuracy: "1e-9", calibration: { due: "2999-01-01", certificate: "C-7" } };
  const other = parseBench({ ...document, reference }, "another bench");
  const run = await runProfile({ store, bench: other, profile, resume });
  const protocol = await protocolText(store, run.id);
  for (const part of [
    "10 MHz, accuracy 5e-11\n10 MHz, accuracy 1e-9",
    "|2999-01-01|C-7|",
    "|16 (15.984)|",
    "1–2|after|53230A|STAT:QUES",
    "supply voltage, V",
    "kind of station: ship station",
  ]) {
    expect(protocol).toContain(part);
  }
});

it("cites the notes of the norm by number", async () => {
  const store = scratchStore();
  const points = planPoints(loadProfile("profiles/srd-433.yaml"), new Date());
  const source = { needsLock: false, async *point() {} };
  const run = await executeRun({ header: { source: "import" }, points, source }, { store });
  expect(await protocolText(store, run.id)).toMatch(/Nабс = 12000 Hz\|\sNotes applied\|21\|/);
});

it("says of a replayed import that it is both", async () => {
  const store = scratchStore();
  const file = { file: "a.txt", sha256: "0", reading: [], skippedLines: [], excludedLines: [] };
  const source = { needsLock: false, async *point() {} };
  const header = { source: "import", import: file };
  const run = await executeRun({ header, points: [marinePlan()], source }, { store });
  const { id } = await replayRun(run.id, { store });
  expect(await protocolText(store, id)).toContain("IMPORTED from a file · REPLAY");
});

it("takes the particulars from the profile, then from files, then from flags", async () => {
  const folder = scratch();
  const { document } = await riggedBench();
  const bench = parseBench(
    { ...document, protocol: { laboratory: "Lab A", customer: "X" } },
    "bench",
  );
  const store = Store.open(folder.path("freqcheck.db"), { create: true });
  const protocol = { customer: "Customer A", place: "Room A" };
  await runProfile({ store, bench, profile: marineProfile({ protocol }) });
  store.close();
  folder.write("job.yaml", "customer: Customer B\nplace: Room B");
  folder.write("bad.yaml", "costumer: B");
  const report = (...args) => freqcheck(["report", "last", ...args], { cwd: folder.dir });
  const { stdout } = await report("--details", "job.yaml", "--place", "Room C");
  expect(stdout.match(/(Lab|Customer|Room) [ABC]/g)).toEqual(["Lab A", "Room C", "Customer B"]);
  for (const [args, message] of [
    [["--details", "bad.yaml"], 'Did you mean "customer"'],
    [["--out", "protocol.docx"], "gives no format"],
    [["--out", "missing/protocol.pdf"], "no folder missing"],
  ]) {
    expect(await report(...args)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(message),
    });
  }
});

it("carries a text longer than a page over into the next", async () => {
  const { report } = await stored([errorOf("1"), readingsOff("0")]);
  const pageCount = async (details) =>
    (await buffer(await report("pdf", "en", details))).toString("latin1").match(/\/Type \/Page\n/g)
      .length;
  // A page holds fewer than 70 lines.
  const item = `${"line\n".repeat(210)}${"x".repeat(500)}`;
  expect(await pageCount({ item })).toBeGreaterThanOrEqual((await pageCount({})) + 3);
});

it("keeps characters that XML forbids out of JUnit", async () => {
  const reason = { code: "instrument-fault", message: "a\u0001\uffff\ud800b", messageRu: "" };
  const { report } = await stored([{ kind: "fault", reason }]);
  expect(await text(await report("junit"))).toContain("a \ufffd\ufffdb");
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
