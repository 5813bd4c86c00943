import { Argument, type Command } from "commander";
import { packagePath } from "../../common/package.ts";
import { loadProfile, parseProfile } from "../../config/profile.ts";
import type { Profile } from "../../config/settings.ts";
import { runProfile } from "../../measure/run.ts";
import { withCampaignLog } from "../campaign-log.ts";
import type { CommonOptions } from "../command.ts";
import { withDemoBench } from "../demo-bench.ts";
import { DEFAULT_SERVICE_PORT, portNumber } from "../option-values.ts";
import { presentRun } from "../present-run.ts";

type Kind = "run" | "campaign" | "serve";

export function define(command: Command): void {
  const kind = new Argument(
    "[kind]",
    "one run, a campaign across conditions, or a production line",
  );
  command
    .addArgument(kind.choices(["run", "campaign", "serve"]).default("run"))
    .option("--port <n>", "for serve; 0 picks a free one", portNumber, DEFAULT_SERVICE_PORT)
    .action(async (chosen: Kind) => {
      const options = command.optsWithGlobals<CommonOptions & { port: number }>();
      if (chosen === "serve") return (await import("../demo-line.ts")).serveDemoLine(options);
      const profile = demoProfile(chosen);
      return withDemoBench({ hasRig: chosen === "campaign" }, (bench) =>
        presentRun(options, (control) =>
          runProfile({
            ...withCampaignLog(control, options.lang),
            profile,
            bench,
            serial: "DEMO-001",
          }),
        ),
      );
    });
}

/** A ready profile, cut down so that the demo is short. */
function demoProfile(kind: Kind): Profile {
  const [name, changes] =
    kind === "campaign"
      ? ["marine-vhf-campaign", { warmUp: "0.2 s", soak: "0.2 s" }]
      : ["marine-vhf", { frequencies: ["156.8 MHz"], measurement: { gate: "100 ms" } }];
  const { document, path } = loadProfile(packagePath("profiles", `${name}.yaml`));
  return { ...parseProfile({ ...document, ...changes }, name), path };
}
