import { InputError } from "../../common/errors.ts";
import { Decimal } from "../../quantity/decimal.ts";
import { parsePositiveQuantity, splitQuantity } from "../../quantity/parse.ts";
import { parseDay } from "../dates.ts";
import type { Edge, Interval } from "../pack.ts";

type RangeKind = "frequency" | "power" | "date";

const FORMS = 'A range is "A to B", "over A to below B", "from A", "up to B" or "below B".';

/** Reads a value, or a range such as `up to 5 W` or `over 100 MHz to 470 MHz`. */
export function compileRange(text: string, kind: RangeKind): Interval {
  const edge = (value: string, included: boolean): Edge => ({
    value: readEdge(value, kind).toFixed(),
    included,
  });
  const [, upperWord, upper] = /^(up to|below|before) (.+)$/.exec(text) ?? [];
  if (upper) return { high: edge(upper, upperWord === "up to") };
  const [, lowWord, low = text, below, high] =
    /^(?:(from|over) )?(.+?)(?: to (below )?(.+))?$/.exec(text) ?? [];
  const lowEdge = edge(low, lowWord !== "over");
  if (high === undefined) return lowWord ? { low: lowEdge } : { low: lowEdge, high: lowEdge };
  const highEdge = edge(high, below === undefined);
  if (new Decimal(lowEdge.value).gte(highEdge.value)) {
    throw new InputError("bad-rules", `"${text}" runs backwards. Put the lower edge first.`);
  }
  return { low: lowEdge, high: highEdge };
}

function readEdge(text: string, kind: RangeKind): Decimal {
  try {
    if (kind === "date") return parseDay(text);
    const value = parsePositiveQuantity(text, kind);
    // Read as hertz, `spacing: 12.5` would never fit, and nobody would notice.
    if (splitQuantity(text).unit !== "") return value;
    throw new InputError("bad-rules", `"${text}" needs a unit, as a range does at both edges.`);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError("bad-rules", `${error.message} ${FORMS}`);
  }
}
