import { formatFrequency } from "../quantity/format.ts";
import type { PointResult, RunResult } from "../result/result.ts";
import { conditionText, originNotices } from "../result/wording.ts";
import { escapeMarkup } from "./document.ts";

type Attributes = Record<string, string | number>;

const PROBLEM_TAGS = { pass: undefined, fail: "failure", inconclusive: "error" } as const;

/** `children` are lines of XML. */
function element(tag: string, attributes: Attributes, children: string[] = []): string[] {
  const pairs = Object.entries(attributes).map(([name, v]) => ` ${name}="${escapeMarkup(`${v}`)}"`);
  if (children.length === 0) return [`<${tag}${pairs.join("")}/>`];
  return [`<${tag}${pairs.join("")}>`, ...children.map((line) => `  ${line}`), `</${tag}>`];
}

/** An inconclusive point is an error, so that no build passes on it. */
export function junitXml(run: RunResult): string {
  const notices = originNotices(run).map(({ en }) => `[${en}]`);
  const suite = [run.profileName ?? "freqcheck", run.serial, ...notices].filter(Boolean).join(" ");
  const count = (verdict: string): number => run.points.filter((p) => p.verdict === verdict).length;
  const cases = run.points.map((point) => pointCase(point, suite));
  const isCutShort = run.verdict !== "pass" && count("pass") === run.points.length;
  if (isCutShort) {
    const problem = element("error", { message: run.status });
    cases.push(element("testcase", { classname: suite, name: "run" }, problem));
  }
  const counts = {
    tests: cases.length,
    failures: count("fail"),
    errors: count("inconclusive") + Number(isCutShort),
    time: secondsBetween(run),
  };
  const { serial, station, source, simulated, hash } = run;
  const properties = Object.entries({ serial, station, source, simulated, hash }).flatMap(
    ([name, value]) => (value === null ? [] : element("property", { name, value: `${value}` })),
  );
  const testSuite = element(
    "testsuite",
    { name: suite, id: run.id, timestamp: run.startedAt, ...counts },
    [...element("properties", {}, properties), ...cases.flat()],
  );
  const declaration = '<?xml version="1.0" encoding="UTF-8"?>';
  return `${[declaration, ...element("testsuites", counts, testSuite)].join("\n")}\n`;
}

function pointCase(point: PointResult, classname: string): string[] {
  const { frequencyHz, conditions, verdict, reasons, limit } = point;
  const settings = conditions.map((condition) => conditionText(condition, "en"));
  const name = [formatFrequency(frequencyHz), ...settings].join(", ");
  const tag = PROBLEM_TAGS[verdict];
  const message = reasons.map((reason) => `${reason.code}: ${reason.message}`).join(" ");
  const { n, meanHz, meanAbsDeviationHz, maxAbsDeviationHz, errorHz } = point;
  const figures = { n, meanHz, meanAbsDeviationHz, maxAbsDeviationHz, limitHz: limit.hz, errorHz };
  const output = Object.entries(figures).map(([figure, value]) => `${figure}=${value ?? "?"}`);
  return element("testcase", { classname, name, time: secondsBetween(point) }, [
    ...(tag ? element(tag, { type: reasons[0]?.code ?? verdict, message }) : []),
    `<system-out>${escapeMarkup(output.join(" "))}</system-out>`,
  ]);
}

function secondsBetween(span: { startedAt?: string; finishedAt?: string | null }): number {
  const durationMs = Date.parse(span.finishedAt ?? "") - Date.parse(span.startedAt ?? "");
  return durationMs > 0 ? durationMs / 1000 : 0;
}
