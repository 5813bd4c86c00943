import type { Command } from "commander";

/** Each has a file of its name in commands/. */
export const COMMAND_SUMMARIES: Readonly<Record<string, string>> = {
  demo: "a whole run on built-in simulators",
  limit: "the frequency tolerance for a transmitter, and why",
  rules: "browse a rule pack",
  run: "measure a transmitter, judge it and store the result",
  import: "judge a saved counter log or analyzer trace",
  replay: "run a recording or a stored run again, with no instrument",
  probe: "identity, lock, and whether a bench can test a profile",
  runs: "list stored runs, newest first",
  show: "print a stored run",
  verify: "check that no stored record was edited, removed or reordered",
  backup: "copy the database safely, even while it is in use",
  report: "write a protocol or an export of a stored run",
  serve: "run a bench as a service, with an HTTP API and an operator page",
  sync: "send finished runs to the central PostgreSQL database",
  sim: "serve a simulated instrument to any client",
};

/** Loaded on demand, so that a quick command does not pay for a heavy one. */
export function loadCommand(name: string): Promise<{ define(command: Command): void }> {
  return import(`./commands/${name}.ts`);
}
