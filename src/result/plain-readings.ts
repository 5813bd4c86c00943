import { Ascii } from "../common/ascii.ts";
import type { ReadingBatch } from "./evidence.ts";
import { COMMA_LIST, type Grammar, type PackedNumbers, packNumbers } from "./pack-numbers.ts";

/**
 * A batch of bare numbers in hertz, such as `+1.568E+008`, held as the bytes of a JSON array.
 * The judge and the store take it in that form: a string for each reading would cost more than
 * all the rest of their work. `texts` are made only if someone asks for them.
 */
export class PlainReadings implements ReadingBatch {
  declare readonly texts: readonly string[];
  declare readonly lines?: number;
  readonly #json: Buffer;
  readonly #count: number;

  /** Undefined unless the bytes are numbers with a point between commas, and nothing else. */
  static fromList(bytes: Buffer): PlainReadings | undefined {
    const packed = packNumbers([bytes, Buffer.from(",")], COMMA_LIST);
    return packed && new PlainReadings(packed);
  }

  /** Undefined unless each line, with its end, follows a `tableGrammar`. */
  static fromLines(bytes: Buffer, grammar: Grammar, firstLine: number): PlainReadings | undefined {
    const packed = packNumbers([bytes], grammar);
    return packed && new PlainReadings(packed, firstLine);
  }

  private constructor({ json, count }: PackedNumbers, firstLine?: number) {
    this.#json = json;
    this.#count = count;
    if (firstLine !== undefined) this.lines = firstLine;
    let texts: string[] | undefined;
    // Its own property, so that a copy made by spreading is an ordinary batch.
    Object.defineProperty(this, "texts", {
      enumerable: true,
      get: () => (texts ??= JSON.parse(json.toString("latin1"))),
    });
  }

  get json(): Buffer {
    return this.#json;
  }

  get count(): number {
    return this.#count;
  }
}

export function readingCount(batch: ReadingBatch): number {
  return batch instanceof PlainReadings ? batch.count : batch.texts.length;
}

export function lastText(batch: ReadingBatch): string | undefined {
  if (!(batch instanceof PlainReadings)) return batch.texts.at(-1);
  const end = batch.json.lastIndexOf(Ascii.Quote);
  return batch.json.toString("latin1", batch.json.lastIndexOf(Ascii.Quote, end - 1) + 1, end);
}
