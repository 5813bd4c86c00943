import { SIMULATOR_MARK } from "../../src/common/simulator-mark.ts";
import type { SimulatedInstrument, Surroundings } from "../instrument.ts";
import { type LineAnswer, lineInstrument } from "../line-instrument.ts";
import { type Count, SimpleCounter } from "./simple-counter.ts";

const DEFAULTS = { channel: 1, gateS: 0.3, hasFilter: false, hasSyntaxError: false };

const INPUTS = [
  { channel: 1, lowestHz: 0.001, highestHz: 125e6 },
  { channel: 2, lowestHz: 80e6, highestHz: 3e9 },
];
const INPUT_C = { channel: 3, lowestHz: 2e9, highestHz: 6e9 };

/** Accepted, and of no effect on a clean sine. */
const IDLE_COMMANDS = [
  "",
  "AC",
  "DC",
  "A1",
  "A5",
  "Z1",
  "Z5",
  "ER",
  "EF",
  "TC",
  "R",
  "STOP",
  "LOCAL",
];

const SETTINGS: readonly [string, Partial<typeof DEFAULTS>][] = [
  ["*RST", DEFAULTS],
  ["F2", { channel: 1 }],
  ["F3", { channel: 2 }],
  ["M1", { gateS: 0.3 }],
  ["M2", { gateS: 1 }],
  ["M3", { gateS: 10 }],
  ["M4", { gateS: 100 }],
  ["FI", { hasFilter: true }],
  ["FO", { hasFilter: false }],
  ...IDLE_COMMANDS.map((command): [string, object] => [command, {}]),
];

const NO_SIGNAL = "0000000000.e+0  ";
const NOISE_S = 1e-8;

export function ttiCounter(
  model: "TF930" | "TF960",
): (surroundings: Surroundings) => SimulatedInstrument {
  const hasInputC = model === "TF960";
  const settings = new Map(SETTINGS);
  if (hasInputC) settings.set("FC", { channel: INPUT_C.channel });
  return (surroundings) => {
    const { reference } = surroundings;
    const counter = new SimpleCounter(surroundings, hasInputC ? [...INPUTS, INPUT_C] : INPUTS);
    const state = { ...DEFAULTS };
    const count = (): Count => ({
      channel: state.channel,
      gateS: state.gateS,
      noiseS: NOISE_S,
      isLocked: reference.present,
      isFiltered: state.channel === 1 && state.hasFilter,
    });
    const status = (): string => {
      const error = Number(state.hasSyntaxError);
      state.hasSyntaxError = false;
      const bits = Number(reference.present) + 2 * error + 4 * Number(counter.hasSignal(count()));
      return `${bits}${error}\r\n`;
    };
    const line = (reading: number | string = NO_SIGNAL): string =>
      `${typeof reading === "string" ? reading : displayed(reading)}\r\n`;
    const next = async (signal: AbortSignal): Promise<string> =>
      line(await counter.count(count(), signal));
    const answer = (typed: string, signal: AbortSignal): Promise<LineAnswer> | LineAnswer => {
      const command = typed.toUpperCase();
      if (command === "*IDN?") return `Thurlby-Thandar, ${model}, 0, ${SIMULATOR_MARK}\r\n`;
      if (command === "I?") return `${model}\r\n`;
      if (command === "S?") return status();
      if (command === "?") return line(counter.pace(count())?.read());
      if (command === "N?") return next(signal);
      if (command === "E?" || command === "C?") return next;
      Object.assign(state, settings.get(command) ?? { hasSyntaxError: true });
      return undefined;
    };
    return lineInstrument(answer, {
      resultQuery: /^[NEC]?\?/i,
      separator: ";",
      powerCycle: () => Object.assign(state, DEFAULTS),
    });
  };
}

/** Ten digits and a point, in hertz, kilohertz or megahertz. */
function displayed(hz: number): string {
  const exponent = [6, 3].find((power) => hz >= 10 ** power) ?? 0;
  return `${(hz / 10 ** exponent).toPrecision(10).slice(0, 11)}e+${exponent}Hz`;
}
