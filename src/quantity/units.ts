export type QuantityKind = "frequency" | "time" | "power" | "ratio" | "attenuation" | "voltage";

/** Spellings, and the factor to the base unit. */
type UnitTable = readonly (readonly [spellings: string, factor: string])[];

const UNITS: Record<QuantityKind, UnitTable> = {
  frequency: [
    ["Hz Гц", "1"],
    ["kHz кГц", "1e3"],
    ["MHz МГц", "1e6"],
    ["GHz ГГц", "1e9"],
    ["mHz мГц", "1e-3"],
    ["µHz uHz мкГц", "1e-6"],
  ],
  time: [
    ["s sec с сек", "1"],
    ["ms мс", "1e-3"],
    ["µs us мкс", "1e-6"],
    ["ns нс", "1e-9"],
    ["ps пс", "1e-12"],
    ["min мин", "60"],
    ["h ч", "3600"],
  ],
  power: [
    ["W Вт", "1"],
    ["mW мВт", "1e-3"],
    ["µW uW мкВт", "1e-6"],
    ["kW кВт", "1e3"],
    ["MW МВт", "1e6"],
  ],
  ratio: [
    ["ppm млн-1", "1e-6"],
    ["ppb млрд-1", "1e-9"],
    ["%", "1e-2"],
  ],
  attenuation: [["dB дБ", "1"]],
  voltage: [
    ["V В", "1"],
    ["mV мВ", "1e-3"],
    ["kV кВ", "1e3"],
  ],
};

export const UNIT_EXAMPLES: Record<QuantityKind, string> = {
  frequency: "Hz, kHz, MHz or GHz",
  time: "ms, s, min or h",
  power: "mW, W, kW, dBm or dBW",
  ratio: "ppm, ppb or a bare fraction such as 5e-11",
  attenuation: "dB",
  voltage: "mV, V or kV",
};

/**
 * The factor to the base unit, or undefined for a unit of another kind. Case is forgiven, except
 * where it tells milli from mega: `mhz` is MHz as people type it, but `mHz` is not, and `mw` is mW.
 */
export function unitFactor(unit: string, kind: QuantityKind): string | undefined {
  const typed = canonical(unit);
  const spellings = UNITS[kind].flatMap(([names, factor]) =>
    names.split(" ").map((name) => ({ name: canonical(name), factor })),
  );
  const match =
    spellings.find(({ name }) => name === typed) ??
    spellings.find(({ name }) => name.toLowerCase() === typed.toLowerCase());
  return match?.factor;
}

const LATIN_FOR_CYRILLIC: Readonly<Record<string, string>> = {
  М: "M",
  Н: "H",
  В: "B",
  К: "K",
  к: "k",
  с: "c",
  р: "p",
};

// Mixed keyboard layouts give units such as a Latin M before Гц.
function canonical(unit: string): string {
  return unit
    .normalize("NFKC")
    .replace("−", "-")
    .replace(/[МНВКкср]/g, (letter) => LATIN_FOR_CYRILLIC[letter] ?? letter)
    .replace(/^м(?=гц$)/, "M");
}
