import type { Language } from "../common/language.ts";

/** Colour only repeats what the words say, since a protocol may be printed in black. */
export type Tone = "good" | "bad" | "doubtful";

export interface Column {
  head: string;
  isNumeric?: boolean;
}

export interface Row {
  cells: string[];
  isBold?: boolean;
  tone?: Tone;
}

/** What a protocol is made of, whatever its format. A line feed in any text breaks the line. */
export type Block =
  | { kind: "heading" | "subheading" | "paragraph" | "note"; text: string }
  | { kind: "verdict"; text: string; detail: string; tone: Tone }
  /** An empty value is filled in by hand. */
  | { kind: "fields"; rows: [label: string, value: string][] }
  | { kind: "table"; columns: Column[]; rows: Row[] }
  /** Side by side. */
  | { kind: "plots"; svgs: string[]; perRow: number }
  | { kind: "signatures"; captions: string[]; signers: [role: string, name: string][] };

export interface Protocol {
  language: Language;
  letterhead: string;
  title: string;
  subtitle: string;
  /** Stands on every page, with `notice`. */
  identifier: string;
  notice: string;
  /** "Page" and "of". */
  pageWords: [string, string];
  blocks: Block[];
}

export const COLOURS = {
  ink: "#111111",
  grey: "#555555",
  rule: "#a5adb5",
  shade: "#eef2f6",
  accent: "#1f4e79",
  good: "#1b6b2f",
  bad: "#b00020",
  doubtful: "#8a5a00",
} as const;

// Only the norm's own symbols, so that an underscore in a user's text stays one.
const SUBSCRIPT = /(?<=(?:^|[\s(|,·])(?:Δ?f|N))_(иi|и|п|оп|i|ср|абс)(?![\p{L}\p{N}_])/u;

/** Every second piece is a subscript: `f_п` gives `f` and `п`. */
export function notationPieces(text: string): string[] {
  return text.split(SUBSCRIPT);
}

/** Without the characters that XML forbids, or that could reorder the text around them. */
export function harmless(text: string): string {
  return text
    .replace(/[^\P{Cc}\n]/gu, " ")
    .replace(/[\p{Cs}\p{Bidi_Control}\p{Noncharacter_Code_Point}]/gu, "\ufffd");
}

export function escapeMarkup(text: string): string {
  return harmless(text).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}
