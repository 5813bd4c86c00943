import type { PointResult } from "../result/result.ts";
import type { Context } from "./context.ts";
import type { Block } from "./document.ts";
import { type Pair, type Plot, plotBlocks } from "./plot.ts";
import { deviationPairs, envelope } from "./readings.ts";

/** Readings that fill less of the plot than this get a second one, magnified. */
const VISIBLE_SHARE_OF_LIMIT = 0.25;

export function pointPlots(context: Context, index: number, point: PointResult): Block[] {
  const plots = [
    ...deviationPlots(context, index, point),
    stabilityPlot(context, point),
    spectrumPlot(context, index, point),
  ];
  return plotBlocks(plots, context.language);
}

function deviationPlots({ store, run, say }: Context, index: number, point: PointResult): Plot[] {
  const { pairs, axis } = deviationPairs(store, run, index);
  const xLabel = {
    time: say("time, s", "время, с"),
    gates: say("counting time, s", "время счёта, с"),
    number: say("reading", "номер отсчёта"),
  }[axis];
  const plain = { title: say("Deviation, Hz", "Отклонение, Гц"), xLabel, series: [{ pairs }] };
  if (point.limit.hz === null) return [plain];
  const limit = Number(point.limit.hz);
  const title = say("Deviation and the limit, Hz", "Отклонение и норма, Гц");
  const spreadHz = Number(point.maxHz) - Number(point.minHz);
  const isFlat = spreadHz > 0 && spreadHz < VISIBLE_SHARE_OF_LIMIT * limit;
  const magnified = {
    ...plain,
    title: say("Deviation, magnified, Hz", "Отклонение крупно, Гц"),
    limit,
    isMagnified: true,
  };
  return [{ ...plain, title, limit }, ...(isFlat ? [magnified] : [])];
}

function stabilityPlot({ say }: Context, { stability }: PointResult): Plot {
  const rows = stability.filter(({ oadev }) => oadev > 0);
  return {
    title: say("Overlapping Allan deviation", "Девиация Аллана (OADEV)"),
    xLabel: rows[0]?.tauS
      ? say("τ, s", "τ, с")
      : say("readings averaged", "число усреднённых отсчётов"),
    series: [{ pairs: rows.map(({ m, tauS = m, oadev }): Pair => [tauS, oadev]) }],
    isLogarithmic: true,
  };
}

function spectrumPlot({ store, run, say }: Context, index: number, point: PointResult): Plot {
  const [stored] = store.readTraces(run.id, index);
  const { frequenciesHz = [], levelsDbm = [] } = stored?.trace ?? {};
  const levels = levelsDbm.map(
    (dbm, bin): Pair => [((frequenciesHz[bin] ?? 0) - Number(point.frequencyHz)) / 1000, dbm],
  );
  return {
    title: say("Spectrum, dBm", "Спектр, дБм"),
    xLabel: say("from the assigned frequency, kHz", "отстройка от присвоенной частоты, кГц"),
    series: [{ pairs: envelope(levels, levels.length) }],
  };
}
