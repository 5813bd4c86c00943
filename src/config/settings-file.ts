import { parse as parsePath } from "node:path";
import * as z from "zod";
import { checkData, type KeyPath, type Locate, placeError } from "../common/check-data.ts";
import { InputError } from "../common/errors.ts";
import { readYamlSource } from "../common/yaml-file.ts";
import type { Document } from "../result/result.ts";

/** A file with no `name` takes its own. The document carries it, so that a stored run keeps it. */
export function readSettingsFile(path: string): { document: Document; locate: Locate } {
  const { data, locate } = readYamlSource(path);
  const keys = checkData(data, z.record(z.string(), z.unknown()), locate);
  return { document: { name: parsePath(path).name, ...keys }, locate };
}

/** For a fault that lies between keys, where each is well formed by itself. */
export function conflict(keyPath: KeyPath, problem: string, locate: Locate): InputError {
  return placeError(new InputError("bad-value", problem), keyPath, locate);
}
