import { type Command, Option } from "commander";
import { InputError } from "../../common/errors.ts";
import { STATUS_NAMES, VERDICT_NAMES } from "../../result/wording.ts";
import { DEFAULT_PAGE_LENGTH } from "../../store/list-runs.ts";
import { type RunPage, type RunQuery, Store } from "../../store/store.ts";
import { type CommonOptions, print } from "../command.ts";
import { renderRunList, SOURCE_WORDS } from "../run-list.ts";

type RunsOptions = CommonOptions & Omit<RunQuery, "profileName"> & { profile?: string };

export function define(command: Command): void {
  const choice = (name: string, words: object): Option =>
    new Option(`--${name} <${name}>`, `only this ${name}`).choices(Object.keys(words));
  command
    .option("--serial <serial>", "only this unit")
    .option("--profile <name>", "only this profile: its file name without the extension")
    .option("--station <name>", "only the bench of this name")
    .addOption(choice("verdict", VERDICT_NAMES))
    .addOption(choice("status", STATUS_NAMES))
    .addOption(choice("source", SOURCE_WORDS))
    .option("--since <time>", "started on or after this date or time, such as 2026-03-31")
    .option("--until <time>", "started on or before this date or time")
    .option("--search <text>", "any part of the serial, profile or station")
    .option("--limit <count>", "runs on a page", Number, DEFAULT_PAGE_LENGTH)
    .option("--before <cursor>", "go on from where an earlier page ended")
    .action(() => {
      const options = command.optsWithGlobals<RunsOptions>();
      const page = readPage(options.db, { ...options, profileName: options.profile });
      print(options, page, () => renderRunList(page, options.lang));
    });
}

function readPage(path: string, query: RunQuery): RunPage {
  try {
    return Store.read(path, (store) => store.listRuns(query));
  } catch (error) {
    if (error instanceof InputError && error.code === "no-database") return { runs: [] };
    throw error;
  }
}
