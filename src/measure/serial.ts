import { InputError } from "../common/errors.ts";

const MAX_SERIAL_LENGTH = 200;

/** A unit's serial number as it is stored. A missing one stays missing: no placeholder. */
export function checkSerial(serial: string | undefined, pattern?: RegExp): string | null {
  if (serial === undefined) return null;
  const text = serial.trim();
  if (text === "" || text.length > MAX_SERIAL_LENGTH || /\p{Cc}/u.test(text)) {
    throw new InputError(
      "bad-serial",
      `A serial number is one line of 1 to ${MAX_SERIAL_LENGTH} printable characters.`,
    );
  }
  if (pattern && !pattern.test(text)) {
    const message = `The serial number ${JSON.stringify(text)} does not match the profile's pattern, ${pattern.source.slice(4, -2)}.`;
    throw new InputError("bad-serial", message);
  }
  return text;
}
