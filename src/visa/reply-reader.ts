import { ByteQueue } from "./byte-queue.ts";
import { type Chunk, type Deadline, LinkError, type Transport } from "./transport.ts";

const LF = 0x0a;
const CR = 0x0d;
const LONGEST_HEADER = 24;
const BLOCK_HEADER = /^#(?:0|\((\d+)\)|([1-9])(\d*))/;
const UNFINISHED_HEADER = /^(#(\(\d*|[1-9]\d*)?)?$/;
/** The silence after a line feed that ends a `#0` block on a link with no END signal. */
const QUIET_MS = 100;

/** Cuts a link's bytes into replies: lines and IEEE 488.2 blocks. */
export class ReplyReader {
  private readonly queue = new ByteQueue();
  /** A block was read, and the terminator that may follow it has not been seen. */
  private terminatorOwed = false;

  constructor(
    private readonly transport: Transport,
    private readonly maxReplyBytes: number,
  ) {}

  reset(): void {
    this.queue.take();
    this.terminatorOwed = false;
  }

  /** Drops bytes that nobody asked for. False if they stop in mid-message, so that more may come. */
  dropUnsolicited(): boolean {
    const unread = this.transport.takeUnread();
    if (unread.length > 0) this.queue.push(unread);
    this.checkBlockEnd();
    return this.queue.length === 0 || this.queue.take().at(-1) === LF;
  }

  async readLine(deadline: Deadline): Promise<string> {
    if (this.transport.marksEnd) return lineText(await this.readToEnd(deadline));
    for (let searched = 0; ; ) {
      const lineFeed = this.queue.bytes.indexOf(LF, searched);
      this.checkSize(lineFeed < 0 ? this.queue.length : lineFeed);
      if (lineFeed >= 0) return lineText(this.queue.take(lineFeed + 1));
      searched = this.queue.length;
      this.keep(await this.transport.receive(deadline));
    }
  }

  async readBlock(deadline: Deadline): Promise<Buffer> {
    const { marksEnd } = this.transport;
    if (marksEnd) this.queue.push(await this.readToEnd(deadline));
    const length = await this.readHeader(deadline);
    if (length === "indefinite") return this.readIndefinite(deadline);
    this.checkSize(length);
    if (this.queue.length < length) this.queue.reserve(length + "\r\n".length);
    while (this.queue.length < length) await this.receiveMoreOfBlock(deadline);
    const payload = this.queue.take(length);
    this.terminatorOwed = true;
    this.checkBlockEnd();
    if (marksEnd) this.reset();
    return payload;
  }

  private async readToEnd(deadline: Deadline): Promise<Buffer> {
    while (!(await this.receive(deadline))) this.checkSize(this.queue.length);
    this.checkSize(this.queue.length);
    return this.queue.take();
  }

  private async readHeader(deadline: Deadline): Promise<number | "indefinite"> {
    for (;;) {
      const start = this.queue.bytes.toString("latin1", 0, LONGEST_HEADER);
      const header = parseHeader(start);
      if (header) {
        this.queue.take(header.size);
        return header.length;
      }
      if (start.length === LONGEST_HEADER || !UNFINISHED_HEADER.test(start)) {
        throw new LinkError("protocol", `expected a block, got ${JSON.stringify(start)}`);
      }
      await this.receiveMoreOfBlock(deadline);
    }
  }

  private async receiveMoreOfBlock(deadline: Deadline): Promise<void> {
    if (this.transport.marksEnd) throw new LinkError("protocol", "the block was cut short");
    await this.receive(deadline);
  }

  private async readIndefinite(deadline: Deadline): Promise<Buffer> {
    while (!this.transport.marksEnd) {
      this.checkSize(this.queue.length);
      if (this.queue.bytes.at(-1) !== LF) await this.receive(deadline);
      else if (await this.staysQuiet(deadline)) break;
    }
    const message = this.queue.take();
    return message.at(-1) === LF ? message.subarray(0, -1) : message;
  }

  private async staysQuiet(deadline: Deadline): Promise<boolean> {
    deadline.signal.throwIfAborted();
    const quiet = new AbortController();
    const timer = setTimeout(() => quiet.abort(new LinkError("timeout", "quiet")), QUIET_MS);
    try {
      await this.receive({ signal: quiet.signal, timeoutMs: QUIET_MS });
      return false;
    } catch (error) {
      if (error instanceof LinkError && error.kind === "timeout") return true;
      throw error;
    } finally {
      clearTimeout(timer);
    }
  }

  private async receive(deadline: Deadline): Promise<boolean> {
    return this.keep(await this.transport.receive(deadline));
  }

  /** Queues the bytes, and tells whether they end a message. */
  private keep({ bytes, end }: Chunk): boolean {
    this.queue.push(bytes);
    this.skipOwedTerminator();
    if (this.queue.length > 0) this.terminatorOwed = false;
    return end;
  }

  private skipOwedTerminator(): void {
    if (!this.terminatorOwed) return;
    if (this.queue.bytes[0] === CR) this.queue.take(1);
    if (this.queue.bytes[0] !== LF) return;
    this.queue.take(1);
    this.terminatorOwed = false;
  }

  // A wrong count would otherwise cut digits off the last value unnoticed.
  private checkBlockEnd(): void {
    this.skipOwedTerminator();
    if (this.terminatorOwed && this.queue.length > 0) {
      throw new LinkError("protocol", "a block was longer than its header said");
    }
  }

  private checkSize(bytes: number): void {
    if (bytes <= this.maxReplyBytes) return;
    throw new LinkError("reply-too-large", `the reply is over ${this.maxReplyBytes} bytes long`);
  }
}

function lineText(line: Buffer): string {
  let end = line.length;
  if (line[end - 1] === LF) end -= 1;
  if (line[end - 1] === CR) end -= 1;
  const text = line.toString("latin1", 0, end);
  return text.includes("\0") ? lineText(Buffer.from(line.filter(Boolean))) : text;
}

function parseHeader(start: string): { size: number; length: number | "indefinite" } | undefined {
  const match = BLOCK_HEADER.exec(start);
  if (!match) return undefined;
  const [header, longCount, width, digits = ""] = match;
  if (longCount !== undefined) return { size: header.length, length: Number(longCount) };
  if (width === undefined) return { size: header.length, length: "indefinite" };
  if (digits.length < Number(width)) return undefined;
  return { size: 2 + Number(width), length: Number(digits.slice(0, Number(width))) };
}
