import { expect } from "vitest";
import { InstrumentError } from "../../src/visa/resource.ts";

const ADDRESS = "TCPIP::scripted::5025::SOCKET";

/**
 * A driver context whose instrument follows a script, and whose clock never waits. A step is
 * `[command]` for a write, `[command, reply]` for a query, `[command, { block }]` for a block and
 * `[command, { fails: kind }]` for a fault of the link.
 */
export function scriptedContext(script) {
  const remaining = [...script];
  const strays = [];

  async function exchange(command, options, fits) {
    if (options?.signal?.aborted) throw new InstrumentError("aborted", ADDRESS, command, "aborted");
    const [expected, reply] = remaining.shift() ?? [];
    if (command !== expected || !(reply?.fails || fits(reply))) {
      // Kept as well as thrown, since a driver may swallow errors while it stops.
      strays.push(command);
      throw new Error(`Sent ${command}\nbut the script has ${JSON.stringify([expected, reply])}`);
    }
    if (reply?.fails) throw new InstrumentError(reply.fails, ADDRESS, command, "scripted fault");
    return reply?.block === undefined ? reply : Buffer.from(reply.block);
  }

  const resource = {
    address: ADDRESS,
    write: (command, options) => exchange(command, options, (reply) => reply === undefined),
    query: (command, options) => exchange(command, options, (reply) => typeof reply === "string"),
    queryBlock: (command, options) =>
      exchange(command, options, (reply) => reply?.block !== undefined),
    clear: (options) => exchange("(clear)", options, (reply) => reply === undefined),
    close: async () => {},
  };
  const clock = { now: () => new Date(0), sleep: async (_, signal) => signal?.throwIfAborted() };
  return {
    context: { resource, clock, timeoutMs: 5000 },
    expectFinished: () => expect({ strays, remaining }).toEqual({ strays: [], remaining: [] }),
  };
}
