import { createInterface } from "node:readline";
import { InputError } from "../common/errors.ts";
import { parseAddress } from "../visa/address.ts";
import { openResource } from "../visa/open.ts";
import { hasCarrier } from "./carrier.ts";
import { repeatOn } from "./chores.ts";
import type { Line, UnitRequest } from "./line.ts";

const CARRIER_POLL_MS = 200;
/** A fade must not pass for a new unit. */
const SILENT_POLLS_TO_REARM = 2;

/** Starts this profile on a scan, or when a carrier appears. */
export interface Trigger {
  profile: string;
  /** `stdin`, or the address of a scanner that ends each code with CR. */
  scanner?: string;
  onCarrier?: boolean;
}

/** Refuses at the start what would otherwise never test a unit. */
export function checkTrigger(line: Line, { profile, scanner, onCarrier }: Trigger): void {
  const { serialPattern } = line.profile(profile);
  if (scanner && scanner !== "stdin") parseAddress(scanner);
  if (onCarrier && serialPattern) {
    const message = `A carrier gives no serial number, and ${profile} has a serialPattern that needs one.`;
    throw new InputError("usage", message);
  }
}

async function offer(line: Line, request: UnitRequest): Promise<void> {
  // The line itself announces a refusal.
  if (request.serial?.trim() !== "") await line.submit(request).catch(() => {});
}

export async function startOnScans(line: Line, profile: string, scanner: string): Promise<void> {
  const { signal } = line;
  if (scanner === "stdin") {
    // A pipe comes from a program, which may run ahead of the bench.
    const queue = !process.stdin.isTTY;
    for await (const serial of createInterface({ input: process.stdin, signal }))
      await offer(line, { profile, serial, queue });
    return;
  }
  await repeatOn(line, 0, async () => {
    const port = await openResource(scanner, { signal, framing: { readTerminator: "\r" } });
    try {
      for (;;) {
        const serial = await port.read({ signal, timeoutMs: Infinity });
        await offer(line, { profile, serial, queue: false });
      }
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
    // A dead unit starts no test, so the last one's pass must not be left standing for it.
    if (silentPolls === 1) line.events$.next({ type: "removed" });
    if (isNewUnit) await offer(line, { profile, queue: false });
  });
}
