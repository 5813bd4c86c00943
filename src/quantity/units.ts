import type { Phrase } from "../common/language.ts";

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
    ["s sec secs second seconds с сек", "1"],
    ["ms msec мс мсек", "1e-3"],
    ["µs us мкс", "1e-6"],
    ["ns нс", "1e-9"],
    ["ps пс", "1e-12"],
    ["min mins minute minutes мин минута минуты минут", "60"],
    ["h hr hrs hour hours ч час часа часов", "3600"],
  ],
  power: [
    ["W watt watts Вт ватт", "1"],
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

export const WRONG_UNIT: Record<QuantityKind, Phrase> = {
  frequency: {
    en: "is not a frequency: use Hz, kHz, MHz or GHz",
    ru: "— не частота: укажите Гц, кГц, МГц или ГГц",
  },
  time: { en: "is not a time: use ms, s, min or h", ru: "— не время: укажите мс, с, мин или ч" },
  power: {
    en: "is not a power: use mW, W, kW, dBm or dBW",
    ru: "— не мощность: укажите мВт, Вт, кВт, дБм или дБВт",
  },
  ratio: {
    en: "is not a ratio: use ppm, ppb or a bare fraction such as 5e-11",
    ru: "— не относительная величина: укажите ppm, ppb или долю, например 5e-11",
  },
  attenuation: { en: "is not an attenuation: use dB", ru: "— не ослабление: укажите дБ" },
  voltage: {
    en: "is not a voltage: use mV, V or kV",
    ru: "— не напряжение: укажите мВ, В или кВ",
  },
};

const LATIN_FOR_CYRILLIC: Readonly<Record<string, string>> = {
  М: "M",
  м: "m",
  Н: "H",
  н: "h",
  В: "B",
  в: "b",
  К: "K",
  к: "k",
  С: "C",
  с: "c",
  Р: "P",
  р: "p",
};

/**
 * The factor to the base unit, or undefined for a unit of another kind. Case is forgiven, except
 * where it tells milli from mega: `mw` is mW and `Mw` is MW, but `mhz` is MHz as people type it.
 */
export function unitFactor(unit: string, kind: QuantityKind): string | undefined {
  const typed = canonical(unit);
  const alike = UNITS[kind]
    .flatMap(([names, factor]) =>
      names.split(" ").map((name) => ({ name: canonical(name), factor })),
    )
    .filter(({ name }) => name.toLowerCase() === typed.toLowerCase());
  const isMeant = (name: string): boolean =>
    kind === "frequency" ? name === typed : name[0] === typed[0];
  return (alike.find(({ name }) => isMeant(name)) ?? alike[0])?.factor;
}

/** `mhz` or `MHZ`: megahertz for a frequency, but a tolerance may well be in millihertz. */
export function isMegaByGuess(unit: string): boolean {
  return unitFactor(unit, "frequency") === "1e6" && !/^M(Hz|Гц)$/.test(canonical(unit));
}

// Mixed keyboard layouts give units such as a Latin M before Гц.
function canonical(unit: string): string {
  return unit
    .normalize("NFKC")
    .replace("−", "-")
    .replace(/\^|\.$/g, "")
    .replace(/\p{sc=Cyrillic}/gu, (letter) => LATIN_FOR_CYRILLIC[letter] ?? letter);
}
