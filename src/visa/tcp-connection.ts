import { connect, type Socket } from "node:net";
import { LinkError } from "./transport.ts";

const MAX_UNREAD_BYTES = 1 << 20;
const READ_BYTES = 1 << 18;
const NO_BYTES = Buffer.alloc(0);
const WRITTEN = Promise.resolve();
const CLOSE_GRACE_MS = 200;

/** One TCP connection, read on demand. Every wait rejects with its signal's reason. */
export class TcpConnection {
  private readonly socket: Socket;
  private unread: Buffer[] = [];
  private unreadBytes = 0;
  private loss: LinkError | undefined;
  private connected = false;
  private wake: (() => void) | undefined;
  private watched: AbortSignal | undefined;
  private readonly onAbort = (): void => this.wake?.();

  static async open(host: string, port: number, signal: AbortSignal): Promise<TcpConnection> {
    signal.throwIfAborted();
    const connection = new TcpConnection(host, port);
    try {
      await connection.until(() => connection.connected, signal);
      return connection;
    } catch (error) {
      connection.socket.destroy();
      throw error;
    }
  }

  private constructor(host: string, port: number) {
    // `onread` skips the stream machinery, which would take much of a short query's time.
    const buffer = Buffer.allocUnsafe(READ_BYTES);
    const callback = (count: number): boolean => this.keep(Buffer.from(buffer.subarray(0, count)));
    const socket = connect({
      host,
      port,
      noDelay: true,
      keepAlive: true,
      onread: { buffer, callback },
    });
    this.socket = socket;
    socket.on("connect", () => {
      this.connected = true;
      this.wake?.();
    });
    socket.on("drain", () => this.wake?.());
    socket.on("error", (error: NodeJS.ErrnoException) => this.lose(error.code ?? error.message));
    socket.on("end", () => this.lose("closed by the instrument"));
    socket.on("close", () => this.lose("closed"));
  }

  write(bytes: Buffer, signal: AbortSignal): Promise<void> {
    if (this.loss) return Promise.reject(this.loss);
    if (this.socket.write(bytes)) return WRITTEN;
    return this.until(() => !this.socket.writableNeedDrain, signal);
  }

  /** At least one byte. What arrived before the link was lost is still delivered. */
  async read(signal: AbortSignal): Promise<Buffer> {
    await this.readable(signal);
    return this.takeUnread();
  }

  readable(signal: AbortSignal): Promise<void> {
    return this.until(() => this.unreadBytes > 0, signal);
  }

  takeUnread(): Buffer {
    if (this.unreadBytes === 0) return NO_BYTES;
    const bytes = (this.unread.length === 1 && this.unread[0]) || Buffer.concat(this.unread);
    if (this.unreadBytes > MAX_UNREAD_BYTES) this.socket.resume();
    this.unread = [];
    this.unreadBytes = 0;
    return bytes;
  }

  /** Lets the instrument read the last command and free its port, but does not wait long for it. */
  async close(): Promise<void> {
    this.watch(undefined);
    if (this.socket.closed) return;
    const timer = setTimeout(() => this.socket.destroy(), CLOSE_GRACE_MS);
    await new Promise((resolve) => this.socket.once("close", resolve).end());
    clearTimeout(timer);
  }

  /** False pauses the socket: an instrument that talks unheard must not fill the memory. */
  private keep(bytes: Buffer): boolean {
    this.unread.push(bytes);
    this.unreadBytes += bytes.length;
    this.wake?.();
    return this.unreadBytes <= MAX_UNREAD_BYTES;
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

  // Exchanges share a signal until it fires, so the listener seldom has to move.
  private watch(signal: AbortSignal | undefined): void {
    if (signal === this.watched) return;
    this.watched?.removeEventListener("abort", this.onAbort);
    signal?.addEventListener("abort", this.onAbort);
    this.watched = signal;
  }

  private until(isReady: () => boolean, signal: AbortSignal): Promise<void> {
    return new Promise((resolve, reject) => {
      const check = (): void => {
        if (signal.aborted) reject(signal.reason);
        else if (isReady()) resolve();
        else if (this.loss) reject(this.loss);
        else return;
        this.wake = undefined;
      };
      this.wake = check;
      this.watch(signal);
      check();
    });
  }
}
