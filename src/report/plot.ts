import { ticks } from "d3-array";
import type { Language } from "../common/language.ts";
import { formatNumber } from "../quantity/format.ts";
import { type Block, escapeMarkup } from "./document.ts";

export type Pair = readonly [x: number, y: number];

export interface Plot {
  title: string;
  xLabel: string;
  series: { label?: string; pairs: readonly Pair[] }[];
  /** Drawn as dashed lines at ± this. */
  limit?: number;
  /** The pairs are already logarithms to base ten. */
  isLogarithmic?: boolean;
}

export const PLOT_SIZE = { width: 500, height: 190 };

const FRAME = { left: 58, right: 490, top: 24, bottom: 156 };
const COLOURS = ["#1f4e79", "#b45f06", "#38761d", "#674ea7", "#0b7f8a", "#666666"];
const MAX_MARKED_PAIRS = 40;

function scale(
  values: number[],
  from: number,
  to: number,
): { at(value: number): string; marks: number[] } {
  const [least, most] = [
    values.reduce((a, b) => Math.min(a, b)),
    values.reduce((a, b) => Math.max(a, b)),
  ];
  const margin = (most - least || 1) * 0.06;
  const [low, high] = [least - margin, most + margin];
  return {
    at: (value) => (from + ((value - low) / (high - low)) * (to - from)).toFixed(1),
    marks: ticks(low, high, 5),
  };
}

export function plotBlock(plot: Plot, language: Language): Block[] {
  const { series, limit, isLogarithmic } = plot;
  const pairs = series.flatMap((each) => each.pairs);
  if (pairs.length < 2) return [];
  const bounds = limit === undefined ? [] : [-limit, limit];
  const { left, right, top, bottom } = FRAME;
  const x = scale(
    pairs.map(([value]) => value),
    left,
    right,
  );
  const y = scale([...pairs.map(([, value]) => value), ...bounds], bottom, top);
  const text = (
    atX: unknown,
    atY: unknown,
    anchor: string,
    words: string,
    colour = "#222",
  ): string =>
    `<text x="${atX}" y="${atY}" text-anchor="${anchor}" fill="${colour}">${escapeMarkup(words)}</text>`;
  const mark = (value: number): string =>
    formatNumber(isLogarithmic ? (10 ** value).toExponential(1) : String(value), language);
  const labelled = series.filter(({ label }) => label).slice(0, COLOURS.length);
  const parts = [
    ...x.marks.map(
      (value) =>
        `<path d="M${x.at(value)} ${top}V${bottom}" stroke="#ddd"/>${text(x.at(value), bottom + 11, "middle", mark(value))}`,
    ),
    ...y.marks.map(
      (value) =>
        `<path d="M${left} ${y.at(value)}H${right}" stroke="#ddd"/>${text(left - 4, Number(y.at(value)) + 3, "end", mark(value))}`,
    ),
    ...bounds.map(
      (value) =>
        `<path d="M${left} ${y.at(value)}H${right}" stroke="#b00020" stroke-dasharray="5 3"/>`,
    ),
    ...series.map(({ pairs: line }, index) => {
      const colour = COLOURS[index % COLOURS.length];
      const dots =
        line.length > MAX_MARKED_PAIRS
          ? []
          : line.map(
              ([a, b]) => `<circle cx="${x.at(a)}" cy="${y.at(b)}" r="1.8" fill="${colour}"/>`,
            );
      return `<polyline points="${line.map(([a, b]) => `${x.at(a)},${y.at(b)}`).join(" ")}" fill="none" stroke="${colour}"/>${dots.join("")}`;
    }),
    `<rect x="${left}" y="${top}" width="${right - left}" height="${bottom - top}" fill="none" stroke="#555"/>`,
    text(left, top - 7, "start", plot.title),
    text(right, bottom + 24, "end", plot.xLabel),
    ...labelled.map(({ label = "" }, index) =>
      text(left + 60 * index, bottom + 24, "start", `● ${label}`, COLOURS[index]),
    ),
  ];
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${PLOT_SIZE.width} ${PLOT_SIZE.height}" font-size="8" stroke-width="0.8">${parts.join("")}</svg>`;
  return [{ kind: "plot", svg }];
}
