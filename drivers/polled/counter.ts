import { Decimal } from "../../src/quantity/decimal.ts";
import { formatDuration, formatFrequency } from "../../src/quantity/format.ts";
import type { ErrorTerm, InstrumentIdentity } from "../../src/result/evidence.ts";
import { InstrumentError } from "../../src/visa/resource.ts";
import { LONGEST_GATE_S, shortestGateS } from "../gate.ts";
import type { Counter, DriverContext, MeasurementRequest } from "../instrument.ts";
import type { Scpi } from "../scpi.ts";
import type { CounterDialect, CounterInput, CounterReading, CounterSetup } from "./dialect.ts";
import { polledMeasurement } from "./measurement.ts";

type Refuse = (problem: string) => never;

const SHORTEST_GATE_S = new Decimal("0.001");

/** A counter that gives one reading for each request. */
export function polledCounter(
  context: DriverContext,
  driver: string,
  identity: InstrumentIdentity,
  dialect: CounterDialect,
): Counter {
  const refuse: Refuse = (problem) => {
    const cause = `this ${identity.model} ${problem}`;
    throw new InstrumentError("unsupported", context.resource.address, undefined, cause);
  };
  return {
    driver,
    identity,
    methods: ["counter"],
    plan(request) {
      const { frequencyHz, referenceHz, readings } = request;
      checkReference(dialect, request, refuse);
      const input = chooseInput(dialect, request, refuse);
      const { channel } = input;
      const at = (gateS: Decimal): CounterSetup => ({ channel, frequencyHz, referenceHz, gateS });
      const gateS = chooseGate(dialect, request, (each) => dialect.errorTerms(at(each)), refuse);
      return polledMeasurement(context, dialect, { input, setup: at(gateS), readings });
    },
  };
}

function checkReference(
  { referencesHz }: CounterDialect,
  { referenceHz }: MeasurementRequest,
  refuse: Refuse,
): void {
  if (!referenceHz || !referencesHz || referencesHz.some((hz) => referenceHz.eq(hz))) return;
  const taken = referencesHz.map((hz) => formatFrequency(hz)).join(", ");
  refuse(`locks to ${taken}, not to ${formatFrequency(referenceHz)}`);
}

function chooseInput(
  { inputs }: CounterDialect,
  { input: named, frequencyHz }: MeasurementRequest,
  refuse: Refuse,
): CounterInput {
  const input = inputs.find(
    ({ channel, lowestHz = 0, highestHz }) =>
      (named ?? channel) === channel && frequencyHz.gte(lowestHz) && frequencyHz.lte(highestHz),
  );
  if (input) return input;
  const where = named === undefined ? "" : ` on input ${named}`;
  const ranges = inputs.map(({ channel, lowestHz, highestHz }) => {
    const from = lowestHz ? ` from ${formatFrequency(lowestHz)}` : "";
    return `input ${channel}${from} up to ${formatFrequency(highestHz)}`;
  });
  return refuse(
    `cannot count ${formatFrequency(frequencyHz)}${where}: it has ${ranges.join(", ")}`,
  );
}

function chooseGate(
  { gatesS }: CounterDialect,
  { gateS, allowedErrorHz }: MeasurementRequest,
  termsAt: (gateS: Decimal) => ErrorTerm[],
  refuse: Refuse,
): Decimal {
  if (gateS === "auto") return shortestGateS(allowedErrorHz, termsAt, gatesS);
  const isOffered = gatesS?.some((offered) => offered.eq(gateS));
  if (isOffered ?? (gateS.gte(SHORTEST_GATE_S) && gateS.lte(LONGEST_GATE_S))) return gateS;
  const offered = gatesS?.map((each) => formatDuration(each)).join(", ") ?? "1 ms to 1000 s";
  return refuse(`has no gate of ${formatDuration(gateS)}: use ${offered}`);
}

/** One SCPI number. A decimal comma is an error, not two readings. */
export async function queryReading(scpi: Scpi, command: string): Promise<CounterReading> {
  const [text = ""] = scpi.parseReadings(command, await scpi.query(command), 1);
  return { text };
}
