import { Decimal } from "../../quantity/decimal.ts";
import { formatFrequency, roundError } from "../../quantity/format.ts";
import { shownError } from "../../result/figures.ts";
import type { PointResult } from "../../result/result.ts";
import type { Context } from "../context.ts";
import type { Block, Row } from "../document.ts";

const FREQUENCIES_A_TABLE = 4;

type Budgeted = PointResult & { errorHz: string };

/** The error budget at each frequency, of the point where the error is largest. */
export function budgetBlocks(context: Context): Block[] {
  const { run, say } = context;
  const largest = new Map<string, Budgeted>();
  for (const { errorHz, ...point } of run.points) {
    const isLargest =
      errorHz && new Decimal(errorHz).gt(largest.get(point.frequencyHz)?.errorHz ?? -1);
    if (isLargest) largest.set(point.frequencyHz, { ...point, errorHz });
  }
  if (largest.size === 0) {
    const text = say("The measurement error is not known.", "Погрешность измерения неизвестна.");
    return [{ kind: "paragraph", text }];
  }
  const points = [...largest.values()];
  const blocks: Block[] = [];
  for (let start = 0; start < points.length; start += FREQUENCIES_A_TABLE) {
    blocks.push(budgetTable(context, points.slice(start, start + FREQUENCIES_A_TABLE)));
  }
  const text = say(
    "The terms are bounds, rounded up and added in full. Where a frequency has several points, the largest error is shown.",
    "Составляющие даны как границы, округлены вверх и сложены арифметически. Если на частоте несколько точек, показана наибольшая погрешность.",
  );
  return [...blocks, { kind: "note", text }];
}

function budgetTable({ say, number, language, clause }: Context, points: Budgeted[]): Block {
  const terms = new Map(points.flatMap(({ errorTerms }) => errorTerms.map((t) => [t.name, t])));
  const termRows = [...terms.values()].map(({ name, nameRu, unconfirmed }): Row => {
    const label =
      say(name, nameRu) + (unconfirmed ? say(" (unconfirmed)", " (не подтверждена)") : "");
    const values = points.map(({ errorTerms }) => {
      const parts = errorTerms.filter((term) => term.name === name).map(({ hz }) => hz);
      return number(parts.length > 0 ? roundError(Decimal.sum(...parts), 3) : null);
    });
    return { cells: [label, ...values] };
  });
  const row = (label: string, cellOf: (point: Budgeted) => string): Row => ({
    cells: [label, ...points.map(cellOf)],
  });
  const isWithin = ({ errorHz, limit }: Budgeted): string => {
    if (limit.allowedErrorHz === null) return "–";
    return new Decimal(errorHz).lte(limit.allowedErrorHz) ? say("yes", "да") : say("NO", "НЕТ");
  };
  const [share] = points.flatMap(({ limit: { hz, allowedErrorHz } }) =>
    hz && allowedErrorHz ? [Decimal.div(allowedErrorHz, hz).toSignificantDigits(6)] : [],
  );
  const cap = `${number(share)}·L`;
  const capRows = [
    row(say(`allowed: ${cap}`, `допустимо: ${cap}`) + clause("1.6"), ({ limit }) =>
      number(limit.allowedErrorHz),
    ),
    row(`Δ ≤ ${cap}`, isWithin),
  ];
  const total = row(say("Δ, the bench's error", "Δ, погрешность стенда"), (point) =>
    number(shownError(point, point.errorHz)),
  );
  return {
    kind: "table",
    columns: [
      { head: say("Error budget, Hz", "Бюджет погрешности, Гц") },
      ...points.map((p) => ({ head: formatFrequency(p.frequencyHz, language), isNumeric: true })),
    ],
    rows: [...termRows, { ...total, isBold: true }, ...(share ? capRows : [])],
  };
}
