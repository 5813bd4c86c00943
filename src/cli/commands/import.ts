import { type Command, InvalidArgumentError, Option } from "commander";
import { InputError } from "../../common/errors.ts";
import { benchError, statedError } from "../../import/error-evidence.ts";
import { prepareImport } from "../../import/import-file.ts";
import { loadRulePackLazily } from "../../limits/built-in-packs.ts";
import type { Limit } from "../../limits/limit.ts";
import { resolveLimit } from "../../limits/resolve.ts";
import { statedLimit } from "../../limits/stated.ts";
import { parsePositiveQuantity, parseQuantity, parseTolerance } from "../../quantity/parse.ts";
import type { EmissionBand } from "../../result/evidence.ts";
import type { Criterion, Decision, PointPlan } from "../../result/result.ts";
import type { CommonOptions } from "../command.ts";
import { addFactOptions, type FactOptions, factsFromOptions } from "../fact-options.ts";
import { presentRun } from "../present-run.ts";

type TextOption = "limit" | "error" | "bench" | "serial" | "column" | "unit" | "sheet";

interface Options extends CommonOptions, FactOptions, Partial<Record<TextOption, string>> {
  characteristicOffset: string;
  criterion: Criterion;
  decision: Decision;
  method?: "marker" | "centre";
  band?: EmissionBand;
  excludeLines?: number[];
  trace?: number;
  interval?: string;
  gate?: string;
}

const MAX_EXCLUDED_LINES = 100_000;

export function define(command: Command): void {
  addFactOptions(command)
    .argument("<file>", "a counter log or an analyzer trace: text or .xlsx; - for standard input")
    .option("--limit <limit>", "your own limit, such as 5ppm or 20Hz")
    .option("--error <error>", "the measurement error: a fraction, ppm or Hz")
    .option("--bench <file>", "take the error from this bench file; --error adds to it")
    .option("--serial <text>", "the unit's serial number")
    .option("--column <column>", "the frequency's column: its heading, or a number from 1")
    .option("--unit <unit>", "the unit of bare numbers; default: inferred")
    .option("--sheet <name>", "the sheet of a workbook")
    .option("--exclude-lines <lines>", "leave lines out, on record: 1,9,20-30", parseLines)
    .option("--interval <time>", "the time between readings, for τ")
    .option("--gate <time>", "the counter's gate, to warn of dead time")
    .option("--trace <number>", "which of several traces, from 1", parseTraceNumber)
    .option("--characteristic-offset <frequency>", "such as 1kHz for an SSB test tone", "0")
    .addOption(new Option("--criterion <name>").choices(["mean", "every"]).default("mean"))
    .addOption(new Option("--decision <rule>").choices(["simple", "guarded"]).default("simple"))
    .addOption(
      new Option("--method <name>", "a trace's peak or centre").choices(["marker", "centre"]),
    )
    .addOption(new Option("--band <band>", "for the centre").choices(["-30dB", "99%"]))
    .action((path: string) => judgeFile(path, command.optsWithGlobals<Options>()));
}

async function judgeFile(path: string, options: Options): Promise<void> {
  const { criterion, decision, error } = options;
  const limit = await limitFor(options);
  const plan: PointPlan = {
    frequencyHz: limit.frequencyHz,
    characteristicOffsetHz: parseQuantity(options.characteristicOffset, "frequency").toFixed(),
    limit,
    criterion,
    decision,
    requiredReadings: 1,
    conditions: [],
  };
  const bench = options.bench
    ? (await import("../../config/bench.ts")).loadBench(options.bench)
    : undefined;
  const evidence = [
    ...(bench ? benchError(bench, plan, new Date()) : []),
    ...(error === undefined ? [] : statedError(parseTolerance(error, "error"), plan)),
  ];
  const header = {
    profile: { transmitter: factsFromOptions(options) },
    bench: bench?.document ?? null,
  };
  const [intervalS, gateS] = [options.interval, options.gate].map((time) =>
    time === undefined ? undefined : parsePositiveQuantity(time, "time"),
  );
  await presentRun(
    options,
    await prepareImport({ ...options, path, plan, evidence, header, intervalS, gateS }),
  );
}

async function limitFor(options: Options): Promise<Limit> {
  const facts = factsFromOptions(options);
  const stated = options.limit === undefined ? undefined : parseTolerance(options.limit, "limit");
  if (typeof facts.frequency !== "string") {
    const details = { missing: ["frequency"] };
    throw new InputError("missing-facts", "Give the assigned frequency with --frequency.", details);
  }
  if (stated && facts.station === undefined) {
    return statedLimit(parsePositiveQuantity(facts.frequency, "frequency"), stated);
  }
  return resolveLimit(await loadRulePackLazily(options.rules), facts, {
    stated,
    row: options.row,
  });
}

function parseTraceNumber(text: string): number {
  if (/^[1-9]\d*$/.test(text)) return Number(text);
  throw new InvalidArgumentError("Give a whole number from 1.");
}

function parseLines(text: string, earlier: number[] = []): number[] {
  const lines = text.split(",").flatMap((part) => {
    const [, first = "", last = first] = /^\s*([1-9]\d*)(?:-(\d+))?\s*$/.exec(part) ?? [];
    const length = Number(last) - Number(first) + 1;
    if (first === "" || length < 1 || length > MAX_EXCLUDED_LINES) {
      throw new InvalidArgumentError(
        `Give line numbers, or ranges of up to ${MAX_EXCLUDED_LINES}: 1,9,20-30.`,
      );
    }
    return Array.from({ length }, (_, index) => Number(first) + index);
  });
  return [...earlier, ...lines];
}
