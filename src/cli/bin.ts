#!/usr/bin/env node
import { Command, CommanderError } from "commander";
import { FreqcheckError, InputError, messageOf } from "../common/errors.ts";
import { PROGRAM_VERSION } from "../common/package.ts";
import { wordingOf } from "../common/refusal.ts";
import { commonOptions, EXIT_STATUS } from "./command.ts";
import { COMMAND_SUMMARIES, loadCommand } from "./commands.ts";
import { printable } from "./terminal.ts";

async function buildProgram(args: readonly string[]): Promise<Command> {
  const program = new Command("freqcheck")
    .description("Measure a transmitter's frequency and judge it against Нормы ГКРЧ 17-13.")
    .version(PROGRAM_VERSION)
    .exitOverride()
    .configureHelp({ showGlobalOptions: true })
    .configureOutput({ outputError: () => {} });
  for (const option of commonOptions()) program.addOption(option);
  for (const [name, summary] of Object.entries(COMMAND_SUMMARIES)) {
    const command = program.command(name).description(summary);
    if (args.includes(name)) (await loadCommand(name)).define(command);
  }
  return program;
}

function describeFailure(error: unknown): FreqcheckError {
  if (error instanceof FreqcheckError) return error;
  if (error instanceof CommanderError) {
    const cause = error.code === "commander.help" ? "Name a command." : error.message;
    return new InputError("usage", cause.replace(/^error: /, ""));
  }
  return new FreqcheckError("failure", messageOf(error));
}

function reportFailure(error: unknown, args: readonly string[]): number {
  if (error instanceof CommanderError && error.exitCode === 0) return EXIT_STATUS.pass;
  const failure = describeFailure(error);
  const message = wordingOf(failure)[/(^| )--lang[ =]ru( |$)/.test(args.join(" ")) ? "ru" : "en"];
  const document = { error: { ...failure.toJSON(), message } };
  if (args.includes("--json")) console.log(JSON.stringify(document, null, 2));
  else console.error(`freqcheck: ${message.split("\n").map(printable).join("\n")}`);
  if (process.env.FREQCHECK_DEBUG) console.error(error);
  if (failure instanceof InputError) return EXIT_STATUS.usage;
  return failure.code === "instrument-fault" ? EXIT_STATUS.inconclusive : EXIT_STATUS.failure;
}

const args = process.argv.slice(2);

// Node's own status after a crash is 1, which here would say that the transmitter failed.
process.on("uncaughtException", (error) => process.exit(reportFailure(error, args)));
// A reader that closes the pipe early, such as `head`, must not end a measurement.
for (const stream of [process.stdout, process.stderr]) stream.on("error", () => {});

try {
  const program = await buildProgram(args);
  await program.parseAsync(args, { from: "user" });
} catch (error) {
  process.exitCode = reportFailure(error, args);
}
