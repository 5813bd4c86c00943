import type { Command } from "commander";
import { loadBench } from "../../config/bench.ts";
import { loadProfile } from "../../config/profile.ts";
import { checkRun, runProfile } from "../../measure/run.ts";
import { recordRun } from "../../replay/record-run.ts";
import type { CommonOptions } from "../command.ts";
import { presentRun } from "../present-run.ts";

interface Options extends CommonOptions {
  bench: string;
  serial?: string;
  record?: string;
}

export function define(command: Command): void {
  command
    .argument("<profile>", "what is tested (YAML)")
    .requiredOption("--bench <file>", "what it is tested with (YAML)")
    .option("--serial <text>", "the unit's serial number")
    .option("--record <file>", "write every byte exchanged to a new file, for replay")
    .action(async (profilePath: string) => {
      const options = command.optsWithGlobals<Options>();
      const profile = loadProfile(profilePath);
      const bench = loadBench(options.bench);
      // Bad files are refused before a database is created.
      checkRun(profile, bench, new Date());
      await presentRun(options, (control) => {
        const run = { ...control, profile, bench, serial: options.serial };
        return options.record === undefined ? runProfile(run) : recordRun(options.record, run);
      });
    });
}
