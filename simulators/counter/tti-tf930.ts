import { SIMULATOR_MARK } from "../../src/common/simulator-mark.ts";
import type { SimulatedInstrument, Surroundings } from "../instrument.ts";
import { lineInstrument } from "../line-instrument.ts";
import { SimpleCounter } from "./simple-counter.ts";

const SETTINGS: Readonly<Record<string, { channel?: number; gateS?: number }>> = {
  F2: { channel: 1 },
  F3: { channel: 2 },
  M1: { gateS: 0.3 },
  M2: { gateS: 1 },
  M3: { gateS: 10 },
  M4: { gateS: 100 },
  ...Object.fromEntries(
    ["Z1", "Z5", "AC", "DC", "A1", "A5", "R", "STOP"].map((name) => [name, {}]),
  ),
};

export function ttiTf930(surroundings: Surroundings): SimulatedInstrument {
  const { reference } = surroundings;
  const counter = new SimpleCounter(surroundings, { cabled: (hz) => (hz > 125e6 ? 2 : 1) });
  const state = { channel: 1, gateS: 0.3, hasSyntaxError: false };

  const status = (): string => {
    const error = Number(state.hasSyntaxError);
    state.hasSyntaxError = false;
    return `${Number(reference.present) + 2 * error + 4 * Number(counter.hasSignal(state.channel))}${error}`;
  };
  const read = async (signal: AbortSignal): Promise<string> => {
    const reading = await counter.count(
      { ...state, noiseS: 1e-8, isLocked: reference.present },
      signal,
    );
    if (typeof reading !== "number") return reading ?? "0000000000.e+0  ";
    return `${(reading / 1e6).toPrecision(10)}e+6Hz`;
  };
  const answer = async (line: string, signal: AbortSignal): Promise<string | undefined> => {
    const command = line.toUpperCase();
    if (command === "*IDN?") return `Thurlby-Thandar, TF930, 0, ${SIMULATOR_MARK}\r\n`;
    if (command === "I?") return "TF930\r\n";
    if (command === "S?") return `${status()}\r\n`;
    if (command === "N?" || command === "?") return `${await read(signal)}\r\n`;
    Object.assign(state, SETTINGS[command] ?? { hasSyntaxError: true });
    return undefined;
  };
  return lineInstrument(answer, { resultQuery: /^N\?/i });
}
