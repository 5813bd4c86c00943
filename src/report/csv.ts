import { stringify } from "csv-stringify/sync";
import type { Language } from "../common/language.ts";
import { expectedHz } from "../judge/assessment.ts";
import { Decimal } from "../quantity/decimal.ts";
import { formatNumber } from "../quantity/format.ts";
import type { Condition } from "../result/evidence.ts";
import type { RunResult } from "../result/result.ts";
import { conditionText } from "../result/wording.ts";
import type { Store } from "../store/store.ts";
import { readingsOf } from "./readings.ts";

const HEAD = [
  ...["run", "source", "simulated", "serial", "point", "conditions", "assigned_hz", "limit_hz"],
  ...["reading", "frequency_hz", "deviation_hz", "text", "point_verdict"],
  ...["time_s", "read_back", "error_hz", "reasons", "run_verdict"],
];

const CHUNK_LENGTH = 64 * 1024;
const BYTE_ORDER_MARK = "\ufeff";

/** A spreadsheet would run text that starts like a formula. */
function inert(text: string): string {
  return /^\s*[=+\-@]/.test(text) ? `'${text}` : text;
}

/** A row a reading, or one for a point with none. Russian Excel wants semicolons and decimal commas. */
export function* csvChunks(store: Store, run: RunResult, language: Language): Generator<string> {
  const delimiter = language === "ru" ? ";" : ",";
  const cells = (texts: string[]): string =>
    stringify([texts], { delimiter, eof: false, quoted_match: /[\r\n]/ });
  const number = (value?: Decimal | string | null): string =>
    value ? formatNumber(value, language) : "";
  const listed = (conditions: Condition[]): string =>
    inert(conditions.map((condition) => conditionText(condition, language)).join(", "));

  let chunk = `${BYTE_ORDER_MARK}${cells(HEAD)}\r\n`;
  for (const [index, point] of run.points.entries()) {
    const { conditions, verdict } = point;
    const readBack = conditions.flatMap((held) =>
      held.readBack === undefined ? [] : [{ ...held, value: held.readBack }],
    );
    // What every row of the point shares is quoted once: there may be millions of rows.
    const start = cells([
      ...[run.id, run.source, `${run.simulated}`, inert(run.serial ?? ""), `${index + 1}`],
      ...[listed(conditions), number(point.frequencyHz), number(point.limit.hz)],
    ]);
    const reasons = point.reasons.map(({ code }) => code).join(" ");
    const end = cells([listed(readBack), number(point.errorHz), reasons, run.verdict ?? ""]);
    const row = (reading: string[], timeS = ""): string =>
      `${[start, ...reading, verdict, timeS, end].join(delimiter)}\r\n`;

    if (point.n + point.invalidCount === 0) chunk += row(["", "", "", ""]);
    const nominalHz = expectedHz(point);
    for (const { number: i, hz: hzText, text, timeS } of readingsOf(store, run.id, index)) {
      const hz = hzText === undefined ? undefined : new Decimal(hzText);
      const spelled = /^[\w.+-]*$/.test(text) ? inert(text) : cells([inert(text)]);
      const reading = [`${i}`, number(hz), number(hz?.minus(nominalHz)), spelled];
      chunk += row(reading, number(timeS?.toString()));
      if (chunk.length < CHUNK_LENGTH) continue;
      yield chunk;
      chunk = "";
    }
  }
  yield chunk;
}
