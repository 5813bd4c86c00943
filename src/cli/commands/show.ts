import type { Command } from "commander";
import { Store } from "../../store/store.ts";
import { type CommonOptions, print } from "../command.ts";
import { renderRun } from "../render-run.ts";

export function define(command: Command): void {
  command.argument("<run>", "a run's id, the start of one, or last").action((runId: string) => {
    const options = command.optsWithGlobals<CommonOptions>();
    const run = Store.read(options.db, (store) => store.getRun(runId));
    print(options, run, () => renderRun(run, options.lang));
  });
}
