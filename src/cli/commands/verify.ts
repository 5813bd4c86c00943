import type { Command } from "commander";
import { InputError } from "../../common/errors.ts";
import { type Language, remarkText } from "../../common/language.ts";
import { Store, type Verification } from "../../store/store.ts";
import { type CommonOptions, EXIT_STATUS, print } from "../command.ts";
import { printable } from "../terminal.ts";

const WORDS = {
  en: {
    intact: "The records are intact.",
    altered: "The records are NOT intact:",
    sealed: "Sealed runs",
    unfinished: "Unfinished runs, not yet sealed",
    head: "Newest hash",
    expected: "The expected hash belongs to run",
  },
  ru: {
    intact: "Целостность записей подтверждена.",
    altered: "Целостность записей НАРУШЕНА:",
    sealed: "Записей в цепочке",
    unfinished: "Незавершённых записей вне цепочки",
    head: "Последний хеш",
    expected: "Указанный хеш принадлежит записи",
  },
} as const;

export function define(command: Command): void {
  command
    .option("--expect <hash>", "a hash from a protocol, which must be in the chain", parseHash)
    .action(() => {
      const options = command.optsWithGlobals<CommonOptions & { expect?: string }>();
      const result = Store.read(options.db, (store) => store.verify(options.expect));
      print(options, result, () => render(result, options.lang));
      process.exitCode = result.ok ? EXIT_STATUS.pass : EXIT_STATUS.fail;
    });
}

/** A hash copied from paper may come in groups, or in capitals. */
function parseHash(text: string): string {
  const hash = text.replace(/\s/g, "").toLowerCase();
  if (/^[0-9a-f]{64}$/.test(hash)) return hash;
  throw new InputError("usage", "--expect takes a whole hash: 64 hexadecimal digits.");
}

function render(result: Verification, language: Language): string {
  const words = WORDS[language];
  const lines = [
    result.ok ? words.intact : words.altered,
    ...result.findings.map((finding) => `  - ${remarkText(finding, language)}`),
    `${words.sealed}: ${result.sealedCount}`,
  ];
  if (result.unfinishedCount > 0) lines.push(`${words.unfinished}: ${result.unfinishedCount}`);
  if (result.ok && result.head) lines.push(`${words.head}: ${result.head}`);
  if (result.ok && result.expectedRunId) lines.push(`${words.expected} ${result.expectedRunId}`);
  return lines.map(printable).join("\n");
}
