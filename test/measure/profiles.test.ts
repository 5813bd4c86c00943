import { expect, it } from "vitest";
import { packagePath } from "../../src/common/package.ts";
import { loadProfile } from "../../src/config/profile.ts";
import { runProfile } from "../../src/measure/run.ts";
import { benchAt, scratchStore, simulate } from "../support/bench.ts";

it.each([
  ["marine-vhf", { ppm: "10" }],
  ["dmr-portable", { ppm: "10" }],
  ["fm-broadcast", { ppm: "0.5" }],
  ["hf-ssb", { hz: "50" }],
  ["srd-433", { hz: "12000" }],
  ["lte-base-station", { ppm: "0.05" }],
])("the ready profile %s has the norm's limit, and a good unit passes it", async (name, limit) => {
  const simulator = await simulate("keysight-53230a");
  const profile = loadProfile(packagePath("profiles", `${name}.yaml`));
  const run = await runProfile({
    store: scratchStore(),
    profile,
    bench: benchAt(simulator.address),
  });
  for (const point of run.points) expect(point).toMatchObject({ limit, reasons: [] });
  expect(run).toMatchObject({ verdict: "pass", profileName: name });
});
