import { spawn } from "node:child_process";
import { once } from "node:events";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";

const COMMAND_PATH = fileURLToPath(new URL("../../dist/bin/freqcheck.js", import.meta.url));

/** Starts the built command as a user would. It is killed when the test ends. */
export function startFreqcheck(args, { cwd, env, input } = {}) {
  const child = spawn(process.execPath, [COMMAND_PATH, ...args], {
    cwd,
    env: { ...process.env, NO_COLOR: "1", ...env },
  });
  onTestFinished(() => void child.kill("SIGKILL"));
  const output = { stdout: "", stderr: "" };
  for (const stream of ["stdout", "stderr"]) {
    child[stream].setEncoding("utf8").on("data", (text) => {
      output[stream] += text;
    });
  }
  // The command may refuse and exit before it has read its input.
  child.stdin.on("error", () => {}).end(input);
  const finished = once(child, "close").then(([status]) => ({
    status,
    ...output,
    json: () => JSON.parse(output.stdout),
  }));
  return { child, output, finished };
}

export function freqcheck(args, options) {
  return startFreqcheck(args, options).finished;
}
