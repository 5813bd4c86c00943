import { execSync } from "node:child_process";
import { rmSync } from "node:fs";
import { bundleCommand } from "./bundle-command.js";

rmSync("dist", { recursive: true, force: true });
execSync("npx tsc", { stdio: "inherit" });
await bundleCommand();
