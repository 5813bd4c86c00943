import { ByteQueue } from "../byte-queue.ts";
import { FrameReader } from "../frame-reader.ts";
import { TcpConnection } from "../tcp-connection.ts";
import { LinkError } from "../transport.ts";

const LAST_FRAGMENT = 0x8000_0000;
const MAX_RECORD_BYTES = 64 * 1024 * 1024;
const RPC_VERSION = 2;

export type Program = readonly [number: number, version: number];
export type XdrValue = number | Buffer;

/** Reads the words and opaque fields of a reply, in order. */
export class XdrReader {
  private offset = 0;

  constructor(private readonly bytes: Buffer) {}

  word(): number {
    return this.bytes.readUInt32BE(this.advance(4));
  }

  opaque(): Buffer {
    const length = this.word();
    const start = this.advance(length);
    this.offset += -length & 3;
    return this.bytes.subarray(start, start + length);
  }

  private advance(count: number): number {
    const start = this.offset;
    this.offset += count;
    if (this.offset > this.bytes.length)
      throw new LinkError("protocol", "an RPC reply is cut short");
    return start;
  }
}

/** One record of ONC RPC over TCP. */
function encodeRecord(values: readonly XdrValue[]): Buffer {
  const sizeOf = (value: XdrValue): number =>
    typeof value === "number" ? 4 : 4 + value.length + (-value.length & 3);
  const size = values.reduce((sum: number, value) => sum + sizeOf(value), 0);
  const record = Buffer.allocUnsafe(4 + size).fill(0);
  let offset = record.writeUInt32BE(LAST_FRAGMENT + size);
  for (const value of values) {
    record.writeUInt32BE(typeof value === "number" ? value : value.length, offset);
    if (typeof value !== "number") value.copy(record, offset + 4);
    offset += sizeOf(value);
  }
  return record;
}

/** Calls to one program of one server, one at a time. */
export class RpcClient {
  /** A call was given up, and the server may still be at work on it. */
  isOwedReply = false;
  private readonly frames: FrameReader;
  private readonly record = new ByteQueue();
  private xid = 0;

  static async open(
    { host, port }: { host: string; port: number },
    program: Program,
    signal: AbortSignal,
  ): Promise<RpcClient> {
    return new RpcClient(await TcpConnection.open(host, port, signal), program);
  }

  private constructor(
    private readonly connection: TcpConnection,
    private readonly program: Program,
  ) {
    this.frames = new FrameReader(connection, 4, (mark) => mark.readUInt32BE() % LAST_FRAGMENT);
  }

  async call(
    procedure: number,
    args: readonly XdrValue[],
    signal: AbortSignal,
  ): Promise<XdrReader> {
    this.xid = (this.xid + 1) >>> 0;
    this.isOwedReply = true;
    const header = [this.xid, 0, RPC_VERSION, ...this.program, procedure, 0, 0, 0, 0];
    await this.connection.write(encodeRecord([...header, ...args]), signal);
    return this.reply(signal);
  }

  /** The reply to the last call. It may be waited for again after giving up. */
  async reply(signal: AbortSignal): Promise<XdrReader> {
    let reply: XdrReader;
    // A reply to a call that was given up carries an older number.
    do reply = new XdrReader(await this.readRecord(signal));
    while (reply.word() !== this.xid);
    this.isOwedReply = false;

    if (reply.word() !== 1 || reply.word() !== 0) throw new LinkError("protocol", "RPC was denied");
    reply.word();
    reply.opaque();
    const status = reply.word();
    if (status !== 0) throw new LinkError("protocol", `RPC failed with status ${status}`);
    return reply;
  }

  close(): Promise<void> {
    return this.connection.close();
  }

  private async readRecord(signal: AbortSignal): Promise<Buffer> {
    while (this.record.length < MAX_RECORD_BYTES) {
      const frame = await this.frames.next(signal);
      this.record.push(frame.subarray(4));
      if (frame.readUInt32BE() >= LAST_FRAGMENT) return this.record.take();
    }
    throw new LinkError("reply-too-large", "an RPC reply has no end");
  }
}
