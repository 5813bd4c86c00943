import { onTestFinished } from "vitest";
import { listenOnLoopback } from "../../simulators/links/tcp-server.ts";
import { openResource } from "../../src/visa/open.ts";

/**
 * A loopback server that cuts each client's bytes into messages, and lasts until the test ends.
 * `sizeOf` gives the length of the first message, or 0 while it is not known.
 */
export async function startRawServer(sizeOf, onMessage) {
  const sockets = [];
  const server = await listenOnLoopback(0, (socket) => {
    sockets.push(socket);
    let pending = Buffer.alloc(0);
    socket.on("end", () => socket.destroy());
    socket.on("data", (bytes) => {
      pending = Buffer.concat([pending, bytes]);
      for (let size = sizeOf(pending); size > 0 && size <= pending.length; size = sizeOf(pending)) {
        onMessage(pending.subarray(0, size), socket);
        pending = pending.subarray(size);
      }
    });
  });
  onTestFinished(() => server.close());
  return { port: server.port, sockets };
}

export async function open(address, options) {
  const resource = await openResource(address, options);
  onTestFinished(() => resource.close());
  return resource;
}

export const fromHex = (text) => Buffer.from(text.replaceAll(" ", ""), "hex");
