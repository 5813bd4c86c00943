import { Decimal } from "../../src/quantity/decimal.ts";

export interface Model {
  name: string;
  /** The 350 MHz inputs. The microwave option takes the next number. */
  directInputs: readonly number[];
  shortestGateS: string;
  /** The data sheet's single-shot resolution, Tss, where it is known. */
  singleShotS?: string;
}

export interface Input {
  channel: number;
  /** A microwave input is always 50 Ω, and has no protection relay. */
  microwave: boolean;
  highestHz: Decimal;
}

export const MODELS: readonly Model[] = [
  { name: "53210A", directInputs: [1], shortestGateS: "1e-3" },
  { name: "53220A", directInputs: [1, 2], shortestGateS: "1e-4", singleShotS: "100e-12" },
  { name: "53230A", directInputs: [1, 2], shortestGateS: "1e-6", singleShotS: "20e-12" },
];

export const DIRECT_INPUT_HIGHEST_HZ = new Decimal("350e6");
/** A sine of 5.125 V peak into 50 Ω, rounded down. */
export const DIRECT_INPUT_MAX_W = new Decimal("0.26");
/** +27 dBm, unconfirmed. */
export const MICROWAVE_INPUT_MAX_W = new Decimal("0.5");
export const MEMORY_READINGS = 1_000_000;

const MICROWAVE_OPTIONS = [
  { option: "115", highestHz: new Decimal("15e9") },
  { option: "106", highestHz: new Decimal("6e9") },
];

export function fittedInputs({ directInputs }: Model, options: readonly string[]): Input[] {
  const inputs = directInputs.map((channel) => ({
    channel,
    microwave: false,
    highestHz: DIRECT_INPUT_HIGHEST_HZ,
  }));
  const fitted = MICROWAVE_OPTIONS.find(({ option }) => options.includes(option));
  if (!fitted) return inputs;
  return [...inputs, { channel: inputs.length + 1, microwave: true, highestHz: fitted.highestHz }];
}
