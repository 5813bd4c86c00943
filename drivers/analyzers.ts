import { Decimal } from "../src/quantity/decimal.ts";
import { FAMILIES, type Family } from "./analyzer/families.ts";
import { centreSteps, HIGHEST_LEVEL_DBM, markerSteps } from "./analyzer/methods.ts";
import { sendEach } from "./findings.ts";
import type {
  Analyzer,
  DriverContext,
  Measurement,
  MeasurementRequest,
  MeterDriver,
} from "./instrument.ts";
import { steppedMeasurement } from "./stepped-measurement.ts";

function plan(context: DriverContext, family: Family, request: MeasurementRequest): Measurement {
  const { referenceHz } = request;
  const reference = referenceHz
    ? family.reference?.external(referenceHz.toFixed())
    : family.reference?.internal;
  return steppedMeasurement(context, {
    ...(request.method === "centre" ? centreSteps : markerSteps)(family, request),
    maxInputW: new Decimal(family.maxInputW),
    readings: request.readings,
    async configure(scpi) {
      const level = `${family.level} ${HIGHEST_LEVEL_DBM}`;
      await sendEach(scpi, ["*RST", "*CLS", ...family.setUp, ...(reference ?? []), level]);
      await scpi.query("*OPC?");
      // Changing the reference latches a loss of lock, which says nothing of the readings.
      if (reference) await scpi.query(":STAT:QUES:FREQ?");
    },
    async look(scpi) {
      const { lock, events } = await family.look(scpi);
      return { lock: referenceHz ? lock : { ...lock, state: "unknown" }, events };
    },
  });
}

export const ANALYZER_DRIVERS: readonly MeterDriver[] = FAMILIES.map((family) => ({
  name: family.name,
  role: "analyzer",
  model: family.model,
  connect: async (context, identity): Promise<Analyzer> => ({
    driver: family.name,
    identity,
    methods: ["marker", "centre"],
    plan: (request) => plan(context, family, request),
  }),
}));
