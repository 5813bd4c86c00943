import type { Answer } from "../../scpi/command-tree.ts";
import { definiteBlock } from "../../scpi/replies.ts";
import type { Reading } from "../signal-path.ts";

export interface Format {
  /** `ASC`, `REAL` or `PACK`. */
  format: string;
  /** `NORM` or `SWAP`. */
  byteOrder: string;
  hasTimeStamps: boolean;
}

export interface Result {
  /** Empty when there is none. */
  reading: Reading;
  timeS: number;
}

const DIGITS = 14;
const COMMA = Buffer.from(",");

/** `+4.9999999999E+05`: two digits of exponent, and no trailing zeros. */
export function decimal(value: number): string {
  const [mantissa = "", exponent = ""] = value.toExponential(DIGITS - 1).split("e");
  const digits = mantissa.replace(/\.?0+$/, "");
  return `${value < 0 ? "" : "+"}${digits}E${exponent[0]}${exponent.slice(1).padStart(2, "0")}`;
}

export function formatResults(results: readonly Result[], settings: Format): Answer {
  const { format, byteOrder, hasTimeStamps } = settings;
  const fields = results.flatMap(({ reading, timeS }) =>
    hasTimeStamps ? [reading, timeS] : [reading],
  );
  if (format === "ASC") {
    return fields.map((field) => (typeof field === "string" ? field : decimal(field))).join(",");
  }
  const words = fields.map((field, index) => {
    const bytes = Buffer.alloc(8);
    const isPicoseconds = format === "PACK" && hasTimeStamps && index % 2 === 1;
    if (isPicoseconds) bytes.writeBigInt64BE(BigInt(Math.round(Number(field) * 1e12)));
    else bytes.writeDoubleBE(field === "" ? Number.NaN : Number(field));
    return byteOrder === "SWAP" ? bytes.reverse() : bytes;
  });
  if (format === "PACK") return definiteBlock(Buffer.concat(words));
  // In REAL, each value is a block of its own.
  return Buffer.concat(words.flatMap((word) => [COMMA, definiteBlock(word)]).slice(1));
}
