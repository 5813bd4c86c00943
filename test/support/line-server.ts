import { once } from "node:events";
import { createServer } from "node:net";
import { createInterface } from "node:readline";
import { onTestFinished } from "vitest";

/** A loopback server that calls `onLine(line, socket)`, and lasts until the test ends. */
export async function startLineServer(onLine) {
  const sockets = [];
  const lines = [];
  const server = createServer({ noDelay: true }, (socket) => {
    sockets.push(socket);
    createInterface({ input: socket })
      .on("error", () => {})
      .on("line", (line) => {
        lines.push(line);
        onLine(line, socket);
      });
    socket.on("error", () => {});
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const stop = () => {
    for (const socket of sockets) socket.destroy();
    return new Promise((resolve) => server.close(resolve));
  };
  onTestFinished(stop);
  return { address: `TCPIP::127.0.0.1::${server.address().port}::SOCKET`, sockets, lines, stop };
}
