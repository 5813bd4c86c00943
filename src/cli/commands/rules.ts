import { type Command, Option } from "commander";
import { browseRows, type RowFilter, tableDocument } from "../../limits/browse.ts";
import { describeFacts } from "../../limits/facts.ts";
import { DEFAULT_RULES, loadRulePack } from "../../limits/load-pack.ts";
import type { Band, Note, RulePack } from "../../limits/pack.ts";
import { type CommonOptions, print } from "../command.ts";
import { rulesOption } from "../fact-options.ts";
import { renderBands, renderFacts, renderNotes } from "../render-rules.ts";

interface Options extends CommonOptions, RowFilter {
  rules?: string;
  notes?: boolean;
  facts?: boolean;
}

export function define(command: Command): void {
  command
    .command("check [pack]")
    .description("validate a rule pack: a built-in name, a file or a folder")
    .action((name: string | undefined) => {
      const options = command.optsWithGlobals<Options>();
      printCheck(loadRulePack(name ?? options.rules ?? DEFAULT_RULES), options);
    });
  command
    .argument("[band]", "only this band, such as 100-470MHz")
    .option("--frequency <value>", "only the band that holds this frequency")
    .option("--station <kind>", "only the rows that can apply to this kind of station")
    .option("--search <text>", "only the rows that mention this text, in either language")
    .option("--notes", "list the notes instead")
    .addOption(new Option("--facts", "list the facts and their values instead").conflicts("notes"))
    .addOption(rulesOption())
    .action((band: string | undefined) => {
      const options = command.optsWithGlobals<Options>();
      const pack = loadRulePack(options.rules ?? DEFAULT_RULES);
      if (options.facts) printFacts(pack, options);
      else if (options.notes) printTable(pack, [], pack.notes, options);
      else {
        const bands = browseRows(pack, { ...options, band });
        printTable(pack, bands, citedNotes(pack, bands), options);
      }
    });
}

/** Loading a pack checks all of it, so what is left is to say what it holds. */
function printCheck({ stamp, bands, notes }: RulePack, options: Options): void {
  const rows = bands.flatMap((band) => band.rows).filter(({ heading }) => !heading).length;
  const summary = {
    en: `${stamp.title} (${stamp.version}) is valid. Bands: ${bands.length}, rows: ${rows}, notes: ${notes.length}.`,
    ru: `${stamp.titleRu} (${stamp.version}): ошибок нет. Полос: ${bands.length}, строк: ${rows}, примечаний: ${notes.length}.`,
  };
  const document = { ok: true, rules: stamp, bands: bands.length, rows, notes: notes.length };
  print(options, document, () => summary[options.lang]);
}

function citedNotes(pack: RulePack, bands: readonly Band[]): Note[] {
  const cited = new Set(bands.flatMap(({ rows }) => rows.flatMap((row) => row.notes)));
  return pack.notes.filter(({ number }) => cited.has(number));
}

function printFacts(pack: RulePack, options: Options): void {
  const facts = describeFacts(pack);
  print(options, { rules: pack.stamp, facts }, () => renderFacts(facts, options.lang));
}

function printTable(pack: RulePack, bands: Band[], notes: Note[], options: Options): void {
  const { lang } = options;
  const document = {
    ...tableDocument(pack, bands),
    notes: notes.map(({ number, text }) => ({ number, text: text.en, textRu: text.ru })),
  };
  const title = `${lang === "ru" ? pack.stamp.titleRu : pack.stamp.title} (${pack.stamp.version})`;
  print(options, document, () =>
    [title, options.notes ? "" : renderBands(bands, lang), renderNotes(notes, lang)]
      .filter(Boolean)
      .join("\n\n"),
  );
}
