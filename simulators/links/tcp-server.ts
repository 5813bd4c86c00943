import { once } from "node:events";
import { type AddressInfo, createServer, type Socket } from "node:net";
import { InputError, messageOf } from "../../src/common/errors.ts";

export const LOOPBACK = "127.0.0.1";

export interface TcpServer {
  port: number;
  /** Stops listening and drops every connection. */
  close(): Promise<void>;
}

export async function listenOnLoopback(
  port: number,
  serve: (socket: Socket) => void,
): Promise<TcpServer> {
  const sockets = new Set<Socket>();
  const server = createServer({ noDelay: true, allowHalfOpen: true }, (socket) => {
    sockets.add(socket);
    socket.on("close", () => sockets.delete(socket));
    socket.on("error", () => socket.destroy());
    serve(socket);
  });
  try {
    await once(server.listen(port, LOOPBACK), "listening");
  } catch (error) {
    throw new InputError(
      "port-unavailable",
      `Cannot listen on port ${port} (${messageOf(error)}). Choose another; 0 picks a free one.`,
    );
  }
  return {
    port: (server.address() as AddressInfo).port,
    close: () =>
      new Promise((resolve) => {
        server.close(() => resolve());
        for (const socket of sockets) socket.destroy();
      }),
  };
}
