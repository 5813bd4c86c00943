import { execFile } from "node:child_process";
import { promisify } from "node:util";

/** Debian's own, which sees Debian's Python packages. */
export const PYTHON = "/usr/bin/python3";

/** Runs another program, and gives its output. A missing one fails the test. */
export async function runPeer(program, args, options) {
  return (await promisify(execFile)(program, args, options)).stdout.trim();
}
