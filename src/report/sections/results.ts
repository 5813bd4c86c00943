import { remarkText } from "../../common/language.ts";
import { Decimal } from "../../quantity/decimal.ts";
import { formatFrequency } from "../../quantity/format.ts";
import { shownDeviation, shownFrequency, shownUncertainty } from "../../result/figures.ts";
import type { PointResult } from "../../result/result.ts";
import { conditionName, unitName, VERDICT_NAMES } from "../../result/wording.ts";
import { conditionPlots } from "../condition-plots.ts";
import { type Context, pointRanges, pointsByText, VERDICT_TONES } from "../context.ts";
import type { Block, Column } from "../document.ts";

interface ResultColumn extends Column {
  cell(point: PointResult, index: number): string;
}

export function resultBlocks(context: Context): Block[] {
  const columns = resultColumns(context);
  const rows = context.run.points.map((point, index) => ({
    cells: columns.map(({ cell }) => cell(point, index)),
    tone: point.verdict === "pass" ? undefined : VERDICT_TONES[point.verdict],
  }));
  return [
    { kind: "table", columns, rows },
    { kind: "note", text: legend(context) },
    ...remarkTable(context),
    ...conditionPlots(context),
  ];
}

function resultColumns(context: Context): ResultColumn[] {
  const { say, number, language } = context;
  const hz = say("Hz", "Гц");
  const numeric = (head: string, cell: ResultColumn["cell"]): ResultColumn => ({
    head,
    cell,
    isNumeric: true,
  });
  const deviation = (point: PointResult, valueHz: string | null): string =>
    number(valueHz && shownDeviation(point, valueHz));
  const conditions = conditionColumns(context);
  const mean = numeric(`f_и,\n${hz}`, (p) => number(p.meanHz && shownFrequency(p, p.meanHz)));
  return [
    numeric(say("No.", "№"), (_, index) => `${index + 1}`),
    numeric("f_п", (p) => formatFrequency(p.frequencyHz, language).replace(" ", "\u00a0")),
    // With conditions there is no room for f_и, which the annex has too.
    ...(conditions.length > 0 ? conditions : [mean]),
    numeric("N,\n10⁻⁶", ({ limit }) => number(limit.basis === "ppm" ? limit.ppm : null)),
    numeric(`N_абс,\n${hz}`, ({ limit }) => number(limit.hz)),
    numeric("n", ({ n }) => `${n}`),
    numeric(say("beyond\nL", "вне\nнормы"), (p) =>
      p.n > 0 && p.limit.hz ? `${p.beyondLimitCount}` : "–",
    ),
    numeric(`Δf_ср,\n${hz}`, (p) => deviation(p, p.meanAbsDeviationHz)),
    numeric(`max\u00a0|Δf_i|,\n${hz}`, (p) => deviation(p, p.maxAbsDeviationHz)),
    numeric(`U,\n${hz}`, (p) => number(p.n > 0 ? shownUncertainty(p) : null)),
    { head: say("Result", "Вывод"), cell: (p) => VERDICT_NAMES[p.verdict][language].toLowerCase() },
  ];
}

function conditionColumns({ run, number, language }: Context): ResultColumn[] {
  const units = new Map(run.points.flatMap((p) => p.conditions.map((c) => [c.name, c.unit])));
  return [...units].map(([name, unit]) => ({
    head: conditionName(name, language) + (unit ? `,\n${unitName(unit, language)}` : ""),
    isNumeric: unit !== undefined,
    cell({ conditions }) {
      const { value, readBack } = conditions.find((held) => held.name === name) ?? {};
      const shown = (text?: string): string => (unit ? number(text) : (text ?? "–"));
      return readBack ? `${shown(value)} (${shown(readBack)})` : shown(value);
    },
  }));
}

function legend({ run, say }: Context): string {
  const hasReadBack = run.points.some((p) => p.conditions.some(({ readBack }) => readBack));
  const hasDoubtful = run.points.some(({ verdict, n }) => verdict === "inconclusive" && n > 0);
  const sentences = [
    say(
      "f_п: assigned frequency. f_и: mean of the readings f_иi. Δf_i: a reading's deviation. Δf_ср: mean of |Δf_i|. N, N_абс: the tolerance; L is N_абс, or N·10⁻⁶·f_п. n: valid readings. U: Δ plus the scatter of the mean at P\u00a0=\u00a00.95.",
      "f_п — присвоенная частота; f_и — среднее отсчётов f_иi; Δf_i — отклонение отсчёта; Δf_ср — среднее |Δf_i|; N, N_абс — норма; L — это N_абс или N·10⁻⁶·f_п; n — число действительных отсчётов; U — сумма Δ и разброса среднего при P\u00a0=\u00a00,95.",
    ),
    hasReadBack &&
      say("Values read back are in brackets.", "В скобках — фактические значения условий."),
    hasDoubtful &&
      say(
        "The figures of a point with no decision are for information only.",
        "Значения в точках, где решение не принято, приведены только для сведения.",
      ),
  ];
  return sentences.filter(Boolean).join(" ");
}

/** Each reason, finding or warning once, with the points that it concerns. */
function remarkTable(context: Context): Block[] {
  const { run, say, language } = context;
  const groups = [
    pointsByText(run, ({ reasons }) => reasons.map((item) => remarkText(item, language))),
    pointsByText(run, (point) => findings(context, point)),
    pointsByText(run, ({ warnings }) => warnings.map((item) => remarkText(item, language))),
  ];
  const rows = groups
    .flatMap((group) => [...group])
    .map(([text, indexes]) => ({ cells: [pointRanges(indexes), text] }));
  const columns = [{ head: say("Points", "Точки") }, { head: say("Remarks", "Замечания") }];
  return rows.length > 0 ? [{ kind: "table", columns, rows }] : [];
}

function findings({ say, number }: Context, { watch, emission, limit }: PointResult): string[] {
  const texts = [];
  if (watch?.settledAfterS) {
    const settledS = number(new Decimal(watch.settledAfterS));
    texts.push(
      say(
        `In tolerance from ${settledS} s after keying to the end of the watch.`,
        `В пределах нормы с ${settledS} с после включения и до конца наблюдения.`,
      ),
    );
  }
  if (emission && limit.allocation) {
    const edges = `${number(emission.lowHz)} – ${number(emission.highHz)}`;
    texts.push(say(`The emission spans ${edges} Hz.`, `Излучение занимает ${edges} Гц.`));
  }
  return texts;
}
