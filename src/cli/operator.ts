import { createInterface } from "node:readline/promises";
import type { Operator } from "../campaign/actions.ts";
import { printable } from "./terminal.ts";

/** The person at the terminal, if there is one. */
export function terminalOperator(): Operator | undefined {
  if (!process.stdin.isTTY) return undefined;
  return {
    async ask(question, signal) {
      // Left out of raw mode, so that Ctrl-C stays a signal.
      const lines = createInterface({
        input: process.stdin,
        output: process.stderr,
        terminal: false,
      });
      const gone = new AbortController();
      lines.once("close", () => gone.abort());
      try {
        const options = { signal: AbortSignal.any([signal, gone.signal]) };
        return await lines.question(`\n${printable(question)} [Enter] `, options);
      } finally {
        lines.close();
      }
    },
    // The blank line after it is what the progress line erases.
    tell: (message) => console.error(`\n${printable(message)}\n`),
  };
}
