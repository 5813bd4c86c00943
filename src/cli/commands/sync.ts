import type { Command } from "commander";
import { InputError } from "../../common/errors.ts";
import { CENTRAL_URL_VARIABLE, syncRuns } from "../../store/central.ts";
import { Store } from "../../store/store.ts";
import { type CommonOptions, print } from "../command.ts";

export function define(command: Command): void {
  command
    .addHelpText("after", `\nThe server is named by ${CENTRAL_URL_VARIABLE}.`)
    .action(async () => {
      const options = command.optsWithGlobals<CommonOptions>();
      const url = process.env[CENTRAL_URL_VARIABLE];
      if (!url)
        throw new InputError(
          "usage",
          `Set ${CENTRAL_URL_VARIABLE} to postgres://user:password@host/database.`,
        );
      const store = Store.open(options.db, { create: false });
      const sent = await syncRuns(store, url).finally(() => store.close());
      print(
        options,
        { sent },
        () => `${options.lang === "ru" ? "Отправлено измерений" : "Runs sent"}: ${sent}`,
      );
    });
}
