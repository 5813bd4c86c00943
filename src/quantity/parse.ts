import { Decimal } from "./decimal.ts";
import { badQuantity, OUT_OF_RANGE, splitQuantity } from "./number-text.ts";
import { isMegaByGuess, type QuantityKind, unitFactor, WRONG_UNIT } from "./units.ts";

export { splitQuantity };

/** A limit or an error: in hertz, or as a fraction of the frequency. */
export interface Tolerance {
  kind: "absolute" | "relative";
  value: Decimal;
}

const MAX_DECIBELS = 300;
const DBW_OFFSETS: ReadonlyMap<string, number> = new Map([
  ["dbm", -30],
  ["дбм", -30],
  ["дбмвт", -30],
  ["dbw", 0],
  ["дбвт", 0],
]);

/** Reads `156.8 MHz`, `156,8МГц`, `25 W`, `37 dBm`, `100 ms`. A bare number is in the base unit. */
export function parseQuantity(text: string, kind: QuantityKind): Decimal {
  const { value, unit } = splitQuantity(text);
  if (unit === "") return value;
  const dbwOffset = DBW_OFFSETS.get(unit.toLowerCase());
  if (kind === "power" && dbwOffset !== undefined) {
    if (value.abs().gt(MAX_DECIBELS)) throw badQuantity(text, OUT_OF_RANGE);
    return fromDecibels(value.plus(dbwOffset));
  }
  const factor = unitFactor(unit, kind);
  if (factor === undefined) throw badQuantity(text, WRONG_UNIT[kind]);
  return value.times(factor);
}

export function parsePositiveQuantity(text: string, kind: QuantityKind): Decimal {
  return requirePositive(parseQuantity(text, kind), text);
}

/** Reads `10 ppm` or `±20 Hz`. A bare number is a fraction for an error, and refused for a limit. */
export function parseTolerance(text: string, role: "limit" | "error"): Tolerance {
  const { value, unit } = splitQuantity(withoutPlusMinus(text));
  requirePositive(value, text);
  if (unit === "" && role === "limit") {
    // Nobody means a limit of 0.00002 ppm by 20·10⁻⁶.
    const ppm = value.lt("0.01") ? value.times(1e6) : value;
    throw badQuantity(text, {
      en: `needs a unit: write "${ppm} ppm" or "${value} Hz"`,
      ru: `— нужна единица: напишите «${ppm} ppm» или «${value} Гц»`,
    });
  }
  if (isMegaByGuess(unit)) {
    throw badQuantity(text, {
      en: "may be millihertz or megahertz: write mHz or MHz",
      ru: "— это могут быть и миллигерцы, и мегагерцы: напишите мГц или МГц",
    });
  }
  const hertz = unitFactor(unit, "frequency");
  if (hertz !== undefined) return { kind: "absolute", value: value.times(hertz) };
  return { kind: "relative", value: fractionOf(value, unit, text) };
}

function fractionOf(value: Decimal, unit: string, text: string): Decimal {
  const factor = unit === "" ? "1" : unitFactor(unit, "ratio");
  if (factor === undefined) {
    throw badQuantity(text, {
      en: "is not a tolerance: use Hz, kHz, ppm or ppb",
      ru: "— не отклонение частоты: укажите Гц, кГц, ppm или ppb",
    });
  }
  if (value.times(factor).gte(1)) {
    throw badQuantity(text, {
      en: "is the whole frequency or more: add a unit, such as Hz or ppm",
      ru: "— не меньше самой частоты: добавьте единицу, например Гц или ppm",
    });
  }
  return value.times(factor);
}

export function withoutPlusMinus(text: string): string {
  return text.replace(/^\s*(±|\+\/?[-−])/, "");
}

export function toleranceHz({ kind, value }: Tolerance, frequencyHz: Decimal): Decimal {
  return kind === "absolute" ? value : value.times(frequencyHz);
}

/** The power ratio. Whole tens of decibels are exact, so that 30 dBm is 1 W and no more. */
export function fromDecibels(decibels: Decimal): Decimal {
  const ShortDecimal = Decimal.clone({ precision: 20 });
  return new Decimal(ShortDecimal.pow(10, decibels.div(10)));
}

function requirePositive(value: Decimal, text: string): Decimal {
  if (value.gt(0)) return value;
  throw badQuantity(text, { en: "must be greater than zero", ru: "должно быть больше нуля" });
}
