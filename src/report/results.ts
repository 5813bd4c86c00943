import { remarkText } from "../common/language.ts";
import { expectedHz } from "../judge/assessment.ts";
import { Decimal } from "../quantity/decimal.ts";
import { formatFrequency, formatNumber, roundError } from "../quantity/format.ts";
import { shownDeviation, shownError, shownFrequency } from "../result/figures.ts";
import type { PointResult } from "../result/result.ts";
import { conditionText, VERDICT_NAMES } from "../result/wording.ts";
import type { Block } from "./document.ts";
import { conditionPlots, detailedPoints, pointPlots } from "./plots.ts";
import type { Context } from "./protocol.ts";
import { readingsOf } from "./readings.ts";

const MAX_LISTED_READINGS = 30;

export function resultBlocks(context: Context): Block[] {
  const { run, say, language } = context;
  const number = (text: string | null): string =>
    text === null ? "–" : formatNumber(text, language);
  const hz = say("Hz", "Гц");
  const rows = run.points.map((point, index) => {
    const {
      limit,
      conditions,
      meanAbsDeviationHz: meanHz,
      maxAbsDeviationHz: worstHz,
      errorHz,
    } = point;
    const held = conditions.map(
      ({ readBack, ...set }) =>
        conditionText(set, language) + (readBack ? ` (${number(readBack)})` : ""),
    );
    return [
      `${index + 1}`,
      [formatFrequency(point.frequencyHz, language), ...held].join("\n"),
      limit.basis === "ppm" ? number(limit.ppm) : "–",
      number(limit.hz),
      `${point.n}`,
      number(meanHz && shownDeviation(point, meanHz)),
      number(worstHz && shownDeviation(point, worstHz)),
      `${number(errorHz && shownError(point, errorHz))} / ${number(limit.allowedErrorHz)}`,
      VERDICT_NAMES[point.verdict][language].toLowerCase(),
    ];
  });
  const head = [
    say("No.", "№"),
    `f_п\n${say("conditions (read back)", "условия (фактически)")}`,
    "N\n×10⁻⁶",
    `N_абс\n${hz}`,
    "n",
    `Δf_ср\n${hz}`,
    `max|Δf_i|\n${hz}`,
    `Δ / 0${say(".", ",")}1·L\n${hz}`,
    say("Result", "Вывод"),
  ];
  return [
    { kind: "heading", text: say("Results", "Результаты") },
    { kind: "table", head, widths: [4, 25, 7, 9, 8, 10, 10, 14, 16], rows },
    ...remarkBlocks(context),
    ...conditionPlots(context),
    ...detailedPoints(run.points).flatMap(([index, point]) => detailBlocks(context, index, point)),
  ];
}

/** Each reason or warning once, with the points that it concerns. */
function remarkBlocks({ run, say, language }: Context): Block[] {
  const concerned = new Map<string, number[]>();
  for (const [index, { reasons, warnings, watch }] of run.points.entries()) {
    const texts = [...reasons, ...warnings].map((item) => remarkText(item, language));
    const settledS = watch?.settledAfterS && formatNumber(watch.settledAfterS, language);
    if (settledS)
      texts.push(
        say(
          `In tolerance from ${settledS} s after keying.`,
          `В пределах нормы с ${settledS} с после включения.`,
        ),
      );
    for (const text of texts) concerned.set(text, [...(concerned.get(text) ?? []), index + 1]);
  }
  return [...concerned].map(([text, numbers]) => {
    const which =
      numbers.length === run.points.length
        ? ""
        : `${say("Point", "Точка")} ${numbers.join(", ")}: `;
    return { kind: "paragraph", text: which + text };
  });
}

function detailBlocks(context: Context, index: number, point: PointResult): Block[] {
  const { store, run, say, language } = context;
  const number = (text: string | Decimal | null): string =>
    text === null ? "–" : formatNumber(text, language);
  const hz = say("Hz", "Гц");
  const measured = (label: string, valueHz: string): string[] => {
    const deviationHz = new Decimal(valueHz).minus(expectedHz(point)).toFixed();
    return [
      label,
      number(shownFrequency(point, valueHz)),
      number(shownDeviation(point, deviationHz)),
    ];
  };
  const isFew = point.n + point.invalidCount <= MAX_LISTED_READINGS;
  const listed = (isFew ? [...readingsOf(store, run.id, index)] : []).map((reading) =>
    reading.hz
      ? measured(`${reading.number}`, reading.hz)
      : [`${reading.number}`, reading.text, say("invalid", "недействителен")],
  );
  const summary = [
    [say("lowest", "наименьший"), point.minHz],
    [say("highest", "наибольший"), point.maxHz],
    [say("mean", "среднее"), point.meanHz],
  ].flatMap(([label, valueHz]) => (label && valueHz ? [measured(label, valueHz)] : []));
  const budget = [
    ...point.errorTerms.map((term) => [
      say(term.name, term.nameRu) +
        (term.unconfirmed ? say(" (unconfirmed)", " (не подтверждена)") : ""),
      number(roundError(term.hz, 3)),
    ]),
    [
      say("Δ: the sum of the terms", "Δ: сумма составляющих"),
      number(point.errorHz && shownError(point, point.errorHz)),
    ],
    [say("allowed: 0.1·L", "допустимо: 0,1·L"), number(point.limit.allowedErrorHz)],
    [
      say("U: Δ with the scatter of the mean, P = 0.95", "U: Δ с разбросом среднего, P = 0,95"),
      number(point.uncertaintyHz && roundError(point.uncertaintyHz)),
    ],
  ];
  const beyond = say(
    `Readings beyond the limit: ${point.beyondLimitCount} of ${point.n}.`,
    `Отсчётов вне нормы: ${point.beyondLimitCount} из ${point.n}.`,
  );
  const offset = number(point.characteristicOffsetHz);
  const from =
    offset === "0"
      ? ""
      : say(
          ` Deviations are from the assigned frequency plus ${offset} Hz.`,
          ` Отклонения отсчитаны от присвоенной частоты плюс ${offset} Гц.`,
        );
  return [
    {
      kind: "heading",
      text: `${say("Point", "Точка")} ${index + 1}: ${formatFrequency(point.frequencyHz, language)}`,
    },
    {
      kind: "table",
      head: ["i", `f_иi, ${hz}`, `Δf_i, ${hz}`],
      widths: [1, 2, 2],
      rows: [...listed, ...summary],
    },
    { kind: "paragraph", text: beyond + from },
    {
      kind: "table",
      head: [say("Error budget", "Бюджет погрешности"), hz],
      widths: [3, 2],
      rows: budget,
    },
    ...pointPlots(context, index, point),
  ];
}
