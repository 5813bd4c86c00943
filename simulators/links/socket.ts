import type { Socket } from "node:net";
import { setTimeout as delay } from "node:timers/promises";
import type { LinkOptions, RunningLink, SimulatedInstrument } from "../instrument.ts";
import { splitCommands } from "./commands.ts";
import { LOOPBACK, listenOnLoopback } from "./tcp-server.ts";

const HALF_CLOSED_GRACE_MS = 250;

/** Serves an instrument on a raw TCP socket, where a line feed ends each message. */
export async function serveSocket(
  instrument: SimulatedInstrument,
  { port }: LinkOptions,
): Promise<RunningLink> {
  const server = await listenOnLoopback(port, (socket) => converse(instrument, socket));
  return { ...server, address: `TCPIP::${LOOPBACK}::${server.port}::SOCKET` };
}

function converse(instrument: SimulatedInstrument, socket: Socket): void {
  const session = instrument.open({
    send: ({ bytes }) => new Promise((resolve) => socket.write(bytes, () => resolve())),
    hangUp: () => socket.destroy(),
  });
  if (!session) {
    socket.resetAndDestroy();
    return;
  }
  socket.on("data", splitCommands(instrument, session));
  // A client may send its commands and leave at once: they still run, unless one of them blocks.
  socket.on("end", async () => {
    await Promise.race([session.settled(), delay(HALF_CLOSED_GRACE_MS, undefined, { ref: false })]);
    session.close();
    socket.destroySoon();
  });
  socket.on("close", () => session.close());
}
