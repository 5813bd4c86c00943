import {
  type Document,
  isScalar,
  type Pair,
  Scalar,
  visit,
  type YAMLMap,
  type YAMLSeq,
} from "yaml";

/** Throws, for a fault at an offset in the text. */
export type Refuse = (offset: number, problem: string) => never;

const SMART_QUOTED = /^[“„‘]([^“”„‘’]*)[”“’]$/;
const BARE_NUMBER = /^[+\-−±]?\s*\d[\d\s.']*$/;
const DIGITS_AND_UNIT = /^\d[\d\s]*(?:[eE][+-]?\d+)?\s*(?![eE][+-]?\d)[\p{L}%]/u;

/** Undoes what editors and word processors do to spaces and line ends. Line numbers are kept. */
export function normalizeSpacing(text: string): string {
  return text
    .replace(/\r+\n|\r/g, "\n")
    .replace(/\p{Zs}/gu, " ")
    .replace(/[\u200b\u2060\ufeff]|\cZ\s*$/g, "");
}

/** Restores what the writer meant where YAML reads it otherwise: smart quotes and decimal commas. */
export function repairValues(document: Document, refuse: Refuse): void {
  visit(document, {
    Map: (_, map) => {
      if (map.flow) rejoinMap(map, refuse);
    },
    Seq: (_, list) => {
      if (list.flow) rejoinList(list, refuse);
    },
    Scalar: (_, scalar) => {
      if (isPlain(scalar)) scalar.value = scalar.value.replace(SMART_QUOTED, "$1");
    },
  });
}

// `{ power: 0,5 W }` arrives as `power: 0` and a key `5 W` with no value.
function rejoinMap(map: YAMLMap, refuse: Refuse): void {
  const kept: Pair[] = [];
  for (const pair of map.items) {
    const [left, right] = [kept.at(-1)?.value, pair.key];
    if (pair.value === null && isPlain(left) && isPlain(right) && splitInNumber(left, right)) {
      join(left, right);
    } else if (pair.value === null && isPlain(right)) {
      refuse(right.range?.[0] ?? 0, describeStrayWord(right.value));
    } else kept.push(pair);
  }
  map.items = kept;
}

function describeStrayWord(word: string): string {
  const cure = word.includes(":")
    ? "Put a space after the colon."
    : "Inside { } a comma ends a value: put a list in [ ], and a text in quotes.";
  return `${JSON.stringify(word.slice(0, 60))} is not \`key: value\`. ${cure}`;
}

// `[156,8 MHz]` arrives as `156` and `8 MHz`. Without the unit it could well be two items.
function rejoinList(list: YAMLSeq, refuse: Refuse): void {
  const kept: unknown[] = [];
  for (const right of list.items) {
    const left = kept.at(-1);
    const isSplit = isPlain(left) && isPlain(right) && splitInNumber(left, right);
    if (!isSplit || !BARE_NUMBER.test(left.value)) kept.push(right);
    else if (!left.value.includes(".") && DIGITS_AND_UNIT.test(right.value)) join(left, right);
    else {
      refuse(
        left.range?.[0] ?? 0,
        `"${left.value},${right.value}" may be one number or two. ` +
          "Write a decimal point for one, or a space after the comma for two.",
      );
    }
  }
  list.items = kept;
}

function isPlain(node: unknown): node is Scalar<string> {
  return isScalar(node) && node.type === Scalar.PLAIN && typeof node.value === "string";
}

/** Digit, comma, digit, with no space between. */
function splitInNumber(left: Scalar<string>, right: Scalar<string>): boolean {
  const touch = left.range && right.range && left.range[1] + 1 === right.range[0];
  return Boolean(touch) && /\d$/.test(left.value) && /^\d/.test(right.value);
}

function join(left: Scalar<string>, right: Scalar<string>): void {
  left.value = `${left.value},${right.value}`;
  if (left.range && right.range) left.range = [left.range[0], right.range[1], right.range[2]];
}
