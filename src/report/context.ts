import type { Language } from "../common/language.ts";
import { DEFAULT_RULES } from "../limits/built-in-packs.ts";
import type { Decimal, DecimalText } from "../quantity/decimal.ts";
import { formatFrequency, formatNumber } from "../quantity/format.ts";
import { mergeDetails, type ProtocolDetails } from "../result/protocol-details.ts";
import type { PointResult, RunResult, Verdict } from "../result/result.ts";
import type { Store } from "../store/store.ts";
import type { Block, Tone } from "./document.ts";

/** What each section of a protocol is written from. */
export interface Context {
  store: Store;
  run: RunResult;
  language: Language;
  details: ProtocolDetails;
  /** Picks the phrase of the protocol's language. */
  say(en: string, ru: string): string;
  /** A dash stands for a figure that is not known. */
  number(value: Decimal | DecimalText | null | undefined): string;
  /** ` (§1.6)`, where the run was judged by the norm that has that clause. */
  clause(number: string): string;
}

const MAX_NAMED_FREQUENCIES = 3;

export const VERDICT_TONES: Record<Verdict, Tone> = {
  pass: "good",
  fail: "bad",
  inconclusive: "doubtful",
};

export function protocolContext(
  store: Store,
  run: RunResult,
  language: Language,
  details: ProtocolDetails,
): Context {
  const say = (en: string, ru: string): string => (language === "ru" ? ru : en);
  const citesNorm = run.points.some(({ limit }) => limit.rules?.id === DEFAULT_RULES);
  return {
    store,
    run,
    language,
    details: mergeDetails(run.bench?.protocol, run.profile?.protocol, details),
    say,
    number: (value) => (value ? formatNumber(value, language) : "–"),
    clause: (number) => (citesNorm ? say(` (§${number})`, ` (п.\u00a0${number})`) : ""),
  };
}

/** Marks a field that is printed empty, to be filled in by hand. */
export const BLANK: unique symbol = Symbol("blank");

export type Field = [label: string, value: string | typeof BLANK | false | null | undefined];

/** A field with no value is left out. */
export function fields(rows: Field[]): Block {
  return {
    kind: "fields",
    rows: rows.flatMap(([label, value]): [string, string][] =>
      value ? [[label, value === BLANK ? "" : value]] : [],
    ),
  };
}

/** `1–3, 7` for the indexes 0, 1, 2 and 6. */
export function pointRanges(indexes: readonly number[]): string {
  const ranges: [first: number, last: number][] = [];
  for (const index of indexes) {
    const range = ranges.at(-1);
    if (range?.[1] === index) range[1] = index + 1;
    else ranges.push([index + 1, index + 1]);
  }
  return ranges.map(([first, last]) => (first === last ? first : `${first}–${last}`)).join(", ");
}

type TextsOf = (point: PointResult) => string | false | null | undefined | string[];

/** Each text once, with the indexes of the points that give it. */
export function pointsByText({ points }: RunResult, textsOf: TextsOf): Map<string, number[]> {
  const groups = new Map<string, number[]>();
  for (const [index, point] of points.entries()) {
    for (const text of new Set([textsOf(point) || []].flat())) {
      const indexes = groups.get(text) ?? [];
      groups.set(text, indexes);
      indexes.push(index);
    }
  }
  return groups;
}

/** A line for each text. One that does not hold for every point names its frequencies or points. */
export function perPoint({ run, say, language }: Context, textsOf: TextsOf): string {
  const lines = [...pointsByText(run, textsOf)].map(([text, indexes]) => {
    if (indexes.length === run.points.length) return text;
    const frequencies = new Set(indexes.flatMap((index) => run.points[index]?.frequencyHz ?? []));
    const atThose = run.points.filter(({ frequencyHz }) => frequencies.has(frequencyHz));
    if (atThose.length === indexes.length && frequencies.size <= MAX_NAMED_FREQUENCIES) {
      return `${[...frequencies].map((hz) => formatFrequency(hz, language)).join("; ")}: ${text}`;
    }
    const noun = indexes.length === 1 ? say("Point", "Точка") : say("Points", "Точки");
    return `${noun} ${pointRanges(indexes)}: ${text}`;
  });
  return lines.join("\n");
}

export function hasReadings({ n, invalidCount }: PointResult): boolean {
  return n + invalidCount > 0;
}
