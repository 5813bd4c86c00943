import type { RunningLink, SimulatedInstrument } from "../instrument.ts";
import { splitCommands } from "./commands.ts";
import { openPseudoTerminal } from "./pseudo-terminal.ts";

/** One session for the life of the line, since a serial instrument cannot tell clients apart. */
export async function serveSerial(instrument: SimulatedInstrument): Promise<RunningLink> {
  const terminal = openPseudoTerminal();
  const session = instrument.open({
    send: ({ bytes }) => terminal.write(bytes),
    hangUp: terminal.close,
  });
  if (session) terminal.onData(splitCommands(instrument, session));
  return {
    address: `ASRL${terminal.path}::INSTR`,
    port: 0,
    async close() {
      session?.close();
      terminal.close();
    },
  };
}
