import { group } from "d3-array";
import { formatFrequency } from "../quantity/format.ts";
import type { PointResult } from "../result/result.ts";
import { conditionValue } from "../result/wording.ts";
import type { Context } from "./context.ts";
import type { Block } from "./document.ts";
import { MAX_SERIES, type Pair, type Plot, plotBlocks, type Series } from "./plot.ts";

const MAX_FREQUENCIES = 6;

/** For each frequency, the figure that was judged against temperature and against voltage. */
export function conditionPlots(context: Context): Block[] {
  const { run, say, language } = context;
  const axes = [
    ["temperature", say("temperature, °C", "температура, °C")],
    ["voltage", say("supply voltage, V", "напряжение питания, В")],
  ] as const;
  const judged = run.points.filter(({ verdict, reasons }) => {
    return verdict !== "inconclusive" || reasons.some(({ code }) => code === "guard-band");
  });
  const hasFail = (points: PointResult[]): number =>
    Number(points.some((p) => p.verdict === "fail"));
  const frequencies = [...group(judged, ({ frequencyHz }) => frequencyHz).values()]
    .sort((a, b) => hasFail(b) - hasFail(a))
    .slice(0, MAX_FREQUENCIES);
  const plots = frequencies.flatMap((points) =>
    axes.flatMap(([name, xLabel]): Plot[] => {
      const series = seriesAgainst(context, name, points);
      const [first] = points;
      if (!first || series.every(({ pairs }) => pairs.length < 2)) return [];
      const { frequencyHz, limit } = first;
      const title = `${formatFrequency(frequencyHz, language)}: ${say("deviation, Hz", "отклонение, Гц")}`;
      return [{ title, xLabel, series, limit: limit.hz === null ? undefined : Number(limit.hz) }];
    }),
  );
  if (plots.length === 0) return [];
  const text = say(
    "The plots show the figure that was judged, with the sign of the mean deviation. The dashed lines are ±L.",
    "На графиках — величина, по которой принято решение, со знаком среднего отклонения. Штриховые линии — ±L.",
  );
  return [...plotBlocks(plots, language), { kind: "note", text }];
}

/** Not the signed mean, which could lie inside the limit at a point that fails. */
function judgedHz(point: PointResult): number {
  const size = point.criterion === "mean" ? point.meanAbsDeviationHz : point.maxAbsDeviationHz;
  return Number(size) * (Number(point.meanDeviationHz) < 0 ? -1 : 1);
}

/** A line for each setting of the other conditions or, if they are too many, the two extremes. */
function seriesAgainst({ say, language }: Context, name: string, points: PointResult[]): Series[] {
  const marks = points.flatMap((point) => {
    const held = point.conditions.find((condition) => condition.name === name);
    if (!held) return [];
    const others = point.conditions.filter((condition) => condition !== held);
    const label = others.map((other) => conditionValue(other, language)).join(", ");
    return [{ label, pair: [Number(held.value), judgedHz(point)] satisfies Pair }];
  });
  marks.sort((a, b) => a.pair[0] - b.pair[0]);
  const lines = group(marks, ({ label }) => label);
  if (lines.size <= MAX_SERIES) {
    return [...lines].map(([label, line]) => ({ label, pairs: line.map(({ pair }) => pair) }));
  }
  const columns = [...group(marks, ({ pair }) => pair[0])];
  const extreme = (pick: (...values: number[]) => number): Pair[] =>
    columns.map(([x, column]) => [x, pick(...column.map(({ pair }) => pair[1]))]);
  return [
    { label: say("highest", "наибольшее"), pairs: extreme(Math.max) },
    { label: say("lowest", "наименьшее"), pairs: extreme(Math.min) },
  ];
}
