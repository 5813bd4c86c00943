import { type FreqcheckError, InputError } from "./errors.ts";
import type { Phrase } from "./language.ts";

/** Bad input, told in both languages. The Russian goes in `details.messageRu`. */
export function refusal(code: string, text: Phrase, details: object = {}): InputError {
  return new InputError(code, text.en, { ...details, messageRu: text.ru });
}

/** An error that has no Russian wording gives its English one for both. */
export function wordingOf({ message, details }: FreqcheckError): Phrase {
  return { en: message, ru: String(details.messageRu ?? message) };
}

/** The same error with its place in front, in both languages. */
export function ledBy(place: string, error: InputError, details: object = {}): InputError {
  const { en, ru } = wordingOf(error);
  const messageRu = ru === en ? {} : { messageRu: `${place}: ${ru}` };
  const allDetails = { ...error.details, ...details, ...messageRu };
  return new InputError(error.code, `${place}: ${en}`, allDetails, { cause: error });
}
