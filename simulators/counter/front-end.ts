import type { Call, Commands } from "../scpi/command-tree.ts";
import { ScpiError } from "../scpi/errors.ts";
import { choice, numeric, onOff, setting } from "../scpi/parameters.ts";

const DEFAULTS = { ohms: 1e6, coupling: "AC", attenuation: 1, hasFilter: false };
const OHMS = numeric({ min: 50, max: 1e6, default: 1e6, only: [50, 1e6], unit: "OHM", digits: 6 });
const ATTENUATION = numeric({ min: 1, max: 10, default: 1, only: [1, 10] });

/** The settings of a SCPI counter's direct inputs. */
export class FrontEnd {
  readonly #inputs: (typeof DEFAULTS)[];

  readonly commands: Commands = {
    "INPut#:IMPedance": setting((call) => this.#input(call), "ohms", OHMS),
    "INPut#:COUPling": setting((call) => this.#input(call), "coupling", choice("AC", "DC")),
    "INPut#:ATTenuation": setting((call) => this.#input(call), "attenuation", ATTENUATION),
    "INPut#:FILTer[:LPASs][:STATe]": setting((call) => this.#input(call), "hasFilter", onOff),
  };

  constructor(inputCount: number) {
    this.#inputs = Array.from({ length: inputCount }, () => ({ ...DEFAULTS }));
  }

  reset(): void {
    for (const input of this.#inputs) Object.assign(input, DEFAULTS);
  }

  /** Nothing for the microwave input, which has no settings. */
  settings(channel: number): Readonly<typeof DEFAULTS> | undefined {
    return this.#inputs[channel - 1];
  }

  #input({ suffix }: Call): typeof DEFAULTS {
    const input = this.#inputs[suffix - 1];
    if (!input) throw new ScpiError(-114);
    return input;
  }
}

/** Splits `1E7,DEF,(@2)` into the input and the values before it. */
export function channelAndValues(parameters: readonly string[]): {
  channel?: number;
  values: readonly string[];
} {
  const list = parameters.at(-1) ?? "";
  if (!list.startsWith("(@")) return { values: parameters };
  const channel = /^\(@\s*(\d)\s*\)$/.exec(list)?.[1];
  if (!channel) throw new ScpiError(-224);
  return { channel: Number(channel), values: parameters.slice(0, -1) };
}
