import type { SocketAddress } from "./address.ts";
import { TcpConnection } from "./tcp-connection.ts";
import type { Chunk, Deadline, Transport } from "./transport.ts";

/** Raw TCP: no END signal and no device clear. */
export async function openSocketTransport(
  { host, port }: SocketAddress,
  opening: Deadline,
): Promise<Transport> {
  let connection = await TcpConnection.open(host, port, opening.signal);
  const takeChunk = (): Chunk => ({ bytes: connection.takeUnread(), end: false });
  return {
    marksEnd: false,
    send: (message, { signal }) => connection.write(message, signal),
    receive: ({ signal }) => connection.readable(signal).then(takeChunk),
    takeUnread: () => connection.takeUnread(),
    // Draining would miss a reply that comes later still. Only a new connection cannot carry it.
    async clear({ signal }) {
      await connection.close();
      connection = await TcpConnection.open(host, port, signal);
    },
    close: () => connection.close(),
  };
}
