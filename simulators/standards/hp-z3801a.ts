import { SIMULATOR_MARK } from "../../src/common/simulator-mark.ts";
import type { SimulatedInstrument, Surroundings } from "../instrument.ts";
import { lineInstrument } from "../line-instrument.ts";
import { type Commands, CommandTree, type Connection } from "../scpi/command-tree.ts";
import { ErrorQueue, ScpiError } from "../scpi/errors.ts";
import { parseMessage } from "../scpi/parser.ts";
import { nr1, nr3 } from "../scpi/replies.ts";
import { Discipline, type StandardState } from "./discipline.ts";

/** While it warms up it is locked already, but its figure of merit is not yet 0. */
const STATES: Record<StandardState, { name: string; merit: number; inHoldover: boolean }> = {
  locked: { name: "LOCK", merit: 0, inHoldover: false },
  unlocked: { name: "REC", merit: 3, inHoldover: false },
  "warming-up": { name: "LOCK", merit: 1, inHoldover: false },
  holdover: { name: "WAIT", merit: 2, inHoldover: true },
};

/** It echoes, and ends every answer with a prompt, which shows any error that is still queued. */
export function hpZ3801a(surroundings: Surroundings): SimulatedInstrument {
  const discipline = new Discipline(surroundings);
  const errors = new ErrorQueue(30);
  let lastErrorCode = 0;
  const connection: Connection = {
    errors,
    report(error) {
      errors.push(error);
      lastErrorCode = error.code;
    },
    statusByte: () => 0,
  };
  const tree = new CommandTree(commands(discipline));
  const answer = async (line: string, signal: AbortSignal): Promise<string> => {
    const replies = [];
    try {
      for (const unit of parseMessage(line)) {
        replies.push(await tree.execute(unit, { connection, signal }));
      }
    } catch (error) {
      if (!(error instanceof ScpiError)) throw error;
      connection.report(error);
    }
    const reply = replies.filter((each) => each !== undefined).join(";");
    const prompt = errors.isEmpty ? "scpi > " : `E${lastErrorCode}> `;
    return `${line}\r\n${reply && `${reply}\r\n`}${prompt}`;
  };
  return lineInstrument(answer, { resultQuery: /SYNC/i, close: discipline.close });
}

function commands(discipline: Discipline): Commands {
  const state = (): (typeof STATES)[StandardState] => STATES[discipline.update()];
  return {
    "*IDN": { query: () => `HEWLETT-PACKARD,Z3801A,${SIMULATOR_MARK},3543-A` },
    "*CLS": { run: ({ connection }) => connection.errors.clear() },
    "SYSTem:ERRor": {
      query({ connection }) {
        const { code, message } = connection.errors.shift();
        return `${nr1(code)},"${message}"`;
      },
    },
    "SYNChronization:STATe": { query: () => state().name },
    "SYNChronization:FFOMerit": { query: () => nr1(state().merit) },
    "SYNChronization:TFOMerit": { query: () => "+3" },
    "SYNChronization:HOLDover:DURation": {
      query() {
        const { inHoldover } = state();
        // Out of holdover it gives the length of the last one. Each is a second longer.
        const durationS = inHoldover ? discipline.durationS : discipline.losses;
        return `${nr3(durationS, 6)},${Number(inHoldover)}`;
      },
    },
    "SYNChronization:TINTerval": {
      query() {
        if (state().inHoldover) throw new ScpiError(-230);
        return "-5.4E-009";
      },
    },
    "LED:GPSLock": { query: () => `${Number(state().name === "LOCK")}` },
    "LED:HOLDover": { query: () => `${Number(state().inHoldover)}` },
  };
}
