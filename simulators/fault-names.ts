import { InputError } from "../src/common/errors.ts";
import { BLOCK_TRAILERS, type Faults, STANDARD_STATES } from "./faults.ts";

const MAX_COUNT = 2 ** 31 - 1;

const FAULT_NAMES: Record<string, (value: string | undefined) => Faults> = {
  "reference-absent": flag({ referenceAbsent: true }),
  "reference-lost": (value = "5") => ({ referenceLostAt: count(value) }),
  ...Object.fromEntries(
    STANDARD_STATES.map((standardState) => [standardState, flag({ standardState })]),
  ),
  "silent-handshake": flag({ silentHandshake: true }),
  "no-signal": flag({ noSignal: true }),
  overload: flag({ overload: true }),
  "bad-reading": (value = "5") => {
    const [at = "", ...text] = value.split(":");
    return { badReading: { at: count(at), text: text.length ? text.join(":") : "+9.91E+037" } };
  },
  readings: (value) => ({ readings: required(value).split(",") }),
  "link-delay": (value = "50") => ({ linkDelayMs: count(value) }),
  pieces: (value = "1") => ({ pieceBytes: count(value) }),
  "decimal-comma": flag({ decimalComma: true }),
  "block-trailer": (value = "none") => {
    const blockTrailer = BLOCK_TRAILERS.find((trailer) => trailer === value);
    return blockTrailer ? { blockTrailer } : refuse(`give one of ${BLOCK_TRAILERS.join(", ")}`);
  },
  "endless-errors": flag({ endlessErrors: true }),
  "one-connection": flag({ oneConnection: true }),
  "held-connection": flag({ oneConnection: "held" }),
  "late-reply": (value = "15000") => ({ lateReplyMs: count(value) }),
  "no-reply": flag({ noReply: true }),
  "endless-reply": flag({ endlessReply: true }),
  "terminator-only": flag({ terminatorOnly: true }),
  "drop-connection": flag({ dropConnection: true }),
  "power-cycle": flag({ powerCycle: true }),
  "strike-on": (value) => ({ strikeOn: new RegExp(required(value).replace(/\W/g, "\\$&"), "i") }),
  "strike-after": (value) => ({ strikeAfter: count(required(value)) }),
  strikes: (value) => ({ strikes: count(required(value)) }),
};

export const faultNames: readonly string[] = Object.keys(FAULT_NAMES);

/** Reads faults as they are typed: `NAME` or `NAME=VALUE`. */
export function parseFaults(texts: readonly string[]): Faults {
  return Object.assign({}, ...texts.map(parseFault));
}

function parseFault(text: string): Faults {
  const [name = "", ...value] = text.split("=");
  try {
    const parse = faultNames.includes(name) ? FAULT_NAMES[name] : undefined;
    if (!parse) return refuse(`no such fault; choose from ${faultNames.join(", ")}`);
    return parse(value.length ? value.join("=") : undefined);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new InputError("bad-fault", `--fault ${JSON.stringify(text)}: ${error.message}.`);
  }
}

function flag(faults: Faults): (value: string | undefined) => Faults {
  return (value) => (value === undefined ? faults : refuse("this fault takes no value"));
}

function count(text: string): number {
  const isCount = /^[1-9]\d*$/.test(text) && Number(text) <= MAX_COUNT;
  return isCount ? Number(text) : refuse(`give a whole number from 1 to ${MAX_COUNT}`);
}

function required(value: string | undefined): string {
  return value || refuse('give a value after "="');
}

function refuse(cure: string): never {
  throw new RangeError(cure);
}
