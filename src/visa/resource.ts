import { FreqcheckError } from "../common/errors.ts";

export interface ExchangeOptions {
  /** The deadline for this exchange. Default: the resource's. */
  timeoutMs?: number;
  signal?: AbortSignal;
}

/** A serial port's settings. Other links ignore them. Default: 9600 8N1, no flow control. */
export interface LineSettings {
  baudRate?: number;
  dataBits?: 7 | 8;
  parity?: "none" | "even" | "odd";
  stopBits?: 1 | 2;
  flowControl?: "none" | "xon-xoff" | "rts-cts";
}

/** How messages end on a link with no END signal: a serial port or a raw socket. */
export interface Framing {
  /** Default: LF. */
  writeTerminator?: "\n" | "\r" | "\r\n";
  /** Default: LF, with any CR before it dropped. */
  readTerminator?: "\n" | "\r";
  /** The instrument may repeat each command before its reply. */
  echo?: boolean;
  /** Matches the prompt that ends every answer, to a plain command too. */
  prompt?: RegExp;
}

export interface ResourceOptions extends ExchangeOptions {
  line?: LineSettings;
  framing?: Framing;
  /** The longest reply accepted. */
  maxReplyBytes?: number;
}

/**
 * A session with one instrument. Exchanges run one at a time, in the order asked for, and a reply
 * that comes after its deadline never answers a later query.
 */
export interface Resource {
  readonly address: string;
  write(command: string, options?: ExchangeOptions): Promise<void>;
  /** The reply without its terminator. It may be empty. */
  query(command: string, options?: ExchangeOptions): Promise<string>;
  /** The next line from an instrument that talks without being asked. */
  read(options?: ExchangeOptions): Promise<string>;
  /** The payload of an IEEE 488.2 block. */
  queryBlock(command: string, options?: ExchangeOptions): Promise<Buffer>;
  /** Device clear, or the nearest that the link has. Anything pending is dropped. */
  clear(options?: ExchangeOptions): Promise<void>;
  /** Never rejects, and may be called twice. */
  close(): Promise<void>;
}

export type ResourceOpener = (address: string, options?: ResourceOptions) => Promise<Resource>;

export type InstrumentErrorKind =
  | "unreachable"
  | "timeout"
  | "aborted"
  | "disconnected"
  | "protocol"
  | "reply-too-large"
  /** The reply was framed properly but makes no sense. */
  | "bad-reply"
  /** The instrument reported an error. */
  | "rejected"
  /** The instrument is unknown, or cannot do what was asked. */
  | "unsupported";

/** A fault of an instrument or its link. In a run it gives `inconclusive`, never a pass or a fail. */
export class InstrumentError extends FreqcheckError {
  constructor(
    readonly kind: InstrumentErrorKind,
    readonly instrument: string,
    readonly command: string | undefined,
    cause: string,
  ) {
    const during = command === undefined ? "" : ` (command: ${command})`;
    super("instrument-fault", `${instrument}: ${cause}${during}`, { kind, instrument, command });
  }
}
