import { connect, type Socket } from "node:net";
import { LinkError } from "./transport.ts";

const MAX_UNREAD_BYTES = 1 << 20;
const CLOSE_GRACE_MS = 200;

/** One TCP connection, read on demand. Every wait rejects with its signal's reason. */
export class TcpConnection {
  private unread: Buffer[] = [];
  private unreadBytes = 0;
  private loss: LinkError | undefined;
  private connected = false;
  private wake: (() => void) | undefined;

  static async open(host: string, port: number, signal: AbortSignal): Promise<TcpConnection> {
    signal.throwIfAborted();
    const connection = new TcpConnection(connect({ host, port, noDelay: true, keepAlive: true }));
    try {
      await connection.until(() => connection.connected, signal);
      return connection;
    } catch (error) {
      connection.socket.destroy();
      throw error;
    }
  }

  private constructor(private readonly socket: Socket) {
    socket.on("connect", () => {
      this.connected = true;
      this.wake?.();
    });
    socket.on("data", (bytes: Buffer) => this.keep(bytes));
    socket.on("drain", () => this.wake?.());
    socket.on("error", (error: NodeJS.ErrnoException) => this.lose(error.code ?? error.message));
    socket.on("end", () => this.lose("closed by the instrument"));
    socket.on("close", () => this.lose("closed"));
  }

  async write(bytes: Buffer, signal: AbortSignal): Promise<void> {
    if (this.loss) throw this.loss;
    if (!this.socket.write(bytes)) await this.until(() => !this.socket.writableNeedDrain, signal);
  }

  /** At least one byte. What arrived before the link was lost is still delivered. */
  async read(signal: AbortSignal): Promise<Buffer> {
    await this.until(() => this.unreadBytes > 0, signal);
    return this.takeUnread();
  }

  takeUnread(): Buffer {
    const bytes = (this.unread.length === 1 && this.unread[0]) || Buffer.concat(this.unread);
    if (this.unreadBytes > MAX_UNREAD_BYTES) this.socket.resume();
    this.unread = [];
    this.unreadBytes = 0;
    return bytes;
  }

  /** Lets the instrument read the last command and free its port, but does not wait long for it. */
  async close(): Promise<void> {
    if (this.socket.closed) return;
    const timer = setTimeout(() => this.socket.destroy(), CLOSE_GRACE_MS);
    await new Promise((resolve) => this.socket.once("close", resolve).end());
    clearTimeout(timer);
  }

  private keep(bytes: Buffer): void {
    this.unread.push(bytes);
    this.unreadBytes += bytes.length;
    // An instrument that talks while nobody listens must not fill the memory.
    if (this.unreadBytes > MAX_UNREAD_BYTES) this.socket.pause();
    this.wake?.();
  }

  private lose(cause: string): void {
    this.loss ??= this.connected
      ? new LinkError("disconnected", `the connection was lost (${cause}); check the cable`)
      : new LinkError(
          "unreachable",
          `cannot connect (${cause}); check the address, the cable and that the instrument is on`,
        );
    this.wake?.();
  }

  private until(isReady: () => boolean, signal: AbortSignal): Promise<void> {
    return new Promise((resolve, reject) => {
      const check = (): void => {
        if (signal.aborted) reject(signal.reason);
        else if (isReady()) resolve();
        else if (this.loss) reject(this.loss);
        else return;
        this.wake = undefined;
        signal.removeEventListener("abort", check);
      };
      this.wake = check;
      signal.addEventListener("abort", check);
      check();
    });
  }
}
