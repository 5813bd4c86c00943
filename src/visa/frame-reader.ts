import { ByteQueue } from "./byte-queue.ts";
import { type ByteStream, LinkError } from "./transport.ts";

const MAX_FRAME_BYTES = 64 * 1024 * 1024;

/** Reads frames whose header gives their length. Giving up in mid-frame loses nothing. */
export class FrameReader {
  private readonly queue = new ByteQueue();

  constructor(
    private readonly stream: ByteStream,
    private readonly headerBytes: number,
    private readonly payloadBytes: (header: Buffer) => number,
  ) {}

  /** One frame, with its header. */
  async next(signal: AbortSignal): Promise<Buffer> {
    while (this.queue.length < this.headerBytes) this.queue.push(await this.stream.read(signal));
    const size = this.headerBytes + this.payloadBytes(this.queue.bytes);
    if (size > MAX_FRAME_BYTES) throw new LinkError("reply-too-large", `a frame of ${size} bytes`);
    while (this.queue.length < size) this.queue.push(await this.stream.read(signal));
    return this.queue.take(size);
  }
}
