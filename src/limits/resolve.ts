import { remark } from "../common/language.ts";
import { refusal } from "../common/refusal.ts";
import type { Decimal } from "../quantity/decimal.ts";
import { formatFrequency, formatHz } from "../quantity/format.ts";
import { type Tolerance, toleranceHz } from "../quantity/parse.ts";
import { alternatives } from "./alternatives.ts";
import { withAssignedBand } from "./assigned-band.ts";
import { holds } from "./conditions.ts";
import { dayOf } from "./dates.ts";
import type { Decision } from "./decide.ts";
import { explain, remarksOfKind } from "./explain.ts";
import { answerOf, explore } from "./explore.ts";
import { numberOf, readFacts, type Transmitter, type Values } from "./facts.ts";
import type { Facts, FrequencyRange, Limit } from "./limit.ts";
import type { Row, RulePack } from "./pack.ts";
import { pinDoubts, pinnedRows } from "./pin.ts";
import { missingFacts, noLimit } from "./refusals.ts";
import { figures, statedFigures, statedLimit } from "./stated.ts";
import { heldAgainstNorm } from "./tighten-pack.ts";

export interface ResolveOptions {
  /** The id of the row to use, whatever the order of precedence says. */
  row?: string;
  /** The user's own limit: no looser than the pack's, or filling a gap in it. */
  stated?: Tolerance;
  dopplerHz?: Decimal;
  measuredAt?: Date;
}

const GAP_FILLED = remark("gap-filled", {
  en: "The table sets no limit for this transmitter, so the verdict rests on the stated limit alone.",
  ru: "В таблице нет нормы для этого передатчика, поэтому вывод опирается только на заданную норму.",
});

/** The limit for a transmitter, and why. It never guesses: it throws `missing-facts` or `no-limit`. */
export function resolveLimit(pack: RulePack, facts: Facts, options: ResolveOptions = {}): Limit {
  const limit = resolveInPack(pack, facts, options);
  const norm = pack.tightens;
  if (!norm) return limit;
  const { dopplerHz, measuredAt } = options;
  return heldAgainstNorm(limit, norm, facts, (known) =>
    resolveInPack(norm, known, { dopplerHz, measuredAt }),
  );
}

function resolveInPack(pack: RulePack, facts: Facts, options: ResolveOptions): Limit {
  const transmitter = readFacts(pack, facts);
  const { values } = transmitter;
  if (options.measuredAt) values.set("measured", dayOf(options.measuredAt));
  const frequencyHz = requireEssentials(pack, values, options.row !== undefined);
  const rows =
    options.row === undefined ? rowsInBand(pack, values) : pinnedRows(pack, options.row, values);
  const decisions = settle(pack, rows, transmitter);
  // The fewest notes: a note that holds for only some values of an unstated fact is not claimed.
  const [decision] = decisions.toSorted((one, other) => one.notes.length - other.notes.length);
  if (!decision) {
    if (!options.stated) throw noLimit(pack, values, frequencyHz);
    const filled = fillGap(pack, values, frequencyHz, options.stated);
    return withAssignedBand(pack, filled, values, options.dopplerHz);
  }
  const explanation = explain(pack, decision, decisions, values);
  const limit: Limit = {
    frequencyHz: frequencyHz.toFixed(),
    ...figures(frequencyHz, decision.hz, pack.errorShare),
    basis: decision.basis,
    ...explanation,
    advisories: [...explanation.advisories, ...alternatives(pack, rows, values, decision)],
    ...(options.row !== undefined && {
      pinned: true,
      doubts: [
        ...explanation.doubts,
        ...pinDoubts(pack, rowsInBand(pack, values), values, decision),
      ],
    }),
    ...allocationFor(decision, transmitter.allocation, frequencyHz),
    ...(options.stated && tighten(pack, decision, frequencyHz, options.stated)),
    rules: pack.stamp,
  };
  return withAssignedBand(pack, limit, values, options.dopplerHz);
}

/** Returns the frequency. Under a pinned row, the rest is asked for only if it matters. */
function requireEssentials(pack: RulePack, values: Values, isPinned: boolean): Decimal {
  const missing = pack.facts
    .filter(({ name, unstated }) => unstated === "refuse" && !values.has(name))
    .map(({ name }) => name);
  const frequencyHz = numberOf(values, "frequency");
  if (!frequencyHz || (missing.length > 0 && !isPinned)) throw missingFacts(pack, missing);
  return frequencyHz;
}

