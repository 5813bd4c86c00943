import { stringify } from "csv-stringify/sync";
import type { Language } from "../common/language.ts";
import { expectedHz } from "../judge/assessment.ts";
import { Decimal } from "../quantity/decimal.ts";
import { formatFrequency, formatNumber } from "../quantity/format.ts";
import type { PointResult, RunResult } from "../result/result.ts";
import { conditionText, originNotices } from "../result/wording.ts";
import type { Store } from "../store/store.ts";
import { escapeMarkup } from "./document.ts";
import { readingsOf } from "./readings.ts";

const CSV_HEAD =
  "run source simulated serial point conditions assigned_hz limit_hz reading frequency_hz deviation_hz text point_verdict".split(
    " ",
  );

/** A spreadsheet would run text that starts like a formula. */
function inert(text: string): string {
  return /^\s*[=+\-@]/.test(text) ? `'${text}` : text;
}

/** A row a reading, or one for a point with none. Russian Excel wants semicolons and decimal commas. */
export function* csvLines(store: Store, run: RunResult, language: Language): Generator<string> {
  const line = (cells: string[]): string =>
    stringify([cells], { delimiter: language === "ru" ? ";" : ",", record_delimiter: "windows" });
  const number = (value?: Decimal | string | null): string =>
    value ? formatNumber(value, language) : "";
  yield `\ufeff${line(CSV_HEAD)}`;
  for (const [index, point] of run.points.entries()) {
    const conditions = point.conditions
      .map((condition) => conditionText(condition, language))
      .join(", ");
    const texts = [
      run.id,
      run.source,
      `${run.simulated}`,
      run.serial ?? "",
      `${index + 1}`,
      conditions,
    ].map(inert);
    const start = [...texts, number(point.frequencyHz), number(point.limit.hz)];
    const nominalHz = expectedHz(point);
    if (point.n + point.invalidCount === 0) yield line([...start, "", "", "", "", point.verdict]);
    for (const reading of readingsOf(store, run.id, index)) {
      const hz = reading.hz === undefined ? undefined : new Decimal(reading.hz);
      yield line([
        ...start,
        `${reading.number}`,
        number(hz),
        number(hz?.minus(nominalHz)),
        inert(reading.text),
        point.verdict,
      ]);
    }
  }
}

/** An inconclusive point is an error, so that no build passes on it. */
export function junitXml(run: RunResult): string {
  const quoted = (text: string): string => `"${escapeMarkup(text)}"`;
  const suite = [
    run.profileName ?? "freqcheck",
    run.serial,
    ...originNotices(run).map(({ en }) => `[${en}]`),
  ]
    .filter(Boolean)
    .join(" ");
  const testCase = (name: string, element: string | undefined, message: string): string =>
    `    <testcase classname=${quoted(suite)} name=${quoted(name)}>${element ? `<${element} message=${quoted(message)}/>` : ""}</testcase>`;
  const pointCase = ({ frequencyHz, conditions, verdict, reasons }: PointResult): string =>
    testCase(
      [
        formatFrequency(frequencyHz),
        ...conditions.map((condition) => conditionText(condition, "en")),
      ].join(", "),
      { pass: undefined, fail: "failure", inconclusive: "error" }[verdict],
      reasons.map(({ code, message }) => `${code}: ${message}`).join(" "),
    );
  const count = (verdict: string): number =>
    run.points.filter((point) => point.verdict === verdict).length;
  const isCutShort = run.verdict !== "pass" && count("pass") === run.points.length;
  const cases = [
    ...run.points.map(pointCase),
    ...(isCutShort ? [testCase("run", "error", run.status)] : []),
  ];
  const counts = `tests="${cases.length}" failures="${count("fail")}" errors="${count("inconclusive") + Number(isCutShort)}"`;
  return `<?xml version="1.0" encoding="UTF-8"?>
<testsuites ${counts}>
  <testsuite name=${quoted(suite)} id="${run.id}" timestamp="${run.startedAt}" ${counts}>
${cases.join("\n")}
  </testsuite>
</testsuites>
`;
}
