import type { InstrumentErrorKind, LineSettings } from "./resource.ts";

/** Bounds one step on a link. When `signal` fires, the step rejects at once with its reason. */
export interface Deadline {
  signal: AbortSignal;
  /** The time allowed to the whole exchange, for protocols that pass it to the instrument. */
  timeoutMs: number;
}

export interface Chunk {
  bytes: Buffer;
  /** The last bytes of a message. Always false on a link with no END signal. */
  end: boolean;
}

/**
 * The bytes of one link, with no knowledge of SCPI. Calls come one at a time, except that `close`
 * may follow any of them. Faults are `LinkError`s. A link that is lost stays lost until `clear`.
 */
export interface Transport {
  /** The link marks the end of a message, so a reply ends at `Chunk.end` instead of at a line feed. */
  readonly marksEnd: boolean;
  /** Sends one whole message, which ends in a line feed. */
  send(message: Buffer, deadline: Deadline): Promise<void>;
  /** Waits for the next bytes. Without `marksEnd`, giving up must lose none. */
  receive(deadline: Deadline): Promise<Chunk>;
  /** Takes, without waiting, whatever has arrived and has not been received. */
  takeUnread(): Buffer;
  /** After this, no reply to an earlier message can arrive. */
  clear(deadline: Deadline): Promise<void>;
  /** Never rejects, and may be called twice. */
  close(): Promise<void>;
}

/** Opens a link. A recorder wraps `openTransport` in one of these, and a replayer replaces it. */
export type TransportFactory = (
  address: string,
  deadline: Deadline,
  options?: LinkOptions,
) => Promise<Transport>;

export interface LinkOptions {
  line?: LineSettings;
  /** Default: 111. */
  portmapperPort?: number;
}

/** A TCP connection or a serial port, read on demand. */
export interface ByteStream {
  write(bytes: Buffer, signal: AbortSignal): Promise<void>;
  /** At least one byte. */
  read(signal: AbortSignal): Promise<Buffer>;
  takeUnread(): Buffer;
  close(): Promise<void>;
}

/** A fault below SCPI. The session adds the instrument and the command. */
export class LinkError extends Error {
  constructor(
    readonly kind: InstrumentErrorKind,
    message: string,
  ) {
    super(message);
  }
}
