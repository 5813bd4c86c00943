import { execFileSync } from "node:child_process";
import { closeSync, writeSync } from "node:fs";
import { createRequire } from "node:module";
import { setTimeout as delay } from "node:timers/promises";
import { ReadStream } from "node:tty";
import { InputError } from "../../src/common/errors.ts";

export interface PseudoTerminal {
  path: string;
  onData(listener: (bytes: Buffer) => void): void;
  /** Resolves when all is written, or the terminal is closed. */
  write(bytes: Buffer): Promise<void>;
  /** Like unplugging the adapter. */
  close(): void;
}

interface NativePty {
  open(columns: number, rows: number): { master: number; slave: number; pty: string };
}

export function openPseudoTerminal(): PseudoTerminal {
  // Our own handle on the far end keeps the terminal alive from one client to the next.
  const { master, slave, pty } = loadNativePty().open(80, 24);
  execFileSync("stty", ["raw", "-echo"], { stdio: [slave, "ignore", "ignore"] });
  const input = new ReadStream(master).on("error", () => {});
  let isOpen = true;
  return {
    path: pty,
    onData: (listener) => void input.on("data", listener),
    async write(bytes) {
      for (let rest = bytes; rest.length > 0 && isOpen; ) {
        try {
          rest = rest.subarray(writeSync(master, rest));
        } catch {
          // The line's buffer is full until the client reads.
          await delay(1);
        }
      }
    },
    close() {
      if (!isOpen) return;
      isOpen = false;
      input.destroy();
      closeSync(slave);
    },
  };
}

function loadNativePty(): NativePty {
  try {
    const { native } = createRequire(import.meta.url)("node-pty");
    if (native) return native;
  } catch {
    // Explained below.
  }
  const needs = "Linux or macOS, and the optional package node-pty";
  throw new InputError("no-pty", `A serial simulator needs ${needs}. Use --protocol socket.`);
}
