import type { SerialAddress } from "./address.ts";
import { forAWhile } from "./deadlines.ts";
import { SerialConnection } from "./serial-connection.ts";
import type { Deadline, LinkOptions, Transport } from "./transport.ts";

const IDENTIFY = /^\*IDN\?\s*$/i;
const LINE = /[^\r\n]*[\r\n]/;
const KEPT_CHARACTERS = 4096;
const QUIET_MS = 50;
const LONG_QUIET_MS = 500;

/**
 * A serial line has no device clear, and cannot be cut to lose a late reply. So after a timeout it
 * asks for the identity again, and drops all that comes before it. If the identity is not known,
 * the line stays unusable until the reply that is owed has come. An adapter that was unplugged is
 * taken back only if the same identity answers on it.
 */
export async function openSerialTransport(
  { path }: SerialAddress,
  { line }: LinkOptions,
): Promise<Transport> {
  let port = await SerialConnection.open(path, line);
  let identify: { request: Buffer; reply: string } | undefined;
  let lastSent = Buffer.alloc(0) as Buffer;
  let heard = "";
  let isClearUnfinished = false;

  const askedIdentity = (): boolean => IDENTIFY.test(lastSent.toString("latin1"));
  const hear = (bytes: Buffer): Buffer => {
    heard = (heard + bytes.toString("latin1")).slice(-KEPT_CHARACTERS);
    const lines = askedIdentity() && !identify ? heard.split(/[\r\n]+/).slice(0, -1) : [];
    const reply = lines.find((text) => text.includes(","));
    if (reply) identify = { request: lastSent, reply };
    return bytes;
  };
  const send = (message: Buffer, { signal }: Deadline): Promise<void> => {
    [lastSent, heard] = [message, ""];
    return port.write(message, signal);
  };
  const isInStep = (): boolean =>
    identify ? heard.includes(identify.reply) : !lastSent.includes("?") || LINE.test(heard);

  return {
    marksEnd: false,
    send,
    receive: async ({ signal }) => ({ bytes: hear(await port.read(signal)), end: false }),
    takeUnread: () => hear(port.takeUnread()),
    async clear(deadline) {
      const isRetry = isClearUnfinished || port.isLost;
      isClearUnfinished = true;
      if (identify && port.isLost) {
        await port.close();
        port = await SerialConnection.open(path, line);
      }
      if (identify && (isRetry || !askedIdentity())) await send(identify.request, deadline);
      while (!isInStep()) hear(await port.read(deadline.signal));
      // After a second request, the first may be answered too.
      const quietMs = isRetry ? Math.min(LONG_QUIET_MS, deadline.timeoutMs / 4) : QUIET_MS;
      await forAWhile(quietMs, deadline.signal, async (brief) => {
        for (;;) await port.read(brief);
      });
      isClearUnfinished = false;
    },
    close: () => port.close(),
  };
}
