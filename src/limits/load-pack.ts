import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import type { ZodType } from "zod";
import { checkData } from "../common/check-data.ts";
import { InputError } from "../common/errors.ts";
import { packagePath } from "../common/package.ts";
import { didYouMean, nearest } from "../common/suggest.ts";
import { readYamlSource } from "../common/yaml-file.ts";
import { builtInPackNames, HEAD_FILE, precompiledPack } from "./built-in-packs.ts";
import type { RulePack } from "./pack.ts";
import { compilePack } from "./pack-files/compile-pack.ts";
import { Place, type Placed } from "./pack-files/place.ts";
import { bandSchema, type HeadSource, headSchema, partSchema } from "./pack-files/schema.ts";

export { DEFAULT_RULES } from "./built-in-packs.ts";

// A user's pack is read afresh each time, since it may be edited while a service runs.
const builtInPacks = new Map<string, RulePack>();

/** Loads a built-in pack by its name, or a YAML file or a folder by its path from `baseDir`. */
export function loadRulePack(nameOrPath: string, baseDir = "."): RulePack {
  const builtIn = builtInPack(nameOrPath);
  if (builtIn) return builtIn;
  const path = resolve(baseDir, nameOrPath);
  if (existsSync(path)) return readPack(path);
  const guess = didYouMean(nearest(nameOrPath, builtInPackNames())).en;
  const message = `There is no rule pack ${JSON.stringify(nameOrPath)}: nothing is at ${path}, and the built-in packs are ${builtInPackNames().join(", ")}.${guess}`;
  throw new InputError("unknown-rules", message);
}

function builtInPack(name: string): RulePack | undefined {
  if (!builtInPacks.has(name) && builtInPackNames().includes(name)) {
    builtInPacks.set(name, precompiledPack(name) ?? readPack(packagePath("rules", name)));
  }
  return builtInPacks.get(name);
}

function readPack(path: string): RulePack {
  const isFolder = statSync(path).isDirectory();
  const headFile = isFolder ? join(path, HEAD_FILE) : path;
  const head = readPlaced(headFile, headSchema);
  const partFiles = isFolder ? yamlFilesIn(path).filter((file) => file !== headFile) : [];
  const bandFiles = isFolder ? yamlFilesIn(join(path, "bands")) : [];
  const base = baseOf(head);
  return compilePack({
    head,
    parts: partFiles.map((file) => readPlaced(file, partSchema)),
    bands: bandFiles.map((file) => readPlaced(file, bandSchema)),
    sha256: hashOf([headFile, ...partFiles, ...bandFiles], base),
    base,
  });
}

function baseOf({ source, place }: Placed<HeadSource>): RulePack | undefined {
  const name = source.tightens ?? source.factsFrom;
  if (name === undefined) return undefined;
  if (name !== (source.factsFrom ?? name)) {
    throw place.at("factsFrom").error("the facts come from the pack that is tightened. Remove it.");
  }
  const base = builtInPack(name);
  if (base) return base;
  const key = source.tightens === undefined ? "factsFrom" : "tightens";
  throw place.at(key).error(`must be one of ${builtInPackNames().join(", ")}.`);
}

function yamlFilesIn(folder: string): string[] {
  const names = existsSync(folder) ? readdirSync(folder) : [];
  return names
    .filter((name) => /^[^.].*\.ya?ml$/.test(name))
    .sort()
    .map((name) => join(folder, name));
}

function readPlaced<Source>(file: string, schema: ZodType<Source>): Placed<Source> {
  const { data, locate } = readYamlSource(file);
  return { source: checkData(data, schema, locate), place: new Place(locate) };
}

function hashOf(files: readonly string[], base: RulePack | undefined): string {
  const hash = createHash("sha256").update(base?.stamp.sha256 ?? "");
  for (const file of files) {
    const bytes = readFileSync(file);
    hash.update(`${basename(file)}\0${bytes.length}\0`).update(bytes);
  }
  return hash.digest("hex");
}
