import type { Transport, TransportFactory } from "../transport.ts";

/** One dealing with the outside world. Steps on one channel come one at a time. */
export interface Step {
  /** An instrument's address, `clock`, or the name of something else outside the program. */
  channel: string;
  action: string;
  sent?: string;
}

/** A recorder performs each step and writes it down. A player answers from what was written. */
export interface Tape {
  /** `Result` must survive JSON. */
  step<Result>(step: Step, perform: () => Promise<Result>): Promise<Result>;
  /** Bytes that came unasked. Mostly there are none, and then nothing is written. */
  unasked(channel: string, take: () => string): string;
}

// One character a byte, so that text stays readable and binary blocks stay exact.
const BYTES = "latin1";

/** Passes every byte of a link through the tape. With a player, `open` is never called. */
export function tapedTransport(tape: Tape, open: TransportFactory): TransportFactory {
  return async (channel, ...rest) => {
    let opened: Transport | undefined;
    const link = (): Transport => opened as Transport;
    const { marksEnd } = await tape.step({ channel, action: "open" }, async () => {
      opened = await open(channel, ...rest);
      return { marksEnd: opened.marksEnd };
    });
    return {
      marksEnd,
      send(message, deadline) {
        const step = { channel, action: "send", sent: message.toString(BYTES) };
        return tape.step(step, () => link().send(message, deadline));
      },
      async receive(deadline) {
        const { bytes, end } = await tape.step({ channel, action: "receive" }, async () => {
          const chunk = await link().receive(deadline);
          return { bytes: chunk.bytes.toString(BYTES), end: chunk.end };
        });
        return { bytes: Buffer.from(bytes, BYTES), end };
      },
      takeUnread() {
        const unread = tape.unasked(channel, () => link().takeUnread().toString(BYTES));
        return Buffer.from(unread, BYTES);
      },
      clear: (deadline) => tape.step({ channel, action: "clear" }, () => link().clear(deadline)),
      close: async () => opened?.close(),
    };
  };
}
