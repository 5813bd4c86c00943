import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { packagePath } from "../common/package.ts";
import type { RulePack } from "./pack.ts";

export const DEFAULT_RULES = "gkrch-17-13";
export const HEAD_FILE = "pack.yaml";

export function builtInPackNames(): string[] {
  return readdirSync(packagePath("rules")).filter((name) =>
    existsSync(packagePath("rules", name, HEAD_FILE)),
  );
}

/** Where the build keeps a pack as JSON. The name follows the sources, so an edited pack has none. */
export function precompiledPath(name: string): string {
  const hash = createHash("sha256");
  const files = readdirSync(packagePath("rules", name), { recursive: true, encoding: "utf8" });
  for (const file of files.filter((each) => /\.ya?ml$/.test(each)).sort()) {
    hash.update(readFileSync(packagePath("rules", name, file)));
  }
  return packagePath("dist", "packs", `${name}.${hash.digest("hex").slice(0, 16)}.json`);
}

export function precompiledPack(name: string): RulePack | undefined {
  if (!builtInPackNames().includes(name)) return undefined;
  const path = precompiledPath(name);
  return existsSync(path) ? JSON.parse(readFileSync(path, "utf8")) : undefined;
}

/** Loads the YAML and schema libraries only if the pack needs them, which halves a quick command. */
export async function loadRulePackLazily(nameOrPath = DEFAULT_RULES): Promise<RulePack> {
  return precompiledPack(nameOrPath) ?? (await import("./load-pack.ts")).loadRulePack(nameOrPath);
}
