// Run after changing a schema in src/config: npx tsx scripts/write-schemas.ts
import { mkdirSync, writeFileSync } from "node:fs";
import { packagePath } from "../src/common/package.ts";
import { EDITOR_SCHEMAS } from "./editor-schemas.ts";

mkdirSync(packagePath("schemas"), { recursive: true });
for (const [name, text] of Object.entries(EDITOR_SCHEMAS)) {
  writeFileSync(packagePath("schemas", name), text);
}
