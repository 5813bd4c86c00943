import { parseReading } from "../../src/judge/scaled.ts";
import { Decimal } from "../../src/quantity/decimal.ts";
import { formatDuration, formatFrequency } from "../../src/quantity/format.ts";
import type { ErrorTerm, InstrumentIdentity } from "../../src/result/evidence.ts";
import { InstrumentError } from "../../src/visa/resource.ts";
import { fault, type Look } from "../findings.ts";
import { LONGEST_GATE_S, shortestGateS } from "../gate.ts";
import type { Counter, DriverContext, MeasurementRequest, MeterEvent } from "../instrument.ts";
import { quote, type Scpi } from "../scpi.ts";
import { steppedMeasurement } from "../stepped-measurement.ts";

export interface CounterInput {
  channel: number;
  highestHz: Decimal | string;
  maxInputW?: Decimal | string;
}

export interface CounterSetup {
  channel: number;
  frequencyHz: Decimal;
  gateS: Decimal;
  /** Null on a bench with no standard. */
  referenceHz: Decimal | null;
}

/** What one family of counters with no reading buffer says and does. */
export interface CounterDialect {
  inputs: readonly CounterInput[];
  /** Shortest first. Default: any gate from 1 ms to 1000 s. */
  gatesS?: readonly Decimal[];
  errorTerms(setup: CounterSetup): ErrorTerm[];
  configure(scpi: Scpi, setup: CounterSetup): Promise<void>;
  begin?(scpi: Scpi, setup: CounterSetup): Promise<MeterEvent[]>;
  /** `hz` is the reading in hertz, where `text` is not that already. */
  read(scpi: Scpi): Promise<{ text: string; hz?: string }>;
  look(scpi: Scpi, setup: CounterSetup): Promise<Look>;
}

const SHORTEST_GATE_S = new Decimal("0.001");

export function polledCounter(
  context: DriverContext,
  driver: string,
  identity: InstrumentIdentity,
  dialect: CounterDialect,
): Counter {
  const refuse = (problem: string): never => {
    throw new InstrumentError(
      "unsupported",
      context.resource.address,
      undefined,
      `this ${identity.model} ${problem}`,
    );
  };
  return {
    driver,
    identity,
    methods: ["counter"],
    plan(request) {
      const { frequencyHz, referenceHz } = request;
      const { channel, maxInputW } =
        dialect.inputs.find(
          (input) =>
            (request.input ?? input.channel) === input.channel && frequencyHz.lte(input.highestHz),
        ) ??
        refuse(
          `has no ${request.input ? `input ${request.input}` : "input"} for ${formatFrequency(frequencyHz)}`,
        );
      const at = (gateS: Decimal): CounterSetup => ({ channel, frequencyHz, referenceHz, gateS });
      const setup = at(
        chooseGate(dialect, request, (gateS) => dialect.errorTerms(at(gateS)), refuse),
      );
      const gateMs = setup.gateS.toNumber() * 1000;
      return steppedMeasurement(context, {
        settings: {
          method: "counter",
          input: channel,
          gateS: setup.gateS.toFixed(),
          deadTime: true,
        },
        errorTerms: dialect.errorTerms(setup),
        maxInputW: maxInputW === undefined ? undefined : new Decimal(maxInputW),
        readings: request.readings,
        configure: (scpi) => dialect.configure(scpi, setup),
        begin: async (scpi) => dialect.begin?.(scpi.allowing(2 * gateMs), setup) ?? [],
        read: (scpi) => readOnce(dialect, scpi.allowing(gateMs)),
        look: (scpi) => dialect.look(scpi, setup),
      });
    },
  };
}

function chooseGate(
  { gatesS }: CounterDialect,
  { gateS, allowedErrorHz }: MeasurementRequest,
  termsAt: (gateS: Decimal) => ErrorTerm[],
  refuse: (problem: string) => never,
): Decimal {
  if (gateS === "auto") return shortestGateS(allowedErrorHz, termsAt, gatesS);
  const isOffered = gatesS?.some((offered) => offered.eq(gateS));
  if (isOffered ?? (gateS.gte(SHORTEST_GATE_S) && gateS.lte(LONGEST_GATE_S))) return gateS;
  const offered = gatesS?.map((each) => formatDuration(each)).join(", ") ?? "1 ms to 1000 s";
  return refuse(`has no gate of ${formatDuration(gateS)}: use ${offered}`);
}

/** With no signal these counters give an invalid reading, or none at all. */
async function readOnce(dialect: CounterDialect, scpi: Scpi): Promise<MeterEvent[]> {
  try {
    const { text, hz } = await dialect.read(scpi);
    const reading: MeterEvent = {
      kind: "readings",
      batch: { texts: [text], hz: hz === undefined ? undefined : [hz] },
    };
    return parseReading(hz ?? text)
      ? [reading]
      : [reading, fault("no-signal", `it read ${quote(text)}`)];
  } catch (error) {
    if (!(error instanceof InstrumentError) || error.kind !== "timeout") throw error;
    return [fault("no-signal", "no reading came in time")];
  }
}

/** One SCPI number. A decimal comma is an error, not two readings. */
export async function queryReading(scpi: Scpi, command: string): Promise<{ text: string }> {
  const [text = ""] = scpi.parseReadings(command, await scpi.query(command), 1);
  return { text };
}

/** The trigger error, in seconds, for a sine of at least −10 dBm with this much noise on it. */
export function triggerErrorS(noiseV: string, frequencyHz: Decimal): Decimal {
  const leastPeakV = 0.1;
  return new Decimal(noiseV).div(frequencyHz.times(2 * Math.PI * leastPeakV));
}

export const RANDOM_ERROR = {
  en: "counter resolution (k = 3)",
  ru: "разрешение частотомера (k = 3)",
};
export const SYSTEMATIC_ERROR = {
  en: "counter systematic error",
  ru: "систематическая погрешность частотомера",
};
