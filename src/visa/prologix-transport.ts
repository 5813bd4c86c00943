import { setTimeout as delay } from "node:timers/promises";
import type { PrologixAddress } from "./address.ts";
import { shareAdapter } from "./prologix-adapter.ts";
import type { Deadline, Transport } from "./transport.ts";

const MESSAGE_AVAILABLE = 16;
const POLL_MS = 50;
/** Then it reads anyway: instruments older than IEEE 488.2 announce no reply. */
const MOST_POLLS = 20;
const NO_BYTES = Buffer.alloc(0);

export async function openPrologixTransport(
  address: PrologixAddress,
  opening: Deadline,
): Promise<Transport> {
  const { adapter, release } = await shareAdapter(address.adapter, opening.signal);
  const withBus = <T>(signal: AbortSignal, step: () => Promise<T>): Promise<T> =>
    adapter.withBus(address.gpibAddress, signal, step);

  // A gate or a sweep outlasts one read. Between polls the bus is free for other instruments.
  const awaitReply = async (signal: AbortSignal): Promise<void> => {
    for (let poll = 0; poll < MOST_POLLS; poll += 1) {
      const status = await withBus(signal, () => adapter.poll(signal));
      if (status === undefined || status & MESSAGE_AVAILABLE) return;
      await delay(POLL_MS);
    }
  };
  return {
    marksEnd: false,
    send: (message, { signal }) =>
      withBus(signal, () => adapter.send(message.toString("latin1").slice(0, -1), signal)),
    async receive({ signal }) {
      for (;;) {
        const bytes = await withBus(signal, () => adapter.read(signal));
        if (bytes.length > 0) return { bytes, end: false };
        await awaitReply(signal);
      }
    },
    takeUnread: () => NO_BYTES,
    clear: (deadline) => adapter.clear(address.gpibAddress, deadline),
    close: release,
  };
}
