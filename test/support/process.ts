import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";

export const BUILT_COMMAND = "dist/bin/freqcheck.js";

/** Starts `sim` or `serve` outside a test, and waits for the address that it prints. */
export async function startServer(args) {
  const child = spawn(process.execPath, [BUILT_COMMAND, ...args, "--port", "0"], {
    stdio: ["ignore", "pipe", "ignore"],
  });
  const exited = once(child, "exit");
  const [line] = await Promise.race([
    once(createInterface({ input: child.stdout }), "line"),
    exited,
  ]);
  if (typeof line !== "string") throw new Error(`freqcheck ${args.join(" ")} exited with ${line}.`);
  const stop = (signal = "SIGTERM") => child.kill(signal) && exited;
  return { address: line.split(" ").at(-1), pid: child.pid, stop };
}

export function median(values) {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];
}
