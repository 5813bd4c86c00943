import type { Socket } from "node:net";
import { setTimeout as delay } from "node:timers/promises";
import type { RunningLink, SimulatedInstrument } from "../instrument.ts";
import { LOOPBACK, listenOnLoopback } from "./tcp-server.ts";

const MAX_MESSAGE_BYTES = 1024 * 1024;
const HALF_CLOSED_GRACE_MS = 250;

/** Serves an instrument on a raw TCP socket, where a line feed ends each message. */
export async function serveSocket(
  instrument: SimulatedInstrument,
  port: number,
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
  let unfinished = "";
  socket.setEncoding("latin1").on("data", (text: string) => {
    const lines = (unfinished + text).split("\n");
    unfinished = lines.pop() ?? "";
    for (const line of lines) session.receive(Buffer.from(line.replace(/\r$/, ""), "latin1"));
    if (unfinished.length > MAX_MESSAGE_BYTES) socket.destroy();
  });
  // A client may send its commands and leave at once: they still run, unless one of them blocks.
  socket.on("end", async () => {
    await Promise.race([session.settled(), delay(HALF_CLOSED_GRACE_MS, undefined, { ref: false })]);
    session.close();
    socket.destroySoon();
  });
  socket.on("close", () => session.close());
}
