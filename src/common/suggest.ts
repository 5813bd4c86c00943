import { distance } from "fastest-levenshtein";
import type { Phrase } from "./language.ts";

/** The candidate that `word` is most likely a slip for, or undefined if none resembles it. */
export function nearest(word: string, candidates: readonly string[]): string | undefined {
  const typed = word.toLowerCase();
  const resembling = candidates
    .map((candidate) => ({ candidate, edits: distance(typed, candidate.toLowerCase()) }))
    .filter(({ candidate, edits }) => resembles(typed, candidate.toLowerCase(), edits));
  // Of two that are equally near, the one with the same letters in another order is the likelier.
  const letterEdits = (other: string): number => distance(lettersOf(word), lettersOf(other));
  resembling.sort(
    (a, b) => a.edits - b.edits || letterEdits(a.candidate) - letterEdits(b.candidate),
  );
  return resembling[0]?.candidate;
}

/** A sentence to append, with its leading space. Empty if there is nothing to suggest. */
export function didYouMean(suggestion: string | undefined): Phrase {
  if (suggestion === undefined) return { en: "", ru: "" };
  return { en: ` Did you mean "${suggestion}"?`, ru: ` Возможно, «${suggestion}»?` };
}

function lettersOf(word: string): string {
  return [...word.toLowerCase()].sort().join("");
}

function resembles(typed: string, candidate: string, edits: number): boolean {
  const isShortening = typed.length >= 3 && candidate.includes(typed);
  const isLengthening = candidate.length >= 3 && typed.includes(candidate);
  return isShortening || isLengthening || edits <= Math.max(typed.length, candidate.length) / 2;
}
