import { formatFrequency } from "../quantity/format.ts";
import type { PointResult } from "../result/result.ts";
import type { Block } from "./document.ts";
import { type Pair, plotBlock } from "./plot.ts";
import type { Context } from "./protocol.ts";
import { deviationPairs, envelope } from "./readings.ts";

const MAX_DETAILED_POINTS = 3;

/** Few points are all shown in detail. Of many, the one nearest to its limit or furthest beyond it. */
export function detailedPoints(points: readonly PointResult[]): [number, PointResult][] {
  const measured = [...points.entries()].filter(
    ([, { n, invalidCount, trace }]) => n + invalidCount > 0 || trace,
  );
  if (measured.length <= MAX_DETAILED_POINTS) return measured;
  const share = ({ maxAbsDeviationHz, limit }: PointResult): number =>
    Number(maxAbsDeviationHz) / Number(limit.hz ?? 1);
  return measured.sort(([, a], [, b]) => share(b) - share(a)).slice(0, 1);
}

export function pointPlots(
  { store, run, say, language }: Context,
  index: number,
  point: PointResult,
): Block[] {
  const { pairs, isTimed } = deviationPairs(store, run, index);
  const deviation = {
    title: say(
      "Deviation, Hz; the dashed lines are the limit",
      "Отклонение, Гц; штриховые линии — норма",
    ),
    xLabel: isTimed
      ? say("measuring time, s", "время измерения, с")
      : say("reading", "номер отсчёта"),
    series: [{ pairs }],
    limit: point.limit.hz === null ? undefined : Number(point.limit.hz),
  };
  const rows = point.stability.filter(({ oadev }) => oadev > 0);
  const stability = {
    title: say("Overlapping Allan deviation", "Девиация Аллана с перекрытием"),
    xLabel: rows[0]?.tauS
      ? say("τ, s", "τ, с")
      : say("readings averaged", "число усреднённых отсчётов"),
    series: [
      { pairs: rows.map(({ m, tauS = m, oadev }): Pair => [Math.log10(tauS), Math.log10(oadev)]) },
    ],
    isLogarithmic: true,
  };
  const [stored] = store.readTraces(run.id, index);
  const { frequenciesHz = [], levelsDbm = [] } = stored?.trace ?? {};
  const levels = levelsDbm.map(
    (dbm, bin): Pair => [((frequenciesHz[bin] ?? 0) - Number(point.frequencyHz)) / 1000, dbm],
  );
  const spectrum = {
    title: say("Spectrum, dBm", "Спектр, дБм"),
    xLabel: say("from the assigned frequency, kHz", "отстройка от присвоенной частоты, кГц"),
    series: [{ pairs: envelope(levels, levels.length) }],
  };
  return [deviation, stability, spectrum].flatMap((plot) => plotBlock(plot, language));
}

/** At each value of a condition, the worst mean deviation over the other conditions. */
export function conditionPlots({ run, say, language }: Context): Block[] {
  const axes = [
    ["temperature", say("temperature, °C", "температура, °C")],
    ["voltage", say("supply, V", "напряжение, В")],
  ] as const;
  const measured = run.points.filter(({ meanDeviationHz }) => meanDeviationHz !== null);
  const limits = measured.flatMap(({ limit }) => (limit.hz === null ? [] : [Number(limit.hz)]));
  return axes.flatMap(([name, xLabel]) => {
    const worst = new Map<string, Map<number, number>>();
    for (const { frequencyHz, conditions, meanDeviationHz } of measured) {
      const value = conditions.find((condition) => condition.name === name)?.value;
      if (value === undefined) continue;
      const line = worst.get(frequencyHz) ?? new Map<number, number>();
      const isWorse = Math.abs(Number(meanDeviationHz)) >= Math.abs(line.get(Number(value)) ?? 0);
      worst.set(frequencyHz, isWorse ? line.set(Number(value), Number(meanDeviationHz)) : line);
    }
    if (![...worst.values()].some((line) => line.size > 1)) return [];
    const series = [...worst].map(([hz, line]) => ({
      label: formatFrequency(hz, language),
      pairs: [...line].sort((a, b) => a[0] - b[0]),
    }));
    const title = say(
      "Worst mean deviation, Hz; the dashed lines are the tightest limit",
      "Наибольшее среднее отклонение, Гц; штриховые линии — наименьшая норма",
    );
    return plotBlock(
      { title, xLabel, series, limit: limits.length > 0 ? Math.min(...limits) : undefined },
      language,
    );
  });
}
