import { expect, it } from "vitest";
import { allanDeviations } from "../../src/judge/stability.ts";

const sevenDigits = (rows) =>
  rows.map(({ m, adev, oadev, mdev }) => [
    m,
    ...[adev, oadev, mdev].map((value) => value && Number(value.toPrecision(7))),
  ]);

// Both tables are from NIST Special Publication 1065, pages 107 and 108.
it("matches the NBS Monograph 140 set", () => {
  const values = Float64Array.of(892, 809, 823, 798, 671, 644, 883, 903, 677);
  const rows = allanDeviations(values, { nominalHz: 1, intervalS: 0.5 });
  expect(sevenDigits(rows.slice(0, 2))).toEqual([
    [1, 91.22945, 91.22945, 91.22945],
    [2, 115.8082, 85.95287, 74.78849],
  ]);
  expect(rows.map(({ tauS }) => tauS)).toEqual([0.5, 1, 2]);
  expect(rows[2].mdev).toBeNull();
});

it("matches the 1000-point set", () => {
  let state = 1234567890;
  const values = Float64Array.from({ length: 1000 }, () => {
    const value = state / 2147483647;
    state = (16807 * state) % 2147483647;
    return value;
  });
  expect(sevenDigits(allanDeviations(values, { nominalHz: 1, factors: [1, 10, 100] }))).toEqual([
    [1, 2.922319e-1, 2.922319e-1, 2.922319e-1],
    [10, 9.965736e-2, 9.159953e-2, 6.172376e-2],
    [100, 3.897804e-2, 3.241343e-2, 2.170921e-2],
  ]);
});

it("gives nothing for a single reading", () => {
  expect(allanDeviations(Float64Array.of(1), { nominalHz: 1 })).toEqual([]);
});
