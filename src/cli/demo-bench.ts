import { rigFixtures, startRig } from "../../simulators/fixtures/rig.ts";
import { type RunningSimulator, startSimulator } from "../../simulators/start.ts";
import { parseBench } from "../config/bench.ts";
import type { Bench } from "../config/settings.ts";

const GOOD_RADIO = { offsetHz: 312, whiteNoise: 1e-10, flickerNoise: 1e-9 };

/** Runs `use` on a simulated counter and, with `hasRig`, a supply, a chamber and a keyed radio. */
export async function withDemoBench(
  { hasRig }: { hasRig: boolean },
  use: (bench: Bench, simulator: RunningSimulator) => Promise<void>,
): Promise<void> {
  const simulator = await startSimulator("keysight-53230a", { transmitter: GOOD_RADIO });
  const rig = hasRig ? await startRig(simulator.transmitter) : undefined;
  try {
    const document = {
      name: "Demo bench",
      counter: { address: simulator.address, attenuation: "40 dB" },
      reference: { frequency: "10 MHz", accuracy: "5e-11" },
      ...(rig && { fixtures: rigFixtures(rig) }),
    };
    await use(parseBench(document, "the demo's bench"), simulator);
  } finally {
    await rig?.close();
    await simulator.close();
  }
}
