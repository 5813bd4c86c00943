import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

// Searched for, because this module runs from src/, from dist/src/ and from the bundled command.
function findPackageRoot(folder: string): string {
  const isRoot = existsSync(join(folder, "package.json")) || dirname(folder) === folder;
  return isRoot ? folder : findPackageRoot(dirname(folder));
}

const packageRoot = findPackageRoot(dirname(fileURLToPath(import.meta.url)));

/** The path of a file that ships with the package, such as a rule pack. */
export function packagePath(...segments: string[]): string {
  return join(packageRoot, ...segments);
}

export const PROGRAM_VERSION: string = JSON.parse(
  readFileSync(packagePath("package.json"), "utf8"),
).version;
