import type { Decimal } from "../../src/quantity/decimal.ts";
import { formatDuration, formatFrequency } from "../../src/quantity/format.ts";
import type { ErrorTerm } from "../../src/result/evidence.ts";
import { InstrumentError } from "../../src/visa/resource.ts";
import { LONGEST_GATE_S, shortestGateS } from "../gate.ts";
import type { MeasurementRequest } from "../instrument.ts";
import { errorTerms } from "./error-terms.ts";
import { fittedInputs, type Input, type Model } from "./models.ts";

interface Unit {
  address: string;
  model: Model;
  options: readonly string[];
}

export interface Setup {
  input: Input;
  frequencyHz: Decimal;
  gateS: Decimal;
  /** How long the counter waits for one reading before it gives 9.91E37. */
  readingTimeoutS: Decimal;
  readings: number;
  /** The external reference's frequency as the counter spells it, or null for its own timebase. */
  reference: string | null;
  errorTerms: ErrorTerm[];
}

const REFERENCE_FREQUENCIES = ["1E6", "5E6", "10E6"];
const SIGNAL_WAIT_S = 1;

export function chooseSetup(unit: Unit, request: MeasurementRequest): Setup {
  const { method, frequencyHz, readings } = request;
  if (method !== "counter") throw unsupported(unit, `cannot use the method "${method}"`);
  const input = chooseInput(unit, request);
  const termsAt = (gateS: Decimal): ErrorTerm[] =>
    errorTerms(unit.model, input, frequencyHz, gateS);
  const gateS =
    request.gateS === "auto"
      ? shortestGateS(request.allowedErrorHz, termsAt)
      : checkGate(unit, request.gateS);
  return {
    input,
    frequencyHz,
    gateS,
    readingTimeoutS: gateS.plus(SIGNAL_WAIT_S),
    readings,
    reference: request.referenceHz && spellReference(unit, request.referenceHz),
    errorTerms: termsAt(gateS),
  };
}

function chooseInput(unit: Unit, { input: named, frequencyHz }: MeasurementRequest): Input {
  const inputs = fittedInputs(unit.model, unit.options);
  const input = inputs.find(
    ({ channel, highestHz }) => (named ?? channel) === channel && frequencyHz.lte(highestHz),
  );
  if (input) return input;
  const where = named === undefined ? "" : ` on input ${named}`;
  const ranges = inputs
    .map(({ channel, highestHz }) => `input ${channel} up to ${formatFrequency(highestHz)}`)
    .join(", ");
  throw unsupported(unit, `cannot count ${formatFrequency(frequencyHz)}${where}: it has ${ranges}`);
}

function checkGate(unit: Unit, gateS: Decimal): Decimal {
  const shortestS = unit.model.shortestGateS;
  if (gateS.gte(shortestS) && gateS.lte(LONGEST_GATE_S)) return gateS;
  const range = `${formatDuration(shortestS)} to ${formatDuration(LONGEST_GATE_S)}`;
  throw unsupported(unit, `has no gate of ${formatDuration(gateS)}: use ${range}, or auto`);
}

function spellReference(unit: Unit, referenceHz: Decimal): string {
  const spelling = REFERENCE_FREQUENCIES.find((hz) => referenceHz.eq(hz));
  if (spelling !== undefined) return spelling;
  throw unsupported(unit, `locks to 1, 5 or 10 MHz, not to ${formatFrequency(referenceHz)}`);
}

function unsupported({ address, model }: Unit, problem: string): InstrumentError {
  return new InstrumentError("unsupported", address, undefined, `this ${model.name} ${problem}`);
}
