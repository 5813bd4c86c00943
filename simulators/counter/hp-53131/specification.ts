import type { InputRange } from "../simple-counter.ts";

export interface Specification {
  model: string;
  directInputs: number;
  resolutionS: number;
  jitterS: number;
  referencesHz: readonly number[];
}

export const HP_53131A: Specification = {
  model: "53131A",
  directInputs: 2,
  resolutionS: 500e-12,
  jitterS: 50e-12,
  referencesHz: [1e6, 5e6, 10e6],
};
export const HP_53132A: Specification = {
  model: "53132A",
  directInputs: 2,
  resolutionS: 225e-12,
  jitterS: 3e-12,
  referencesHz: [10e6],
};
export const HP_53181A: Specification = { ...HP_53131A, model: "53181A", directInputs: 1 };

export const USUAL_OPTIONS = ["001", "030"];

const RADIO_OPTIONS: Readonly<Record<string, Omit<InputRange, "channel">>> = {
  "030": { lowestHz: 100e6, highestHz: 3e9 },
  "050": { lowestHz: 200e6, highestHz: 5e9 },
};

export function inputRanges(
  { directInputs }: Specification,
  options: readonly string[],
): InputRange[] {
  const direct = Array.from({ length: directInputs }, () => ({ lowestHz: 0.1, highestHz: 225e6 }));
  const radio = Object.entries(RADIO_OPTIONS).find(([option]) => options.includes(option))?.[1];
  const ranges = radio ? [...direct, radio] : direct;
  return ranges.map((range, index) => ({ channel: index + 1, ...range }));
}

/** `010` also stands for option 012, and `030` for the 5 GHz input. */
export function optionsReply(options: readonly string[]): string {
  const has = (...codes: string[]): boolean => codes.some((code) => options.includes(code));
  const oven = has("010", "012") ? "010" : has("001") && "001";
  return `${oven || 0},${has(...Object.keys(RADIO_OPTIONS)) ? "030" : 0}`;
}

export function noiseS({ resolutionS, jitterS }: Specification, gateS: number): number {
  return (4 * resolutionS) / Math.sqrt(Math.max(1, gateS * 200_000)) + jitterS;
}
