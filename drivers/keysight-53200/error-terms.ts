import { Decimal, Rounded } from "../../src/quantity/decimal.ts";
import { roundError } from "../../src/quantity/format.ts";
import type { ErrorTerm } from "../../src/result/evidence.ts";
import { DIRECT_INPUT_HIGHEST_HZ, type Input, type Model } from "./models.ts";

const COVERAGE_FACTOR = 3;
// The counter does not report the signal's level or noise, so a weak, noisy sine is assumed.
const SIGNAL_PEAK_V = "0.1";
const SIGNAL_NOISE_V = "1e-3";
const INPUT_NOISE_V = "500e-6";
const TWO_PI = "6.283185";
/** For a model whose own figure is not known: the coarsest of the family. */
const ASSUMED_SINGLE_SHOT_S = "100e-12";
const SIGNIFICANT_DIGITS = 3;

/** The data sheet's random and systematic error of one reading. */
export function errorTerms(
  model: Model,
  input: Input,
  frequencyHz: Decimal,
  gateS: Decimal,
): ErrorTerm[] {
  const known = model.singleShotS !== undefined;
  const enhancement = known ? resolutionEnhancement(frequencyHz, gateS) : new Decimal(1);
  const randomS = Rounded.hypot(
    model.singleShotS ?? ASSUMED_SINGLE_SHOT_S,
    triggerErrorS(frequencyHz),
  )
    .times("1.4")
    .times(COVERAGE_FACTOR)
    .div(enhancement);
  const systematicS = new Decimal(enhancement.gte(2) ? "10e-12" : "100e-12");
  const term = (name: string, nameRu: string, errorS: Decimal): ErrorTerm => ({
    name,
    nameRu,
    hz: roundError(errorS.times(frequencyHz).div(gateS), SIGNIFICANT_DIGITS).toFixed(),
    ...(known && !input.microwave ? {} : { unconfirmed: true }),
  });
  return [
    term(
      `counter resolution (k = ${COVERAGE_FACTOR})`,
      `разрешающая способность частотомера (k = ${COVERAGE_FACTOR})`,
      randomS,
    ),
    term("counter systematic error", "систематическая погрешность частотомера", systematicS),
  ];
}

// The formula is for the direct inputs, so a microwave signal is given no steeper edge than theirs.
function triggerErrorS(frequencyHz: Decimal): Decimal {
  const slewVPerS = Decimal.min(frequencyHz, DIRECT_INPUT_HIGHEST_HZ)
    .times(TWO_PI)
    .times(SIGNAL_PEAK_V);
  return Rounded.hypot(INPUT_NOISE_V, SIGNAL_NOISE_V).div(slewVPerS);
}

function resolutionEnhancement(frequencyHz: Decimal, gateS: Decimal): Decimal {
  return Rounded.sqrt(frequencyHz.times(gateS).div(16)).clamp(1, enhancementCap(gateS));
}

// Between the data sheet's gates the lower cap is taken, though it allows interpolation.
function enhancementCap(gateS: Decimal): number {
  if (gateS.gt(1)) return 6;
  if (gateS.gte("0.1")) return 4;
  return gateS.gte("0.01") ? 2 : 1;
}
