import type { Command } from "commander";
import { InputError } from "../../common/errors.ts";
import { importFile } from "../../import/import-file.ts";
import type { Limit } from "../../limits/limit.ts";
import { DEFAULT_RULES, loadRulePack } from "../../limits/load-pack.ts";
import { resolveLimit } from "../../limits/resolve.ts";
import { statedLimit } from "../../limits/stated.ts";
import { parsePositiveQuantity, parseTolerance } from "../../quantity/parse.ts";
import type { PointPlan } from "../../result/result.ts";
import type { CommonOptions } from "../command.ts";
import { addFactOptions, type FactOptions, factsFromOptions } from "../fact-options.ts";
import { presentRun } from "../present-run.ts";

interface Options extends CommonOptions, FactOptions {
  limit?: string;
  error?: string;
  serial?: string;
}

export function define(command: Command): void {
  addFactOptions(command);
  command
    .argument("<file>", "a counter log")
    .option("--limit <limit>", "your own limit, such as 5ppm or 20Hz")
    .option("--error <error>", "the measurement error: a fraction, ppm or Hz")
    .option("--serial <text>", "the unit's serial number")
    .action(async (path: string) => {
      const options = command.optsWithGlobals<Options>();
      const limit = limitFor(options);
      const plan: PointPlan = {
        frequencyHz: limit.frequencyHz,
        characteristicOffsetHz: "0",
        limit,
        criterion: "mean",
        decision: "simple",
        requiredReadings: 1,
        conditions: [],
      };
      const error = options.error ? parseTolerance(options.error, "error") : undefined;
      await presentRun(options, (control) =>
        importFile({ ...control, path, plan, error, serial: options.serial }),
      );
    });
}

function limitFor(options: Options): Limit {
  const facts = factsFromOptions(options);
  const stated = options.limit ? parseTolerance(options.limit, "limit") : undefined;
  if (typeof facts.frequency !== "string") {
    throw new InputError("missing-facts", "Give the assigned frequency with --frequency.", {
      missing: ["frequency"],
    });
  }
  if (stated && facts.station === undefined) {
    return statedLimit(parsePositiveQuantity(facts.frequency, "frequency"), stated);
  }
  return resolveLimit(loadRulePack(options.rules ?? DEFAULT_RULES), facts, {
    stated,
    row: options.row,
  });
}
