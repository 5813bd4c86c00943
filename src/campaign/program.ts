import { type ChildProcess, spawn } from "node:child_process";

export interface ProgramOptions {
  cwd?: string;
  timeoutS: number;
  signal: AbortSignal;
}

const MAX_OUTPUT_LENGTH = 1024 * 1024;
/** Something that the program left running may hold its output open for good. */
const OUTPUT_GRACE_MS = 250;
const HAS_PROCESS_GROUPS = process.platform !== "win32";

/**
 * Runs a program with no shell, and gives its output. It gets a process group of its own: Ctrl-C at
 * the terminal must not end an `unkey`, and a stopped `key` script must leave no child to key later.
 */
export function runProgram(
  [name = "", ...args]: readonly string[],
  { cwd, timeoutS, signal }: ProgramOptions,
): Promise<string> {
  return new Promise((resolve, reject) => {
    signal.throwIfAborted();
    const child = spawn(name, args, {
      cwd,
      detached: HAS_PROCESS_GROUPS,
      stdio: ["ignore", "pipe", "pipe"],
    });
    const output = { stdout: "", stderr: "" };
    let problem: string | undefined;
    const stop = (why: string): void => {
      problem ??= why;
      killWithChildren(child);
    };
    const cancel = (): void => stop("cancelled");
    signal.addEventListener("abort", cancel);
    let timer = setTimeout(() => stop(`no end within ${timeoutS} s`), timeoutS * 1000);

    for (const stream of ["stdout", "stderr"] as const) {
      child[stream].setEncoding("utf8").on("data", (text: string) => {
        if (output[stream].length < MAX_OUTPUT_LENGTH) output[stream] += text;
      });
    }
    const stopReading = (): void => {
      child.stdout.destroy();
      child.stderr.destroy();
    };
    child.on("error", ({ message }) => {
      problem ??= message;
    });
    child.on("exit", () => {
      clearTimeout(timer);
      timer = setTimeout(() => setImmediate(stopReading), OUTPUT_GRACE_MS);
    });
    child.on("close", (status, endedBy) => {
      clearTimeout(timer);
      signal.removeEventListener("abort", cancel);
      if (problem === undefined && status === 0) return resolve(output.stdout.trim());
      const ending = endedBy ? `ended by ${endedBy}` : `exit status ${status}`;
      reject(new Error(`${problem ?? ending}. ${output.stderr}`.trim()));
    });
  });
}

function killWithChildren(child: ChildProcess): void {
  try {
    if (HAS_PROCESS_GROUPS && child.pid) process.kill(-child.pid, "SIGKILL");
    else child.kill("SIGKILL");
  } catch {
    // It has ended already.
  }
}
