import { expect, it } from "vitest";
import { Random } from "../../simulators/random.ts";
import { USUAL_MODULATIONS } from "../../simulators/transmitter.ts";
import { runProfile } from "../../src/measure/run.ts";
import { benchAt, marineProfile, scratchStore, simulate } from "../support/bench.ts";

const TRIALS = Number(process.env.FREQCHECK_TRIALS ?? 20);
const ACCURACY = 1e-9;

it.each([
  ["counter", "keysight-53230a", undefined],
  ["marker", "rs-fsw", undefined],
  ["centre", "rs-fsw", USUAL_MODULATIONS.fm],
])(
  "by %s, the true frequency is within U at least 95 times in 100",
  { timeout: 600_000 },
  async (method, model, modulation) => {
    const random = new Random(1713);
    const simulator = await simulate(model, { transmitter: { modulation, whiteNoise: 1e-9 } });
    const role = method === "counter" ? "counter" : "analyzer";
    const bench = benchAt(simulator.address, { role, reference: { accuracy: `${ACCURACY}` } });
    const [store, profile] = [
      scratchStore(),
      marineProfile({ measurement: { method, readings: "4" } }),
    ];
    let covered = 0;
    for (let trial = 0; trial < TRIALS; trial += 1) {
      const offsetHz = 1000 * random.normal();
      simulator.transmitter.offsetHz = offsetHz;
      simulator.reference.offset = ACCURACY * (2 * random.uniform() - 1);
      const [{ n, meanDeviationHz, uncertaintyHz }] = (await runProfile({ store, profile, bench }))
        .points;
      covered += Number(n === 4 && Math.abs(meanDeviationHz - offsetHz) <= uncertaintyHz);
    }
    if (process.env.FREQCHECK_TRIALS) console.log(`${method}: ${covered} of ${TRIALS}`);
    expect(covered / TRIALS).toBeGreaterThanOrEqual(0.95);
  },
);
