import { SIMULATOR_MARK } from "../src/common/simulator-mark.ts";
import type { SimulatedInstrument, Surroundings } from "./instrument.ts";
import { lineInstrument } from "./line-instrument.ts";
import { simpleInstrument } from "./scpi/simple-device.ts";

export function srsPrs10({ faults }: Surroundings): SimulatedInstrument {
  const answer = (line: string): string | undefined => {
    // A rubidium that has lost its 1 pps is still locked to its atoms.
    const isLocked = (faults.standardState ?? "holdover") === "holdover";
    const replies = new Map([
      ["ID?", `PRS10_3.24_SN_${SIMULATOR_MARK}`],
      ["LO?", `${Number(isLocked)}`],
      ["PL?", "1"],
      ["ST?", `0,0,0,${isLocked ? 0 : 1},${faults.standardState ? 128 : 4},0`],
    ]);
    const reply = replies.get(line.toUpperCase());
    return reply && `${reply}\r`;
  };
  return lineInstrument(answer, { resultQuery: /LO\?/i, commandTerminator: "\r" });
}

export function srsFs740({ faults }: Surroundings): SimulatedInstrument {
  const states = {
    locked: ["LOCK", 0],
    unlocked: ["UNL", 1024],
    "warming-up": ["STAB", 2],
    holdover: ["NGPS", 4],
  };
  const field = (index: number) => (): string =>
    String(states[faults.standardState ?? "locked"][index]);
  return simpleInstrument({
    identity: `Stanford Research Systems,FS740,${SIMULATOR_MARK},1.0`,
    resultQuery: /TBAS/i,
    commands: {
      "TBASe[:STATe]": { query: field(0) },
      "STATus:QUEStionable:CONDition": { query: field(1) },
    },
  });
}

/** It echoes, and ends every answer with a prompt. */
export function hpZ3801a({ faults }: Surroundings): SimulatedInstrument {
  const states = {
    locked: ["LOCK", 0],
    unlocked: ["REC", 3],
    "warming-up": ["LOCK", 1],
    holdover: ["WAIT", 2],
  };
  const answer = (line: string): string => {
    const [state, merit] = states[faults.standardState ?? "locked"];
    const replies = new Map([
      ["*IDN?", `HEWLETT-PACKARD,Z3801A,${SIMULATOR_MARK},3543-A`],
      [":SYNC:STAT?", `${state}`],
      [":SYNC:FFOM?", `+${merit}`],
      [":SYST:ERR?", '+0,"No error"'],
    ]);
    const reply = replies.get(line.toUpperCase());
    return `${line}\r\n${reply ? `${reply}\r\nscpi > ` : "E-113> "}`;
  };
  return lineInstrument(answer, { resultQuery: /SYNC/i });
}
