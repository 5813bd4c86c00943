import { expect, it } from "vitest";
import { bandDoubt } from "../../src/spectrum/band-doubt.ts";
import { summariseTrace } from "../../src/spectrum/summary.ts";
import { flatTop, lines, together, traceOf } from "./traces.ts";

const FM = { 3000: -40, 4000: -25, 5000: -20, 6000: -25, 7000: -40 };
const comb = (fromHz, toHz) =>
  lines(
    Object.fromEntries(
      Array.from({ length: (toHz - fromHz) / 1000 + 1 }, (_, n) => [fromHz + 1000 * n, -20]),
    ),
  );

it.each([
  ["a flat band", flatTop(3000, 6000), undefined],
  [
    "a band with a pilot near one edge",
    together(flatTop(3000, 6000), lines({ 3200: -5 })),
    undefined,
  ],
  ["FM", lines(FM), undefined],
  ["two tones far apart", lines({ 2000: -20, 8000: -21 }), undefined],
  [
    "a band with a spur under its threshold",
    together(flatTop(3000, 6000), lines({ 9000: -55 })),
    undefined,
  ],
  ["a band with a spur", together(flatTop(3000, 6000), lines({ 9000: -40 })), "suspect-readings"],
  ["a carrier with a spur", lines({ 4000: -20, 6000: -35 }), "suspect-readings"],
  ["FM with a spur", lines({ ...FM, 8700: -40 }), "suspect-readings"],
  ["lines that run to the end of the span", comb(3500, 9500), "no-signal"],
  ["lines that stop short of it", comb(2500, 8500), undefined],
])("%s", (_, shape, code) => {
  const trace = traceOf(shape);
  const summary = summariseTrace(trace);
  expect(summary.centreHz).toBeDefined();
  expect(bandDoubt(trace, summary)?.code).toBe(code);
});
