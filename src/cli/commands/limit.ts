import type { Command } from "commander";
import { loadRulePackLazily } from "../../limits/built-in-packs.ts";
import type { Limit } from "../../limits/limit.ts";
import { resolveLimit } from "../../limits/resolve.ts";
import { parseQuantity, parseTolerance, withoutPlusMinus } from "../../quantity/parse.ts";
import { type CommonOptions, print } from "../command.ts";
import { addFactOptions, type FactOptions, factsFromOptions } from "../fact-options.ts";
import { renderLimit } from "../render-limit.ts";

interface Options extends CommonOptions, FactOptions {
  limit?: string;
  doppler?: string;
}

export function define(command: Command): void {
  addFactOptions(command)
    .option("--limit <tolerance>", "your own, stricter limit: 5ppm, 100Hz")
    .option("--doppler <shift>", "a space station's greatest Doppler shift, for the assigned band")
    .addHelpText("after", "\nExample:\n  freqcheck limit --frequency 156.8MHz --station ship")
    .action(async () => {
      const options = command.optsWithGlobals<Options>();
      const limit = await lookUp(options);
      print(options, limit, () => renderLimit(limit, options.lang));
    });
}

async function lookUp(options: Options): Promise<Limit> {
  const { limit, doppler } = options;
  return resolveLimit(await loadRulePackLazily(options.rules), factsFromOptions(options), {
    row: options.row,
    stated: limit === undefined ? undefined : parseTolerance(limit, "limit"),
    dopplerHz:
      doppler === undefined ? undefined : parseQuantity(withoutPlusMinus(doppler), "frequency"),
  });
}
