import { resolve } from "node:path";
import type { Command } from "commander";
import { InputError } from "../../common/errors.ts";
import type { Phrase } from "../../common/language.ts";
import { Store } from "../../store/store.ts";
import { type CommonOptions, print } from "../command.ts";

const COPIED: Phrase = { en: "The database was copied to", ru: "База данных скопирована в" };

export function define(command: Command): void {
  command
    .argument("[file]", "the copy to make; it must not exist")
    .option("--out <file>", "the same as the argument")
    .action(async (file: string | undefined) => {
      const options = command.optsWithGlobals<CommonOptions & { out?: string }>();
      const target = file ?? options.out;
      if (!target || (file && options.out)) {
        throw new InputError("usage", "Name one file for the copy: freqcheck backup FILE.");
      }
      const store = Store.open(options.db, { create: false });
      await store.backup(target).finally(() => store.close());
      print(options, { file: resolve(target) }, () => `${COPIED[options.lang]} ${resolve(target)}`);
    });
}
