export type Language = "en" | "ru";

/** One phrase in both languages. */
export type Phrase = Readonly<Record<Language, string>>;

/** A coded statement. It is stored in both languages, so that a protocol can be printed in either. */
export interface Remark<Code extends string = string> {
  code: Code;
  message: string;
  messageRu: string;
}

export function remark<Code extends string>(code: Code, phrase: Phrase): Remark<Code> {
  return { code, message: phrase.en, messageRu: phrase.ru };
}

export function remarkText({ message, messageRu }: Remark, language: Language): string {
  return language === "ru" ? messageRu : message;
}
