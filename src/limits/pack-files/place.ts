import { type KeyPath, type Locate, placeError } from "../../common/check-data.ts";
import { InputError } from "../../common/errors.ts";
import type { Phrase } from "../../common/language.ts";

/** A spot in a pack's files, so that an error can give its line. */
export class Place {
  constructor(
    private readonly locate: Locate,
    private readonly path: KeyPath = [],
  ) {}

  at(...steps: KeyPath): Place {
    return new Place(this.locate, [...this.path, ...steps]);
  }

  error(message: string): InputError {
    return placeError(new InputError("bad-rules", message), this.path, this.locate);
  }

  /** Runs a reader whose errors do not know their place. */
  read<Result>(reader: () => Result): Result {
    try {
      return reader();
    } catch (error) {
      throw error instanceof InputError ? this.error(error.message) : error;
    }
  }
}

export interface Placed<Source> {
  source: Source;
  place: Place;
}

export function placedItems<Source>(items: readonly Source[], place: Place): Placed<Source>[] {
  return items.map((source, index) => ({ source, place: place.at(index) }));
}

export function titleOf({ en, ru }: { en: string; ru?: string }): Phrase {
  return { en, ru: ru ?? en };
}

/** Refuses the second of two things with one name. */
export function claim(taken: Set<string | number>, name: string | number, place: Place): void {
  if (taken.has(name)) throw place.error(`"${name}" is given twice. Rename or remove one.`);
  taken.add(name);
}
