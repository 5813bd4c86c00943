import { Ascii } from "../common/ascii.ts";

/** Where in the text a byte leaves us. A byte that may not come next leads to `Refused`. */
enum Place {
  Refused,
  // Within the number, whose bytes are kept.
  Sign,
  Whole,
  Fraction,
  ExponentStart,
  ExponentSign,
  Exponent,
  // Around it.
  Start,
  LineEnd,
  /** Each column has a place of its own from here on. */
  FirstColumn,
}

/** For each place, the place after each byte. */
export type Grammar = Uint8Array;

type Step = [from: Place[], bytes: string, to: Place];

const DIGITS = "0123456789";
/** What other numbers and time stamps are made of. */
const BESIDE_NUMBER = `${DIGITS}+-.:/ eETZ`;
const MAX_COLUMNS = 64;

function grammarOf(numberStart: Place, steps: Step[]): Grammar {
  const number: Step[] = [
    [[numberStart], "+-", Place.Sign],
    [[numberStart, Place.Sign, Place.Whole], DIGITS, Place.Whole],
    [[Place.Whole], ".", Place.Fraction],
    [[Place.Fraction], DIGITS, Place.Fraction],
    [[Place.Fraction], "eE", Place.ExponentStart],
    [[Place.ExponentStart], "+-", Place.ExponentSign],
    [[Place.ExponentStart, Place.ExponentSign, Place.Exponent], DIGITS, Place.Exponent],
  ];
  const grammar = new Uint8Array(256 * (Place.FirstColumn + MAX_COLUMNS));
  for (const [places, bytes, to] of [...number, ...steps]) {
    for (const from of places) {
      for (const byte of Buffer.from(bytes)) grammar[256 * from + byte] = to;
    }
  }
  return grammar;
}

/** Each number needs its point: beside a whole number, a comma may be a decimal sign. */
export const COMMA_LIST: Grammar = grammarOf(Place.Start, [
  [[Place.Fraction, Place.Exponent], ",", Place.Start],
]);

/** Lines of `count` columns, parted by one byte, of which the one at `index` is kept. */
export function tableGrammar(index: number, count: number, separator: string): Grammar | undefined {
  if (count > MAX_COLUMNS) return undefined;
  const steps: Step[] = [
    [[Place.Whole], "eE", Place.ExponentStart],
    [[Place.LineEnd], "\n", Place.Start],
  ];
  if (index > 0) steps.push([[Place.Start], DIGITS, Place.FirstColumn]);
  for (let column = 0; column < count; column += 1) {
    const place = Place.FirstColumn + column;
    const ends = column === index ? [Place.Whole, Place.Fraction, Place.Exponent] : [place];
    steps.push([[place], column === index ? " " : BESIDE_NUMBER, place]);
    if (column < count - 1) steps.push([ends, separator, place + 1]);
    else steps.push([ends, "\r", Place.LineEnd], [ends, "\n", Place.Start]);
  }
  return grammarOf(index > 0 ? Place.FirstColumn + index : Place.Start, steps);
}

export interface PackedNumbers {
  /** An array of strings. */
  json: Buffer;
  count: number;
}

/** V8 compiles a short loop that is called often better than one long loop. */
const STRETCH_BYTES = 2048;

let scratch = Buffer.alloc(0);

/** Undefined unless the pieces, end to end, follow the grammar and stop where it starts. */
export function packNumbers(
  pieces: readonly Buffer[],
  grammar: Grammar,
): PackedNumbers | undefined {
  // At most, a digit and its separator become four bytes.
  const mostBytes = pieces.reduce((sum, { length }) => sum + 2 * length, '["'.length);
  if (scratch.length < mostBytes) scratch = Buffer.allocUnsafe(mostBytes);
  const progress = { place: Place.Start, length: scratch.write('["'), count: 0 };
  for (const piece of pieces) {
    for (let at = 0; at < piece.length; at += STRETCH_BYTES) {
      copyQuoted(piece.subarray(at, at + STRETCH_BYTES), grammar, scratch, progress);
    }
  }
  if (progress.place !== Place.Start || progress.count === 0) return undefined;
  const json = Buffer.from(scratch.subarray(0, progress.length - '"'.length));
  json.write("]", json.length - 1);
  return { json, count: progress.count };
}

function copyQuoted(
  bytes: Buffer,
  grammar: Grammar,
  json: Buffer,
  progress: { place: Place; length: number; count: number },
): void {
  let { place, length } = progress;
  for (let at = 0; at < bytes.length && place !== Place.Refused; at += 1) {
    const byte = bytes[at] as number;
    place = grammar[(place << 8) | byte] as Place;
    if (place === Place.Start) {
      json[length] = Ascii.Quote;
      json[length + 1] = Ascii.Comma;
      json[length + 2] = Ascii.Quote;
      length += 3;
      progress.count += 1;
    } else if (place < Place.Start) {
      json[length++] = byte;
    }
  }
  progress.place = place;
  progress.length = length;
}
