import { createInterface } from "node:readline/promises";
import { setTimeout as delay, setImmediate as nextTurn } from "node:timers/promises";
import type { Operator } from "../campaign/actions.ts";
import type { Language } from "../common/language.ts";
import { printable } from "./terminal.ts";

const TYPE_AHEAD_MS = 50;

/** The person at the terminal. With no terminal nobody answers, but warnings still reach the log. */
export function terminalOperator(language: Language): Operator {
  return {
    language,
    ask: process.stdin.isTTY ? askAtTerminal : undefined,
    // The blank line after it is what the progress line erases.
    tell: (message) => console.error(`\n${printable(message)}\n`),
  };
}

async function askAtTerminal(question: string, signal: AbortSignal): Promise<string> {
  const gone = new AbortController();
  if (process.stdin.readableEnded) gone.abort();
  // Left out of raw mode, so that Ctrl-C stays a signal.
  const lines = createInterface({ input: process.stdin, output: process.stderr, terminal: false });
  lines.once("close", () => gone.abort());
  const options = { signal: AbortSignal.any([signal, gone.signal]) };
  try {
    // An Enter pressed during a soak must not confirm a condition that nobody has set.
    let hasDropped: boolean;
    lines.on("line", () => {
      hasDropped = true;
    });
    do {
      hasDropped = false;
      await delay(TYPE_AHEAD_MS, undefined, options);
      await nextTurn();
    } while (hasDropped);
    return await lines.question(`\n${printable(question)} [Enter] `, options);
  } catch (error) {
    throw gone.signal.aborted ? new Error("the terminal's input was closed") : error;
  } finally {
    lines.close();
  }
}
