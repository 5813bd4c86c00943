import type { Language } from "../common/language.ts";
import type { RunControl } from "../measure/execute.ts";
import type { RunResult } from "../result/result.ts";
import { Store } from "../store/store.ts";
import { type CommonOptions, EXIT_STATUS, print } from "./command.ts";
import { progressLine } from "./progress.ts";
import { renderRun } from "./render-run.ts";
import { untilSignalled } from "./signals.ts";

/** What every command that makes a run shares: the store, signals, progress, output and status. */
export function presentRun<Result extends RunResult>(
  options: CommonOptions,
  start: (control: RunControl) => Promise<Result>,
  render: (run: Result, language: Language) => string = renderRun,
): Promise<void> {
  return untilSignalled(async (signal) => {
    const progress = await progressLine(options.lang);
    const store = Store.open(options.db, { create: true });
    try {
      const run = await start({ store, signal, onProgress: progress.update }).finally(
        progress.clear,
      );
      print(options, run, () => render(run, options.lang));
      process.exitCode = EXIT_STATUS[run.verdict ?? "inconclusive"];
    } finally {
      store.close();
    }
  });
}
