import { existsSync } from "node:fs";
import { resolve } from "node:path";

/** Reference material that may not be redistributed, and so lies outside the project. */
export function sharedPath(...segments) {
  const path = resolve(process.env.FREQCHECK_SHARED ?? "../shared", ...segments);
  if (!existsSync(path)) throw new Error(`${path} is missing. Set FREQCHECK_SHARED to its folder.`);
  return path;
}
