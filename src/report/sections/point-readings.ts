import { expectedHz } from "../../judge/assessment.ts";
import { Decimal } from "../../quantity/decimal.ts";
import { formatFrequency, roundError } from "../../quantity/format.ts";
import { shownDeviation, shownFrequency } from "../../result/figures.ts";
import type { PointResult } from "../../result/result.ts";
import { conditionText, VERDICT_NAMES } from "../../result/wording.ts";
import { type Context, hasReadings } from "../context.ts";
import type { Block, Row } from "../document.ts";
import { pointPlots } from "../point-plots.ts";
import { readingsOf } from "../readings.ts";

const MAX_LISTED_POINTS = 200;
const MAX_PLOTTED_POINTS = 4;
const MAX_LISTED_READINGS = 30;
const READINGS_A_ROW = 3;
const MAX_INVALID_LENGTH = 24;

type Numbered = [index: number, point: PointResult];

export function readingBlocks(context: Context): Block[] {
  const { run, say } = context;
  const measured = [...run.points.entries()].filter(
    ([, point]) => hasReadings(point) || point.trace,
  );
  const worstFirst = measured.toSorted(([, a], [, b]) => concern(b) - concern(a));
  const listed = new Set(worstFirst.slice(0, MAX_LISTED_POINTS));
  const plotted = new Set(worstFirst.slice(0, MAX_PLOTTED_POINTS));
  const limits = [
    measured.length > plotted.size &&
      say(
        `The ${plotted.size} worst points have plots.`,
        `Графики даны для ${plotted.size} худших точек.`,
      ),
    measured.length > listed.size &&
      say(`The ${listed.size} worst are listed.`, `Отсчёты даны для ${listed.size} худших точек.`),
    measured.some(([, point]) => point.beyondLimitCount > 0) &&
      say("An asterisk marks a reading beyond L.", "Звёздочкой отмечены отсчёты вне нормы."),
  ].filter(Boolean);
  const blocks = measured
    .filter((entry) => listed.has(entry))
    .flatMap((entry) => [
      ...pointBlocks(context, entry),
      ...(plotted.has(entry) ? pointPlots(context, ...entry) : []),
    ]);
  return limits.length > 0 ? [{ kind: "note", text: limits.join(" ") }, ...blocks] : blocks;
}

/** By verdict, and then by the share of the limit that the worst reading takes. */
function concern({ verdict, maxAbsDeviationHz, limit }: PointResult): number {
  const share = Number(maxAbsDeviationHz) / Number(limit.hz ?? Infinity);
  return { pass: 0, inconclusive: 1, fail: 2 }[verdict] + share / (1 + share);
}

function pointBlocks(context: Context, [index, point]: Numbered): Block[] {
  const { say, language } = context;
  const title = [
    formatFrequency(point.frequencyHz, language),
    ...point.conditions.map((condition) => conditionText(condition, language)),
  ].join(", ");
  const verdict = VERDICT_NAMES[point.verdict][language].toLowerCase();
  const heading: Block = {
    kind: "subheading",
    text: `${say("Point", "Точка")} ${index + 1}. ${title}: ${verdict}`,
  };
  if (!hasReadings(point)) return [heading];
  return [
    heading,
    readingTable(context, [index, point]),
    { kind: "note", text: summary(context, point) },
  ];
}

function readingTable({ store, run, say, number }: Context, [index, point]: Numbered): Block {
  const hz = say("Hz", "Гц");
  const cellsOf = (label: string, valueHz: string): string[] => {
    const deviationHz = new Decimal(valueHz).minus(expectedHz(point));
    const mark = point.limit.hz !== null && deviationHz.abs().gt(point.limit.hz) ? "*" : "";
    const shown = number(shownDeviation(point, deviationHz.toFixed()));
    return [label, number(shownFrequency(point, valueHz)), shown + mark];
  };
  const entries: string[][] = [];
  if (point.n + point.invalidCount <= MAX_LISTED_READINGS) {
    for (const { number: i, hz: valueHz, text } of readingsOf(store, run.id, index)) {
      const invalid = [`${i}`, text.slice(0, MAX_INVALID_LENGTH), say("invalid", "недейств.")];
      entries.push(valueHz ? cellsOf(`${i}`, valueHz) : invalid);
    }
  } else if (point.minHz && point.maxHz) {
    entries.push(cellsOf(say("lowest", "наименьший"), point.minHz));
    entries.push(cellsOf(say("highest", "наибольший"), point.maxHz));
  }
  // Read downwards, in groups of columns that stand side by side.
  const rowCount = Math.ceil(entries.length / READINGS_A_ROW);
  const groups = Array.from({ length: Math.ceil(entries.length / rowCount) || 1 }, (_, at) => at);
  const rows = entries.slice(0, rowCount).map(
    (_, row): Row => ({
      cells: groups.flatMap((group) => entries[group * rowCount + row] ?? ["", "", ""]),
    }),
  );
  const heads = groups.flatMap(() => ["i", `f_иi, ${hz}`, `Δf_i, ${hz}`]);
  return { kind: "table", columns: heads.map((head) => ({ head, isNumeric: true })), rows };
}

function summary({ say, number }: Context, point: PointResult): string {
  const { n, invalidCount, meanHz, meanAbsDeviationHz, stdDevHz, driftHzPerReading } = point;
  const hz = say("Hz", "Гц");
  const drift = driftHzPerReading && new Decimal(driftHzPerReading).toSignificantDigits(2);
  const parts = [
    `n = ${n}`,
    invalidCount > 0 && `${say("invalid", "недействительных")}: ${invalidCount}`,
    meanHz && `f_и = ${number(shownFrequency(point, meanHz))} ${hz}`,
    meanAbsDeviationHz && `Δf_ср = ${number(shownDeviation(point, meanAbsDeviationHz))} ${hz}`,
    stdDevHz && `${say("standard deviation", "СКО")} ${number(roundError(stdDevHz))} ${hz}`,
    drift && say(`drift ${number(drift)} Hz a reading`, `дрейф ${number(drift)} Гц на отсчёт`),
  ];
  const listing = say(" The CSV export lists every reading.", " Все отсчёты — в выгрузке CSV.");
  return `${parts.filter(Boolean).join("; ")}.${n + invalidCount > MAX_LISTED_READINGS ? listing : ""}`;
}
