import { InputError } from "../common/errors.ts";

export interface BlockFormat {
  bits: 32 | 64;
  byteOrder: "big-endian" | "little-endian";
}

/** The IEEE 754 numbers in the payload of a block. Verdicts never rest on these: drivers ask for text. */
export function blockValues(payload: Buffer, { bits, byteOrder }: BlockFormat): number[] {
  const size = bits / 8;
  if (payload.length % size !== 0) {
    throw new InputError(
      "bad-block",
      `${payload.length} bytes are not a whole number of ${bits}-bit values.`,
    );
  }
  const view = new DataView(payload.buffer, payload.byteOffset, payload.length);
  const isLittle = byteOrder === "little-endian";
  return Array.from({ length: payload.length / size }, (_, index) =>
    bits === 32 ? view.getFloat32(index * size, isLittle) : view.getFloat64(index * size, isLittle),
  );
}
