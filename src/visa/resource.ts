import { FreqcheckError } from "../common/errors.ts";

export interface ExchangeOptions {
  /** The deadline for this exchange. Default: the resource's. */
  timeoutMs?: number;
  signal?: AbortSignal;
}

export interface ResourceOptions extends ExchangeOptions {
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
