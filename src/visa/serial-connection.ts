import { EventEmitter, once } from "node:events";
import type { SerialPort } from "serialport";
import { messageOf } from "../common/errors.ts";
import type { LineSettings } from "./resource.ts";
import { type ByteStream, LinkError } from "./transport.ts";

const MAX_UNREAD_BYTES = 1 << 20;

/** One open serial port. */
export class SerialConnection implements ByteStream {
  private readonly news = new EventEmitter();
  private unread: Buffer[] = [];
  private unreadBytes = 0;
  private loss?: LinkError;

  static async open(path: string, line: LineSettings = {}): Promise<SerialConnection> {
    // Loaded here, so that a bench with no serial port never loads the native module.
    const { SerialPort } = await import("serialport");
    const { baudRate = 9600, dataBits = 8, parity = "none", stopBits = 1, flowControl } = line;
    const xon = flowControl === "xon-xoff";
    const flow = { xon, xoff: xon, rtscts: flowControl === "rts-cts" };
    const settings = { path, baudRate, dataBits, parity, stopBits, ...flow, autoOpen: false };
    try {
      const port = new SerialPort(settings);
      await new Promise((resolve, reject) =>
        port.open((error) => (error ? reject(error) : resolve(0))),
      );
      return new SerialConnection(port);
    } catch (error) {
      const cure = "check the cable, the path and your right to use it";
      throw new LinkError("unreachable", `cannot open the port (${messageOf(error)}); ${cure}`);
    }
  }

  private constructor(private readonly port: SerialPort) {
    port.on("data", (bytes: Buffer) => {
      this.unread.push(bytes);
      this.unreadBytes += bytes.length;
      if (this.unreadBytes > MAX_UNREAD_BYTES) port.pause();
      this.news.emit("change");
    });
    for (const event of ["error", "close", "end"]) {
      port.on(event, () => {
        this.loss ??= new LinkError("disconnected", "the serial port is gone; check the adapter");
        this.news.emit("change");
      });
    }
  }

  get isLost(): boolean {
    return this.loss !== undefined;
  }

  async write(bytes: Buffer, signal: AbortSignal): Promise<void> {
    if (this.loss) throw this.loss;
    let isWritten = false;
    this.port.write(bytes, (error) => {
      isWritten = !error;
      this.news.emit("change");
    });
    await this.until(() => isWritten, signal);
  }

  async read(signal: AbortSignal): Promise<Buffer> {
    await this.until(() => this.unreadBytes > 0, signal);
    return this.takeUnread();
  }

  takeUnread(): Buffer {
    const bytes = Buffer.concat(this.unread);
    this.unread = [];
    this.unreadBytes = 0;
    this.port.resume();
    return bytes;
  }

  async close(): Promise<void> {
    if (this.port.isOpen) await new Promise((resolve) => this.port.close(resolve));
  }

  private async until(isReady: () => boolean, signal: AbortSignal): Promise<void> {
    while (!isReady()) {
      if (this.loss) throw this.loss;
      await once(this.news, "change", { signal }).catch(() => signal.throwIfAborted());
    }
  }
}
