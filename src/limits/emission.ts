import { refusal } from "../common/refusal.ts";
import { Decimal } from "../quantity/decimal.ts";

// The symbols of the ITU Radio Regulations, Appendix 1.
const MODULATIONS = "NAHRJBCFGDPKLMQVWX";
const SIGNALS = "0123789X";
const CONTENTS = "NABCDEFWX";
const CLASS = `[${MODULATIONS}][${SIGNALS}][${CONTENTS}]`;
const BANDWIDTH = "H\\d{3}|\\d[HKMG]\\d\\d|\\d\\d[HKMG]\\d|\\d{3}[HKMG]";
const DESIGNATOR = new RegExp(`^(${BANDWIDTH})?(${CLASS})(?:[A-HJ-NWX-][NCFTWX-]?)?$`);
const HERTZ_PER_LETTER: Readonly<Record<string, number>> = { H: 1, K: 1e3, M: 1e6, G: 1e9 };

const LOOK_ALIKES = "АВСЕНКМРТХЗОO";
const SYMBOLS_MEANT = "ABCEHKMPTX300";

export interface Emission {
  emissionClass: string;
  bandwidthHz?: Decimal;
}

/** Reads a class (`J3E`) or a full designator (`16K0F3E`), typed in either alphabet and case. */
export function parseEmission(text: string): Emission {
  const typed = [...text.replace(/\s/g, "").toUpperCase()]
    .map((letter) => SYMBOLS_MEANT[LOOK_ALIKES.indexOf(letter)] ?? letter)
    .join("");
  const [, bandwidth, emissionClass] = DESIGNATOR.exec(typed) ?? [];
  const bandwidthHz = bandwidth === undefined ? undefined : designatedHz(bandwidth);
  if (emissionClass === undefined || bandwidthHz?.isZero()) {
    const quoted = JSON.stringify(text);
    throw refusal("bad-fact", {
      en: `${quoted} is not an ITU emission: write a class such as J3E, or a designator such as 16K0F3E.`,
      ru: `${quoted} — не класс излучения: напишите класс, например J3E, или обозначение, например 16K0F3E.`,
    });
  }
  return { emissionClass, bandwidthHz };
}

// The letter stands for the decimal point and gives the unit.
function designatedHz(code: string): Decimal {
  const letter = code.replace(/\d/g, "");
  return new Decimal(`0${code.replace(letter, ".")}0`).times(HERTZ_PER_LETTER[letter] ?? 1);
}

export const EMISSION_CLASSES: readonly string[] = [...MODULATIONS].flatMap((modulation) =>
  [...SIGNALS].flatMap((signal) => [...CONTENTS].map((content) => modulation + signal + content)),
);
