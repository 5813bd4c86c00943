import { range } from "d3-array";
import type { Language } from "../common/language.ts";
import { formatNumber } from "../quantity/format.ts";
import { type Axis, linearAxis, logarithmicAxis } from "./axis.ts";
import { type Block, COLOURS, escapeMarkup } from "./document.ts";

export type Pair = readonly [x: number, y: number];

export interface Series {
  label?: string;
  pairs: readonly Pair[];
}

export interface Plot {
  title: string;
  xLabel: string;
  series: Series[];
  /** Drawn as dashed lines at ± this. */
  limit?: number;
  /** The scale follows the data alone, and shows a limit only if it lies among them. */
  isMagnified?: boolean;
  isLogarithmic?: boolean;
}

/** A row of plots, in points. */
export const PLOT_ROW = { width: 500, height: 160 };

const FRAME = { left: 40, rightMargin: 14, top: 18, bottom: 120 };
const MAX_MARKED_PAIRS = 40;
const MAX_LABEL_LENGTH = 40;

/** Each line has its own mark too, for printing in black. */
const STYLES = [
  { colour: "#1f4e79", mark: "m-2 0a2 2 0 1 0 4 0a2 2 0 1 0 -4 0" },
  { colour: "#b45f06", mark: "m-1.8 -1.8h3.6v3.6h-3.6z" },
  { colour: "#38761d", mark: "m0 -2.5l2.4 4.3h-4.8z" },
  { colour: "#674ea7", mark: "m0 -2.6l2.6 2.6l-2.6 2.6l-2.6 -2.6z" },
] as const;

export const MAX_SERIES: number = STYLES.length;

/** Two or three to a row. A plot with no line to draw is left out. */
export function plotBlocks(plots: Plot[], language: Language): Block[] {
  const drawable = plots.filter(({ series }) => series.some(({ pairs }) => pairs.length > 1));
  const perRow = drawable.length === 3 ? 3 : 2;
  const svgs = drawable.map((plot) => plotSvg(plot, Math.floor(PLOT_ROW.width / perRow), language));
  return range(0, svgs.length, perRow).map((start) => ({
    kind: "plots",
    svgs: svgs.slice(start, start + perRow),
    perRow,
  }));
}

function plotSvg(plot: Plot, width: number, language: Language): string {
  const { title, xLabel, series, limit, isMagnified, isLogarithmic } = plot;
  const { left, top, bottom } = FRAME;
  const right = width - FRAME.rightMargin;
  const pairs = series.flatMap((line) => line.pairs);
  const isCrossed = (level: number): boolean =>
    pairs.some(([, value]) => value >= level) && pairs.some(([, value]) => value <= level);
  const limits = limit === undefined ? [] : [-limit, limit];
  const bounds = isMagnified ? limits.filter(isCrossed) : limits;
  const axis = isLogarithmic ? logarithmicAxis : linearAxis;
  const x = axis(
    pairs.map(([value]) => value),
    [left, right],
  );
  const y = axis([...pairs.map(([, value]) => value), ...bounds], [bottom, top]);
  const parts = [
    ...x.marks.flatMap(({ value, label }) => [
      `<path d="M${x.at(value)} ${top}V${bottom}" stroke="#e0e0e0"/>`,
      text(x.at(value), bottom + 9, "middle", formatNumber(label, language)),
    ]),
    ...y.marks.flatMap(({ value, label }) => [
      `<path d="M${left} ${y.at(value)}H${right}" stroke="#e0e0e0"/>`,
      text(left - 3, y.at(value) + 2.5, "end", formatNumber(label, language)),
    ]),
    ...bounds.flatMap((value) => [
      `<path d="M${left} ${y.at(value)}H${right}" stroke="${COLOURS.bad}" stroke-dasharray="4 2"/>`,
      text(right + 2, y.at(value) + 2.5, "start", value < 0 ? "−L" : "+L", COLOURS.bad),
    ]),
    `<path d="M${left} ${top}H${right}V${bottom}H${left}z" fill="none" stroke="${COLOURS.grey}"/>`,
    ...series.map((line, index) => drawLine(line, index, x, y)),
    `<g font-size="8">${text(left, top - 6, "start", title)}</g>`,
    text((left + right) / 2, bottom + 19, "middle", xLabel),
    ...legend(series, right - left),
  ];
  const box = `0 0 ${width} ${PLOT_ROW.height}`;
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="${box}" role="img" aria-label="${escapeMarkup(title)}" font-size="7" stroke-width="0.7">${parts.join("")}</svg>`;
}

function text(x: number, y: number, anchor: string, words: string, colour = "#222222"): string {
  return `<text x="${x}" y="${y}" text-anchor="${anchor}" fill="${colour}">${escapeMarkup(words)}</text>`;
}

function drawLine({ pairs }: Series, index: number, x: Axis, y: Axis): string {
  const { colour, mark } = STYLES[index] ?? STYLES[0];
  const places = pairs.map(([a, b]) => `${x.at(a)},${y.at(b)}`);
  const line = `<polyline points="${places.join(" ")}" fill="none" stroke="${colour}" stroke-linejoin="round"/>`;
  if (pairs.length > MAX_MARKED_PAIRS) return line;
  return `${line}<path d="${places.map((place) => `M${place}${mark}`).join("")}" fill="${colour}"/>`;
}

function legend(series: Series[], width: number): string[] {
  const step = width / series.length;
  const y = FRAME.bottom + 31;
  return series.flatMap(({ label }, index) => {
    if (!label) return [];
    const { colour, mark } = STYLES[index] ?? STYLES[0];
    const x = Math.round(FRAME.left + 3 + index * step);
    const shown = label.slice(0, MAX_LABEL_LENGTH / series.length);
    return [`<path d="M${x},${y - 2.5}${mark}" fill="${colour}"/>`, text(x + 5, y, "start", shown)];
  });
}
