export const STANDARD_STATES = ["unlocked", "warming-up", "holdover"] as const;

/** Faults of the bench around an instrument. Readings count from 1, from the simulator's start. */
interface BenchFaults {
  referenceAbsent?: boolean;
  /** The reference is lost for a moment during this reading. */
  referenceLostAt?: number;
  noSignal?: boolean;
  overload?: boolean;
  /** For a frequency standard. */
  standardState?: (typeof STANDARD_STATES)[number];
  /** Sent in place of one reading. */
  badReading?: { at: number; text: string };
  /** Sent in place of the readings, over and over. */
  readings?: readonly string[];
}

export const BLOCK_TRAILERS = ["none", "lf", "crlf", "late-lf"] as const;

/** Faults of the conversation, on any link. */
export interface LinkFaults {
  linkDelayMs?: number;
  /** Every reply comes in pieces of this many bytes. */
  pieceBytes?: number;
  decimalComma?: boolean;
  /** What follows a definite-length block. */
  blockTrailer?: (typeof BLOCK_TRAILERS)[number];
  endlessErrors?: boolean;
  /** A HiSLIP server accepts the connection and then says nothing. */
  silentHandshake?: boolean;
  /** The most that a VXI-11 read gives, and a write takes. */
  transferBytes?: number;
  /** A second client is refused. With "held", so is any client after the first has gone. */
  oneConnection?: boolean | "held";

  /** The requests whose replies the faults below strike. By default, those for a result. */
  strikeOn?: RegExp;
  /** How many such replies pass unharmed first. */
  strikeAfter?: number;
  /** How many are struck. By default, all. */
  strikes?: number;
  lateReplyMs?: number;
  noReply?: boolean;
  endlessReply?: boolean;
  terminatorOnly?: boolean;
  dropConnection?: boolean;
  powerCycle?: boolean;
}

export type Faults = BenchFaults & LinkFaults;
