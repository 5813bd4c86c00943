import { extent, range, ticks } from "d3-array";
import { Decimal } from "../quantity/decimal.ts";

export interface Axis {
  /** The place of a value on the page. */
  at(value: number): number;
  marks: { value: number; label: string }[];
}

type Span = readonly [from: number, to: number];

const POINTS_A_MARK = 28;
const MARGIN_SHARE = 0.06;
const SUPERSCRIPT_DIGITS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

export function linearAxis(values: number[], span: Span): Axis {
  const [least = 0, most = 0] = extent(values);
  const margin = (most - least || Math.abs(most) || 1) * MARGIN_SHARE;
  const [low, high] = [least - margin, most + margin];
  const markCount = Math.min(5, Math.ceil(Math.abs(span[1] - span[0]) / POINTS_A_MARK));
  const marks = ticks(low, high, markCount).map((value) => ({
    value,
    label: new Decimal(value).toFixed(),
  }));
  return { at: mapping([low, high], span), marks };
}

/** Over whole decades. */
export function logarithmicAxis(values: number[], span: Span): Axis {
  const [least = 0, most = 0] = extent(values, Math.log10);
  const low = Math.floor(least);
  const high = Math.max(Math.ceil(most), low + 1);
  const place = mapping([low, high], span);
  const steps = high - low > 1 ? [1] : [1, 2, 5];
  const marks = range(low, high + 1, Math.ceil((high - low) / 5)).flatMap((power) =>
    (power < high ? steps : [1]).map((step) => ({
      value: step * 10 ** power,
      label: powerLabel(step, power),
    })),
  );
  return { at: (value) => place(Math.log10(value)), marks };
}

function mapping([low, high]: Span, [from, to]: Span): (value: number) => number {
  return (value) => Math.round(10 * (from + ((value - low) / (high - low)) * (to - from))) / 10;
}

function powerLabel(step: number, power: number): string {
  if (Math.abs(power) <= 2) return new Decimal(10).pow(power).times(step).toFixed();
  const digits = [...String(Math.abs(power))].map((digit) => SUPERSCRIPT_DIGITS[Number(digit)]);
  return `${step === 1 ? "" : `${step}·`}10${power < 0 ? "⁻" : ""}${digits.join("")}`;
}
