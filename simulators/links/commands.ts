import type { Session, SimulatedInstrument } from "../instrument.ts";

const MAX_MESSAGE_BYTES = 1024 * 1024;

/** Cuts a stream of bytes into commands at the instrument's terminator. Overlong ones are lost. */
export function splitCommands(
  { commandTerminator = "\n" }: SimulatedInstrument,
  session: Session,
): (bytes: Buffer) => void {
  let unfinished = "";
  return (bytes) => {
    const lines = (unfinished + bytes.toString("latin1")).split(commandTerminator);
    unfinished = lines.pop() ?? "";
    for (const line of lines) deliver(session, Buffer.from(line.replace(/^\n/, ""), "latin1"));
    if (unfinished.length > MAX_MESSAGE_BYTES) unfinished = "";
  };
}

/** Hands over a whole message, less any terminator. */
export function deliver(session: Session, message: Buffer): void {
  session.receive(Buffer.from(message.toString("latin1").replace(/\r?\n?$/, ""), "latin1"));
}
