import type { Command } from "commander";
import { startSimulator } from "../../../simulators/start.ts";
import { packagePath } from "../../common/package.ts";
import { parseBench } from "../../config/bench.ts";
import { loadProfile } from "../../config/profile.ts";
import { runProfile } from "../../measure/run.ts";
import type { CommonOptions } from "../command.ts";
import { presentRun } from "../present-run.ts";

export function define(command: Command): void {
  command.action(async () => {
    const profile = loadProfile(packagePath("profiles", "marine-vhf.yaml"));
    const simulator = await startSimulator("keysight-53230a");
    try {
      const counter = { address: simulator.address, attenuation: "40 dB" };
      const reference = { frequency: "10 MHz", accuracy: "5e-11" };
      const bench = parseBench({ name: "Demo bench", counter, reference }, "the demo's bench");
      await presentRun(command.optsWithGlobals<CommonOptions>(), (control) =>
        runProfile({ ...control, profile, bench, serial: "DEMO-001" }),
      );
    } finally {
      await simulator.close();
    }
  });
}
