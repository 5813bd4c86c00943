import { InputError } from "../../src/common/errors.ts";

export const MEMORY_READINGS = 1_000_000;
export const DIRECT_INPUT_MAX_HZ = 350e6;
export const QUESTIONABLE = { overload: 1, timebase: 1024, memoryOverflow: 16_384 } as const;
export const OPERATION = { measuring: 16, internalReference: 512 } as const;

export interface Variant {
  name: string;
  singleShotS: number;
  minGateS: number;
  microwaveChannel: number;
  modes: string[];
}

const MODES = ["AUTO", "RECiprocal"];

export const KEYSIGHT_53230A: Variant = {
  name: "53230A",
  singleShotS: 20e-12,
  minGateS: 1e-6,
  microwaveChannel: 3,
  modes: [...MODES, "CONTinuous", "RCONtinuous"],
};

export const KEYSIGHT_53220A: Variant = {
  name: "53220A",
  singleShotS: 100e-12,
  minGateS: 100e-6,
  microwaveChannel: 3,
  modes: MODES,
};

export const KEYSIGHT_53210A: Variant = { ...KEYSIGHT_53220A, name: "53210A", microwaveChannel: 2 };

const OPTION_FIELDS = [["010"], ["106", "115"], ["150"], ["300"], ["400"]];

/** The five fields of `*OPT?`. */
export function optionFields(options: readonly string[]): string[] {
  const fields = OPTION_FIELDS.map((field) => field.find((one) => options.includes(one)) ?? "0");
  const unfitted = options.find((option) => option !== "0" && !fields.includes(option));
  if (unfitted === undefined) return fields;
  const choices = OPTION_FIELDS.map((field) => field.join(" or ")).join(", ");
  throw new InputError(
    "bad-option",
    `Option ${JSON.stringify(unfitted)} cannot be fitted. This counter takes ${choices}.`,
  );
}

/** The top of the microwave input's range, if one is fitted. */
export function microwaveMaxHz(options: readonly string[]): number | undefined {
  if (options.includes("115")) return 15e9;
  return options.includes("106") ? 6e9 : undefined;
}

const INPUT_NOISE_V = 500e-6;

/** The data sheet's random uncertainty (fractional, 1σ) for a clean sine. */
export function randomUncertainty(
  { singleShotS }: Variant,
  { gateS, mode }: { gateS: number; mode: string },
  { frequencyHz, peakV }: { frequencyHz: number; peakV: number },
): number {
  const thresholdErrorS = INPUT_NOISE_V / (2 * Math.PI * frequencyHz * peakV);
  const enhancement = mode === "REC" ? 1 : resolutionEnhancement(frequencyHz, gateS);
  return (1.4 * Math.hypot(singleShotS, thresholdErrorS)) / (enhancement * gateS);
}

function resolutionEnhancement(frequencyHz: number, gateS: number): number {
  // The cap is 1 at 1 ms, 2 at 10 ms, 4 at 100 ms and 6 from 1 s on; interpolated between them.
  const decades = Math.log10(gateS / 1e-3);
  const cap = Math.min(6, Math.max(1 + decades, 2 * decades));
  return Math.max(1, Math.min(cap, Math.sqrt((frequencyHz * gateS) / 16)));
}
