import { distance } from "fastest-levenshtein";

/** The candidate that `word` is most likely a slip for, or undefined if none resembles it. */
export function nearest(word: string, candidates: readonly string[]): string | undefined {
  const typed = word.toLowerCase();
  const resembling = candidates
    .map((candidate) => ({ candidate, edits: distance(typed, candidate.toLowerCase()) }))
    .filter(({ candidate, edits }) => resembles(typed, candidate.toLowerCase(), edits));
  return resembling.sort((a, b) => a.edits - b.edits)[0]?.candidate;
}

function resembles(typed: string, candidate: string, edits: number): boolean {
  const isShortening = typed.length >= 3 && candidate.includes(typed);
  const isLengthening = candidate.length >= 3 && typed.includes(candidate);
  return isShortening || isLengthening || edits <= Math.max(typed.length, candidate.length) / 2;
}
