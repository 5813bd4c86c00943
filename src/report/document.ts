import type { Language } from "../common/language.ts";

/** What a protocol is made of, whatever its format. All text is plain. */
export type Block =
  | { kind: "heading" | "paragraph" | "verdict"; text: string }
  | { kind: "fields"; rows: [label: string, value: string][] }
  /** Only `head` is notation: there `f_п` has a subscript, and a line feed breaks the line. */
  | { kind: "table"; head: string[]; widths: number[]; rows: string[][] }
  | { kind: "plot"; svg: string };

export interface Protocol {
  language: Language;
  title: string;
  /** Stands on every page, with `notice`. */
  identifier: string;
  notice: string;
  blocks: Block[];
}

export interface ProtocolDetails {
  number?: string;
  laboratory?: string;
  place?: string;
  customer?: string;
  item?: string;
  operator?: string;
}

/** Picks the phrase of the protocol's language. */
export type Say = (en: string, ru: string) => string;

/** Pieces of notation. Every second one is a subscript. */
export function notationPieces(text: string): string[] {
  return text.split(/_(\p{L}+)/u);
}

export function escapeMarkup(text: string): string {
  return text
    .replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`)
    .replace(/[^\P{Cc}\n]/gu, " ");
}
