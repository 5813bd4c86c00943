import type { Faults } from "./faults.ts";
import type { ReferenceSignal } from "./reference.ts";
import type { Transmitter } from "./transmitter.ts";

export interface Reply {
  /** Terminator included. */
  bytes: Buffer;
  /** These bytes finish the reply: END, on a link that has it. */
  end: boolean;
  /** The message that this answers; empty if nobody asked. */
  request: string;
}

/** What a link gives an instrument for each of its clients. */
export interface Client {
  /** Resolves when the link can take more. Never rejects. */
  send(reply: Reply): Promise<void>;
  hangUp(): void;
}

export interface Session {
  /** Takes one whole message, without its terminator. */
  receive(message: Buffer): void;
  /** Resolves when every message received so far has been dealt with. */
  settled(): Promise<void>;
  /** Device clear: drops waiting messages and replies, and keeps the settings. */
  clear(): void;
  /** The status byte. "Message available" is for the link to add, as it holds the replies. */
  statusByte(): number;
  close(): void;
}

/** An instrument, whatever link serves it. */
export interface SimulatedInstrument {
  /** Matches the messages that ask for a result. Link faults strike these by default. */
  readonly resultQuery: RegExp;
  /** What ends a command on a serial line or a raw socket. Default: LF. */
  readonly commandTerminator?: "\n" | "\r";
  /** Gives nothing if the instrument refuses the client. */
  open(client: Client): Session | undefined;
  /** Loses the volatile settings. */
  powerCycle(): void;
  close(): void;
}

/** What an instrument is built with, and connected to. */
export interface Surroundings {
  transmitter: Transmitter;
  reference: ReferenceSignal;
  /** Real seconds for each simulated second. At 0, measuring takes no time. */
  timeScale: number;
  /** Read at each use, so that they can change while the instrument runs. */
  faults: Faults;
  seed: number;
  /** Fitted options, by the maker's numbers. Each model has its default. */
  options?: readonly string[];
  /** The input that the transmitter's cable is on. By default, the first that suits it. */
  input?: number;
  /** The input that also has the reference on it, for a checked lock. 0 for none. */
  referenceInput?: number;
}

/** A link that is serving an instrument. */
export interface RunningLink {
  /** A VISA resource string. */
  address: string;
  /** 0 on a pseudo-terminal. */
  port: number;
  /** VXI-11 links that were created and not destroyed. */
  openLinks?(): number;
  close(): Promise<void>;
}

export interface LinkOptions {
  port: number;
  /** For VXI-11: also serve a portmapper, on this port. Clients expect 111. */
  portmapperPort?: number;
  faults: Faults;
}
