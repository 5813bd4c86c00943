import { expect, test } from "vitest";
import { Transmitter } from "../../simulators/transmitter.ts";

function emit(options, count, gateS = 1) {
  const transmitter = new Transmitter({ frequencyHz: 1e6, ...options });
  return Array.from({ length: count }, () => transmitter.emit(gateS) / 1e6 - 1);
}

function allanDeviation(values, m) {
  const means = Array.from(
    { length: values.length / m },
    (_, index) => values.slice(index * m, (index + 1) * m).reduce((a, b) => a + b) / m,
  );
  const squares = means.slice(1).map((mean, index) => (mean - means[index]) ** 2);
  return Math.sqrt(squares.reduce((a, b) => a + b) / squares.length / 2);
}

test("offset, warm-up and drift add up, and start afresh at key-down", () => {
  const options = { frequencyHz: 1000, offsetHz: 5, warmUpHz: 100, warmUpS: 10, driftHzPerS: 2 };
  const transmitter = new Transmitter(options);
  const first = 1005 + 100 * Math.exp(-0.1) + 2;
  expect(transmitter.emit(2)).toBeCloseTo(first, 9);
  expect(transmitter.emit(2)).toBeCloseTo(1005 + 100 * Math.exp(-0.3) + 6, 9);
  transmitter.keyed = false;
  transmitter.keyed = true;
  expect(transmitter.emit(2)).toBeCloseTo(first, 9);
});

test("the seed decides the noise", () => {
  const noise = (seed) => emit({ whiteNoise: 1e-9, seed }, 5);
  expect(noise(7)).toEqual(noise(7));
  expect(noise(7)).not.toEqual(noise(8));
});

test("white noise averages down as the square root of time", () => {
  const values = emit({ whiteNoise: 1e-9 }, 100_000, 0.01);
  expect(allanDeviation(values, 1) / 1e-8).toBeCloseTo(1, 1);
  expect(allanDeviation(values, 100) / 1e-9).toBeCloseTo(1, 1);
});

test("flicker noise does not average down", () => {
  const values = emit({ flickerNoise: 1e-9 }, 100_000);
  // Held octaves only approximate 1/f; white noise would fall threefold between these two.
  for (const m of [10, 100]) {
    expect(Math.abs(allanDeviation(values, m) / 1e-9 - 1)).toBeLessThan(0.1);
  }
});
