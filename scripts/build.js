import { execSync } from "node:child_process";
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { bundleCommand } from "./bundle-command.js";

rmSync("dist", { recursive: true, force: true });
execSync("npx tsc", { stdio: "inherit" });
await bundleCommand();

const { builtInPackNames, precompiledPath } = await import("../dist/src/limits/built-in-packs.js");
const { loadRulePack } = await import("../dist/src/limits/load-pack.js");
mkdirSync("dist/packs");
for (const name of builtInPackNames()) {
  writeFileSync(precompiledPath(name), JSON.stringify(loadRulePack(name)));
}
