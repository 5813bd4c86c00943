import type { Command } from "commander";
import { CENTRAL_URL_VARIABLE, checkCentralUrl, syncRuns } from "../../store/central.ts";
import { Store } from "../../store/store.ts";
import { type CommonOptions, print } from "../command.ts";

export function define(command: Command): void {
  command
    .addHelpText("after", `\nThe server is named by ${CENTRAL_URL_VARIABLE}.`)
    .action(async () => {
      const options = command.optsWithGlobals<CommonOptions>();
      const url = process.env[CENTRAL_URL_VARIABLE] ?? "";
      checkCentralUrl(url);
      const store = Store.open(options.db, { create: false });
      const sent = await syncRuns(store, url).finally(() => store.close());
      print(
        options,
        { sent },
        () => `${options.lang === "ru" ? "Отправлено измерений" : "Runs sent"}: ${sent}`,
      );
    });
}
