import { Option } from "commander";
import type { Language } from "../common/language.ts";

export const EXIT_STATUS = { pass: 0, fail: 1, usage: 2, inconclusive: 3, failure: 4 } as const;

/** Options that every command has. */
export interface CommonOptions {
  json?: boolean;
  db: string;
  lang: Language;
}

export function commonOptions(): Option[] {
  return [
    new Option("--json", "print one JSON document"),
    new Option("--db <file>", "the results database").default("freqcheck.db"),
    new Option("--lang <language>", "language of the output").choices(["en", "ru"]).default("en"),
  ];
}

/** Prints a command's result: `document` with `--json`, otherwise the text. */
export function print(options: CommonOptions, document: unknown, render: () => string): void {
  console.log(options.json ? JSON.stringify(document, null, 2) : render());
}
