import { once } from "node:events";
import { connect } from "node:net";
import { onTestFinished } from "vitest";
import { startSimulator } from "../../simulators/start.ts";

export const NO_ERROR = '+0,"No error"';
export const READY = "ROSC:SOUR EXT;:INP:IMP 50";

/** A bare socket client, so that no code of the product stands between a test and the bytes. */
export async function connectTo(port) {
  const socket = connect({ port, host: "127.0.0.1", noDelay: true });
  onTestFinished(() => void socket.destroy());
  let received = "";
  let wake = () => {};
  socket.setEncoding("latin1").on("data", (text) => {
    received += text;
    wake();
  });
  socket.on("error", () => {}).on("close", () => wake());
  const closed = new Promise((resolve) => socket.on("close", resolve));
  await Promise.race([once(socket, "connect").catch(() => {}), closed]);

  async function take(lengthOf) {
    while (!lengthOf()) {
      if (socket.destroyed) throw new Error("closed");
      await new Promise((resolve) => {
        wake = resolve;
      });
    }
    const text = received.slice(0, lengthOf());
    received = received.slice(text.length);
    return text;
  }
  const write = (message) => socket.write(`${message}\n`);
  const line = async () => (await take(() => received.indexOf("\n") + 1)).slice(0, -1);
  return {
    socket,
    closed,
    write,
    line,
    bytes: (count) => take(() => (received.length >= count ? count : 0)),
    query(message) {
      write(message);
      return line();
    },
    /** The first error that a message causes. A reply to the message would spoil the number. */
    async errorOf(message) {
      write(`*CLS\n${message}\nSYST:ERR?`);
      return Number((await line()).split(",")[0]);
    },
  };
}

export async function startCounter(options = {}, model = "keysight-53230a") {
  const simulator = await startSimulator(model, { timeScale: 0, ...options });
  onTestFinished(() => simulator.close());
  return { simulator, ...(await connectTo(simulator.port)) };
}
