export const SCPI_INFINITY = 9.9e37;
export const SCPI_NOT_A_NUMBER = 9.91e37;

/** A signed integer: `+1024`. */
export function nr1(value: number): string {
  return value < 0 ? String(value) : `+${value}`;
}

/** A number with a three-digit exponent: `+1.00000000E+006`. */
export function nr3(value: number, digits: number): string {
  const text = value.toExponential(digits - 1);
  const at = text.lastIndexOf("e");
  const exponent = text.charAt(at + 1) + text.slice(at + 2).padStart(3, "0");
  return `${value < 0 ? "" : "+"}${text.slice(0, at)}E${exponent}`;
}

export function definiteBlock(data: Buffer): Buffer {
  const length = String(data.length);
  return Buffer.concat([Buffer.from(`#${length.length}${length}`), data]);
}

export function indefiniteBlock(data: Buffer): Buffer {
  return Buffer.concat([Buffer.from("#0"), data]);
}
