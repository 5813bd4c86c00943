import { onTestFinished } from "vitest";
import { rigFixtures, startRig } from "../../simulators/fixtures/rig.ts";
import { parseBench } from "../../src/config/bench.ts";
import { benchDocument, scratchStore, simulate } from "./bench.ts";

/** A counter, a supply, a chamber and a radio that must be keyed. `edit` may change the fixtures. */
export async function riggedBench({ simulator: options, rig: rigOptions, edit } = {}) {
  const simulator = await simulate("keysight-53230a", options);
  const rig = await startRig(simulator.transmitter, { chamberRate: 1, ...rigOptions });
  onTestFinished(() => rig.close());
  const fixtures = rigFixtures(rig);
  edit?.(fixtures, rig);
  const document = { ...benchDocument(simulator.address), fixtures };
  const bench = parseBench(document, "the test's bench");
  return { simulator, radio: simulator.transmitter, rig, document, bench, store: scratchStore() };
}
