import { createInterface } from "node:readline";
import { setTimeout as delay } from "node:timers/promises";
import { messageOf } from "../common/errors.ts";
import { openResource } from "../visa/open.ts";
import { hasCarrier } from "./carrier.ts";
import type { Line } from "./line.ts";

const CARRIER_POLL_MS = 200;
const RETRY_MS = 2000;
/** A fade must not pass for a new unit. */
const SILENT_POLLS_TO_REARM = 2;

/** Repeats `task` until the line stops. A failure is told, and tried again. */
export async function repeatOn(
  line: Line,
  pauseMs: number,
  task: () => Promise<unknown>,
): Promise<void> {
  const { signal } = line;
  let lastFailure = "";
  while (!signal.aborted) {
    const failure = await task().then(() => "", messageOf);
    if (failure && failure !== lastFailure && !signal.aborted) line.operator.tell(failure);
    lastFailure = failure;
    await delay(failure ? RETRY_MS : pauseMs, undefined, { signal }).catch(() => {});
  }
}

async function submitScan(line: Line, profile: string, text: string): Promise<void> {
  if (text.trim() === "") return;
  await line.submit(profile, text).catch((error) => line.operator.tell(messageOf(error)));
}

/** `scanner` is `stdin`, or the address of a scanner that ends each code with CR. */
export async function startOnScans(line: Line, profile: string, scanner: string): Promise<void> {
  const { signal } = line;
  if (scanner === "stdin") {
    for await (const text of createInterface({ input: process.stdin, signal }))
      await submitScan(line, profile, text);
    return;
  }
  await repeatOn(line, 0, async () => {
    const port = await openResource(scanner, { signal, framing: { readTerminator: "\r" } });
    try {
      for (;;) await submitScan(line, profile, await port.read({ signal, timeoutMs: Infinity }));
    } finally {
      await port.close();
    }
  });
}

/** Starts a test when a carrier appears, and not again until it has gone. */
export function startOnCarrier(line: Line, profile: string): Promise<void> {
  let silentPolls = SILENT_POLLS_TO_REARM;
  return repeatOn(line, CARRIER_POLL_MS, async () => {
    const { current, hold, queued } = line.state;
    if (current || hold || queued > 0) return;
    const isHeard = await line.keeper
      .use((session) => hasCarrier(session, line.profile(profile), line.signal))
      .catch(async (error) => {
        await line.keeper.check();
        throw error;
      });
    const isNewUnit = isHeard && silentPolls >= SILENT_POLLS_TO_REARM;
    silentPolls = isHeard ? 0 : silentPolls + 1;
    if (isNewUnit) await line.submit(profile);
  });
}
