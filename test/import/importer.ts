import { importFile } from "../../src/import/import-file.ts";
import { scratchStore } from "../support/bench.ts";
import { errorOf, marinePlan } from "../support/point.ts";
import { scratch } from "../support/scratch.ts";

export function importer() {
  const [folder, store] = [scratch(), scratchStore()];
  return (content, options) =>
    importFile({
      store,
      path: folder.write("log", content),
      plan: marinePlan(),
      evidence: [errorOf("1")],
      ...options,
    });
}

export const judge = async (content, options) => (await importer()(content, options)).points[0];
