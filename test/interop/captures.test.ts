import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { freqcheck } from "../support/command.ts";
import { scratch } from "../support/scratch.ts";
import { sharedPath } from "../support/shared.ts";

const capture = (name) => sharedPath("captures", name);
const { captures } = JSON.parse(readFileSync(capture("expected.json"), "utf8"));
const ofKind = (isLog) => captures.filter(({ kind }) => (kind === "frequency_log") === isLog);

async function imported(path, frequency, input) {
  const args = [
    "import",
    path,
    "--frequency",
    frequency,
    "--limit",
    "5%",
    "--error",
    "1e-9",
    "--json",
  ];
  const result = await freqcheck(args, { cwd: scratch().dir, input });
  expect(result.json().error).toBeUndefined();
  return result.json().points[0];
}

const expectClose = (found, wanted, share) =>
  expect(Math.abs(found / wanted - 1)).toBeLessThan(share);

it.each(ofKind(true))("the log $file", async ({ file, expected }) => {
  const point = await imported(capture(file), expected.nominal_hz);
  const { count, mean_hz: meanHz, min_hz: minHz, max_hz: maxHz } = expected;
  expect(point).toMatchObject({ n: Number(count), meanHz, minHz, maxHz, reasons: [] });
  expectClose(point.meanAbsDeviationHz, expected.mean_abs_dev_from_nominal_hz, 1e-13);
  expectClose(point.stdDevHz, expected.sample_stdev_hz, 1e-13);
  expectClose(point.driftHzPerReading, expected.drift_hz_per_reading, 1e-8);
  expectClose(point.stability[0].adev, expected.allan[1].adev, 1e-8);
});

it.each(ofKind(false))("the trace $file", async ({ file, expected }) => {
  const peakHz = expected.peak_frequency_hz ?? expected.peak_hz;
  const { trace, n } = await imported(capture(file), Number(peakHz).toPrecision(3));
  expect({ ...trace, n }).toMatchObject({
    points: Number(expected.points ?? expected.count),
    peakHz,
    n: 1,
  });
});

it("the whole OCXO log matches Stable32", async () => {
  const parts = [1, 2].map((part) => readFileSync(capture(`keysight-53230a-ocxo.part${part}.txt`)));
  const { stability } = await imported("-", "10MHz", Buffer.concat(parts));
  for (const [m, ...published] of [
    [2, 3.9987e-11, 3.992e-11, 2.8192e-11],
    [16, 6.4789e-12, 6.204e-12, 3.4773e-12],
    [128, 5.7008e-12, 5.3832e-12, 4.4398e-12],
  ]) {
    const { adev, oadev, mdev } = stability.find((row) => row.m === m);
    for (const [index, found] of [adev, oadev, mdev].entries())
      expectClose(found, published[index], 1e-4);
  }
});
