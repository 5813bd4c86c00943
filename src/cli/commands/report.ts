import { createWriteStream, existsSync, realpathSync, renameSync, rmSync } from "node:fs";
import { extname } from "node:path";
import { pipeline } from "node:stream/promises";
import { type Command, Option } from "commander";
import { InputError } from "../../common/errors.ts";
import type { ProtocolDetails } from "../../report/document.ts";
import { createReport, REPORT_MEDIA_TYPES, type ReportOptions } from "../../report/report.ts";
import { Store } from "../../store/store.ts";
import { type CommonOptions, print } from "../command.ts";

interface Options extends CommonOptions, ProtocolDetails {
  format?: ReportOptions["format"];
  out?: string;
}

const FORMATS = Object.keys(REPORT_MEDIA_TYPES) as ReportOptions["format"][];

export function define(command: Command): void {
  command
    .argument("<run>", "a run's id, the start of one, or last")
    .addOption(
      new Option("--format <format>", "default: by the extension of --out").choices(FORMATS),
    )
    .option("--out <file>", "default: standard output")
    .option("--number <text>", "the protocol's number; default: the run's id")
    .option("--laboratory <text>", "its name, address and accreditation")
    .option("--place <text>", "the place of the test")
    .option("--customer <text>", "their name and contacts")
    .option("--item <text>", "the item's description and condition")
    .option("--operator <text>", "who made the test")
    .action((runId: string) => writeReport(runId, command.optsWithGlobals<Options>()));
}

async function writeReport(runId: string, options: Options): Promise<void> {
  const { out, db } = options;
  const extension = extname(out ?? "")
    .slice(1)
    .toLowerCase()
    .replace("xml", "junit");
  const format =
    options.format ??
    FORMATS.find((name) => name === extension) ??
    (options.json ? "json" : "html");
  if (out === undefined && options.json && format !== "json") {
    throw new InputError("usage", "With --json, give the report a file of its own with --out.");
  }
  const store = Store.open(db, { create: false });
  try {
    if (
      out &&
      existsSync(out) &&
      realpathSync(out).replace(/-(wal|shm)$/, "") === realpathSync(db)
    ) {
      throw new InputError("usage", `${out} is the database. Name another file.`);
    }
    const report = await createReport(store, runId, {
      format,
      language: options.lang,
      details: options,
    });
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
  const draft = `${path}.${process.pid}.part`;
  try {
    await pipeline(report, createWriteStream(draft));
    renameSync(draft, path);
  } finally {
    rmSync(draft, { force: true });
  }
}
