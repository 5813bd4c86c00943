import type { Command } from "commander";
import { InputError } from "../../common/errors.ts";
import { loadBench } from "../../config/bench.ts";
import { TOKEN_VARIABLE } from "../../service/guard.ts";
import { CENTRAL_URL_VARIABLE } from "../../store/central.ts";
import type { CommonOptions } from "../command.ts";
import { DEFAULT_SERVICE_PORT, portNumber, wholeNumberBetween } from "../option-values.ts";
import { loadProfiles, serveLine } from "../serve-line.ts";

interface Options extends CommonOptions, Record<"bench" | "profiles" | "host", string> {
  port: number;
  maxFails: number;
  hostName?: string[];
  profile?: string;
  scanner?: string;
  onCarrier?: boolean;
}

export function define(command: Command): void {
  command
    .requiredOption("--bench <file>", "the bench (YAML)")
    .requiredOption("--profiles <folder>", "the profiles on offer")
    .option("--port <n>", "0 picks a free one", portNumber, DEFAULT_SERVICE_PORT)
    .option("--host <address>", `any but a loopback address needs ${TOKEN_VARIABLE}`, "127.0.0.1")
    .option("--host-name <names...>", "names by which clients reach this machine")
    .option(
      "--max-fails <n>",
      "hold the line after this many fails in a row; 0 for never",
      wholeNumberBetween(0, 1_000_000),
      10,
    )
    .option("--profile <name>", "the profile that a scan or a carrier starts")
    .option("--scanner <source>", "stdin, or a serial scanner's address")
    .option("--on-carrier", "start a test when a carrier appears")
    .action(() => {
      const options = command.optsWithGlobals<Options>();
      const { profile, scanner, onCarrier } = options;
      if ((scanner || onCarrier) && !profile)
        throw new InputError("usage", "Name the profile to start with --profile.");
      if (scanner && onCarrier)
        throw new InputError(
          "usage",
          "With --scanner and --on-carrier, each unit is tested twice. Choose one.",
        );
      return serveLine(options, {
        bench: loadBench(options.bench),
        profiles: loadProfiles(options.profiles, options.bench),
        host: options.host,
        hostNames: options.hostName?.map((name) => name.toLowerCase()),
        maxFails: options.maxFails || Infinity,
        token: process.env[TOKEN_VARIABLE] || undefined,
        centralUrl: process.env[CENTRAL_URL_VARIABLE],
        trigger: profile === undefined ? undefined : { profile, scanner, onCarrier },
      });
    });
}
