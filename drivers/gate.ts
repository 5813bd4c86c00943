import { Decimal } from "../src/quantity/decimal.ts";
import type { ErrorTerm } from "../src/result/evidence.ts";

/** Where no error is prescribed. */
const USUAL_GATE_S = new Decimal("0.1");
export const LONGEST_GATE_S = new Decimal(1000);
const GATE_LADDER_S = [-3, -2, -1, 0, 1, 2].flatMap((exponent) =>
  [1, 2, 5].map((step) => new Decimal(`${step}e${exponent}`)),
);

/** The shortest gate of the ladder (by default 1-2-5 from 1 ms) whose error is allowed, or else the longest. */
export function shortestGateS(
  allowedErrorHz: Decimal | null,
  termsAt: (gateS: Decimal) => readonly ErrorTerm[],
  ladderS: readonly Decimal[] = [...GATE_LADDER_S, LONGEST_GATE_S],
): Decimal {
  const longestS = ladderS.at(-1) ?? LONGEST_GATE_S;
  if (allowedErrorHz === null) return ladderS.find((gateS) => gateS.gte(USUAL_GATE_S)) ?? longestS;
  const suffices = (gateS: Decimal): boolean =>
    Decimal.sum(...termsAt(gateS).map(({ hz }) => hz)).lte(allowedErrorHz);
  return ladderS.find(suffices) ?? longestS;
}
