import { setTimeout as delay } from "node:timers/promises";
import type { PrologixAddress } from "./address.ts";
import { forAWhile } from "./deadlines.ts";
import { PrologixAdapter, READ_TIMEOUT_MS } from "./prologix-adapter.ts";
import type { Deadline, Transport } from "./transport.ts";

const MESSAGE_AVAILABLE = 16;
const POLL_MS = 50;
/** By then the adapter has surely given up a read that brought nothing. */
const READ_EXPIRED_MS = READ_TIMEOUT_MS + 300;
const PAUSE_IN_REPLY_MS = 200;
const PIECE_BYTES = 65_536;
const [LF, ESC] = [0x0a, "\x1b"];
const NO_BYTES = Buffer.alloc(0);

export async function openPrologixTransport(
  address: PrologixAddress,
  opening: Deadline,
): Promise<Transport> {
  const { adapter, release } = await PrologixAdapter.share(address.adapter, opening.signal);
  const { stream } = adapter;
  const withBus = <T>(signal: AbortSignal, step: () => Promise<T>): Promise<T> =>
    adapter.withBus(address.gpibAddress, signal, step);
  let isReading = false;

  const firstBytes = async (signal: AbortSignal): Promise<Buffer> => {
    if (!isReading) await adapter.say(["++read eoi"], signal);
    isReading = true;
    for (;;) {
      const bytes = await forAWhile(READ_EXPIRED_MS, signal, (brief) => stream.read(brief));
      if (bytes) return bytes;
      // A gate or a sweep outlasts one read, so the reply is waited for by serial poll.
      while (((await adapter.statusByte(signal)) & MESSAGE_AVAILABLE) === 0) await delay(POLL_MS);
      await adapter.say(["++read eoi"], signal);
    }
  };
  // The bus is held to the end of the line, so that no other instrument cuts in.
  const line = async (signal: AbortSignal): Promise<Buffer> => {
    let bytes = await firstBytes(signal);
    while (bytes.at(-1) !== LF && bytes.length < PIECE_BYTES) {
      const more = await forAWhile(PAUSE_IN_REPLY_MS, undefined, (brief) => stream.read(brief));
      bytes = Buffer.concat([bytes, more ?? NO_BYTES]);
      if (!more || signal.aborted) break;
    }
    return bytes;
  };
  return {
    marksEnd: false,
    send: (message, { signal }) =>
      withBus(signal, () => {
        isReading = false;
        stream.takeUnread();
        const text = message
          .toString("latin1")
          .slice(0, -1)
          .replaceAll(ESC, ESC + ESC);
        return adapter.say([text.replace(/[\r\n+]/g, `${ESC}$&`)], signal);
      }),
    receive: async ({ signal }) => ({
      bytes: await withBus(signal, () => line(signal)),
      end: false,
    }),
    takeUnread: () => NO_BYTES,
    clear: ({ signal }) =>
      withBus(signal, async () => {
        await adapter.say(["++clr"], signal);
        await adapter.flush(signal);
      }),
    close: release,
  };
}
