// Lets `npm start` and `npm test` work on a fresh clone.
import { execSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";

const manifest = JSON.parse(readFileSync("package.json", "utf8"));
const needed = Object.keys({ ...manifest.dependencies, ...manifest.devDependencies });

if (!needed.every((name) => existsSync(`node_modules/${name}/package.json`))) {
  console.error("Installing dependencies. Compiling SQLite can take a few minutes.");
  execSync("npm ci --include=dev", { stdio: ["ignore", 2, 2] });
}