function rowsInBand(pack: RulePack, values: Values): Row[] {
  return pack.bands
    .filter((band) => holds(band.when, values))
    .flatMap((band) => band.rows.filter((row) => !row.heading));
}

/** Decisions that all set one limit; none where the table has a gap. */
function settle(pack: RulePack, rows: readonly Row[], transmitter: Transmitter): Decision[] {
  const { decisions, missing } = explore(pack, rows, transmitter.values);
  if (!transmitter.allocation && decisions.some((decision) => decision?.needsAllocation)) {
    missing.push("allocation");
  }
  if (missing.length > 0) throw missingFacts(pack, missing);
  requireOneBandwidth(pack, rows, transmitter, answerOf(decisions[0]));
  return decisions.filter((decision) => decision !== undefined);
}

function requireOneBandwidth(
  pack: RulePack,
  rows: readonly Row[],
  { values, designatedBandwidthHz: designatedHz }: Transmitter,
  answer: string,
): void {
  const statedHz = numberOf(values, "bandwidth");
  // A designator keeps three digits.
  if (!designatedHz || !statedHz || statedHz.toSignificantDigits(3).eq(designatedHz)) return;
  const { decisions } = explore(pack, rows, new Map(values).set("bandwidth", designatedHz));
  if (decisions.every((decision) => answerOf(decision) === answer)) return;
  const text = {
    en: `The bandwidth is stated as ${formatFrequency(statedHz)}, but the emission says ${formatFrequency(designatedHz)}, and the limit depends on it. Correct one of them.`,
    ru: `Указана полоса ${formatFrequency(statedHz, "ru")}, а обозначение излучения даёт ${formatFrequency(designatedHz, "ru")}, и норма от этого зависит. Исправьте одно из значений.`,
  };
  throw refusal("conflicting-facts", text, { fact: "bandwidth" });
}

function allocationFor(
  decision: Decision,
  allocation: FrequencyRange | undefined,
  frequencyHz: Decimal,
): Pick<Limit, "allocation"> {
  if (!(decision.insideAllocation || decision.needsAllocation) || !allocation) return {};
  if (frequencyHz.gte(allocation.lowHz) && frequencyHz.lte(allocation.highHz)) {
    return { allocation };
  }
  const text = {
    en: `The assigned frequency ${formatFrequency(frequencyHz)} lies outside the allocation. Correct one of them.`,
    ru: `Присвоенная частота ${formatFrequency(frequencyHz, "ru")} лежит вне выделенной полосы. Исправьте одно из значений.`,
  };
  throw refusal("conflicting-facts", text, { fact: "allocation" });
}

function tighten(
  pack: RulePack,
  { hz: normHz, row }: Decision,
  frequencyHz: Decimal,
  stated: Tolerance,
): Partial<Limit> {
  const statedHz = toleranceHz(stated, frequencyHz);
  if (normHz?.lt(statedHz)) {
    const text = {
      en: `The stated limit, ±${formatHz(statedHz)} at ${formatFrequency(frequencyHz)}, is looser than the ±${formatHz(normHz)} of ${pack.stamp.title} (${row.citation.en}). A limit may only be made stricter: tighten it or leave it out.`,
      ru: `Заданная норма ±${formatHz(statedHz, "ru")} мягче, чем ±${formatHz(normHz, "ru")} (${pack.stamp.titleRu}, ${row.citation.ru}). Норму можно только ужесточить: уменьшите её или не задавайте.`,
    };
    throw refusal("limit-too-loose", text, { normHz: normHz.toFixed() });
  }
  return {
    ...statedFigures(frequencyHz, stated, pack.errorShare),
    ...(normHz && { normHz: normHz.toFixed() }),
  };
}

function fillGap(pack: RulePack, values: Values, frequencyHz: Decimal, stated: Tolerance): Limit {
  return {
    ...statedLimit(frequencyHz, stated),
    ...statedFigures(frequencyHz, stated, pack.errorShare),
    advisories: [GAP_FILLED, ...remarksOfKind(pack, pack.remarks, "gap", values)],
    rules: pack.stamp,
  };
}
