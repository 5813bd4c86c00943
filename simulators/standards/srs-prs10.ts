import { SIMULATOR_MARK } from "../../src/common/simulator-mark.ts";
import type { SimulatedInstrument, Surroundings } from "../instrument.ts";
import { lineInstrument } from "../line-instrument.ts";
import { Discipline, type StandardState } from "./discipline.ts";

const [LOOP, PULSES, SYSTEM] = [3, 4, 5];
const [LOCK_CONTROL_OFF, PLL_DISABLED, BAD_SYNTAX, WAS_RESET] = [1, 1, 32, 128];

/** The six values of `ST?`. A rubidium that has lost its 1 pps is still locked to its atoms. */
const FLAGS: Record<StandardState, readonly number[]> = {
  locked: [0, 0, 0, 0, 4, 0],
  holdover: [0, 0, 0, 0, 128, 0],
  unlocked: [0, 0, 0, LOCK_CONTROL_OFF, 2, 0],
  "warming-up": [0, 0, 0, LOCK_CONTROL_OFF, 2, 0],
};

/** What its warm-up has left, if nobody has read the flags since. */
const AFTER_POWER_ON = [0, 0, 0, LOCK_CONTROL_OFF, 2, WAS_RESET];

export function srsPrs10(surroundings: Surroundings): SimulatedInstrument {
  const discipline = new Discipline(surroundings);
  let latched = [...AFTER_POWER_ON];
  let lossesRead = 0;
  let followsPulses = true;

  const latch = (index: number, bits: number): void => {
    latched[index] = (latched[index] ?? 0) | bits;
  };
  const takeFlags = (state: StandardState): string => {
    if (discipline.losses > lossesRead) latch(LOOP, LOCK_CONTROL_OFF);
    lossesRead = discipline.losses;
    const flags = FLAGS[state].map((bits, index) => bits | (latched[index] ?? 0));
    if (!followsPulses) flags[PULSES] = PLL_DISABLED;
    latched = [];
    return flags.join();
  };
  const reply = (command: string): string | undefined => {
    const state = discipline.update();
    if (command === "ID?") return `PRS10_3.24_SN_${SIMULATOR_MARK}`;
    if (command === "LO?") return `${Number(FLAGS[state][LOOP] === 0)}`;
    if (command === "PL?") return `${Number(followsPulses)}`;
    if (command === "ST?") return takeFlags(state);
    if (/^PL[01]$/.test(command)) followsPulses = command === "PL1";
    else if (command !== "") latch(SYSTEM, BAD_SYNTAX);
    return undefined;
  };
  return lineInstrument((line) => reply(line.replaceAll(" ", "").toUpperCase())?.concat("\r"), {
    resultQuery: /LO\?/i,
    commandTerminator: "\r",
    powerCycle() {
      latched = [...AFTER_POWER_ON];
    },
    close: discipline.close,
  });
}
