import { createWriteStream, existsSync, realpathSync, renameSync, rmSync, statSync } from "node:fs";
import { dirname, extname } from "node:path";
import { pipeline } from "node:stream/promises";
import { type Command, Option } from "commander";
import { InputError } from "../../common/errors.ts";
import { loadProtocolDetails } from "../../config/protocol-schema.ts";
import { createReport, REPORT_MEDIA_TYPES, type ReportOptions } from "../../report/report.ts";
import {
  mergeDetails,
  PROTOCOL_DETAILS,
  type ProtocolDetails,
} from "../../result/protocol-details.ts";
import { Store } from "../../store/store.ts";
import { type CommonOptions, print } from "../command.ts";

interface Options extends CommonOptions, ProtocolDetails {
  format?: ReportOptions["format"];
  out?: string;
  details?: string[];
}

const FORMATS = Object.keys(REPORT_MEDIA_TYPES) as ReportOptions["format"][];

const FORMAT_OF_EXTENSION = new Map([
  ["xml", "junit"],
  ["htm", "html"],
]);

export function define(command: Command): void {
  command
    .argument("<run>", "a run's id, the start of one, or last")
    .addOption(
      new Option("--format <format>", "default: by the extension of --out").choices(FORMATS),
    )
    .option("--out <file>", "default: standard output")
    .option(
      "--details <file>",
      "a YAML file with any of the keys below; repeatable",
      (path: string, earlier: string[] = []) => [...earlier, path],
    )
    .action((runId: string) => writeReport(runId, command.optsWithGlobals<Options>()));
  for (const [name, meaning] of Object.entries(PROTOCOL_DETAILS)) {
    command.option(`--${name} <text>`, meaning);
  }
}

function chooseFormat({ format, out = "", json }: Options): ReportOptions["format"] {
  if (format) return format;
  const extension = extname(out).slice(1).toLowerCase();
  if (extension === "") return json ? "json" : "html";
  const named = FORMATS.find((name) => name === (FORMAT_OF_EXTENSION.get(extension) ?? extension));
  if (named) return named;
  throw new InputError(
    "usage",
    `The name ${out} gives no format. Add --format ${FORMATS.join("|")}.`,
  );
}

function checkDestination(out: string, db: string): void {
  if (!statSync(dirname(out), { throwIfNoEntry: false })?.isDirectory()) {
    throw new InputError("usage", `Cannot write ${out}: there is no folder ${dirname(out)}.`);
  }
  if (!existsSync(out)) return;
  if (statSync(out).isDirectory())
    throw new InputError("usage", `${out} is a folder. Name a file.`);
  if (statSync(out).isFile() && realpathSync(out).replace(/-(wal|shm)$/, "") === realpathSync(db)) {
    throw new InputError("usage", `${out} is the database. Name another file.`);
  }
}

async function writeReport(runId: string, options: Options): Promise<void> {
  const { out, db } = options;
  const format = chooseFormat(options);
  const files = (options.details ?? []).map((path) => loadProtocolDetails(path));
  const details = mergeDetails(...files, options);
  if (out === undefined && options.json && format !== "json") {
    throw new InputError("usage", "With --json, give the report a file of its own with --out.");
  }
  const store = Store.open(db, { create: false });
  try {
    if (out !== undefined) checkDestination(out, db);
    const report = await createReport(store, runId, { format, language: options.lang, details });
    if (out === undefined) return await pipeline(report, process.stdout, { end: false });
    await writeWhole(report, out);
    print(
      options,
      { file: out, format },
      () => `${options.lang === "ru" ? "Записан" : "Wrote"} ${out}`,
    );
  } finally {
    store.close();
  }
}

async function writeWhole(report: NodeJS.ReadableStream, path: string): Promise<void> {
  // Renaming a draft over a pipe or a device would replace it.
  if (existsSync(path) && !statSync(path).isFile())
    return pipeline(report, createWriteStream(path));
  const draft = `${path}.${process.pid}.part`;
  try {
    await pipeline(report, createWriteStream(draft));
    renameSync(draft, path);
  } finally {
    rmSync(draft, { force: true });
  }
}
