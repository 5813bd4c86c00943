import { Decimal } from "../src/quantity/decimal.ts";
import { CentreMethod } from "./analyzer/centre.ts";
import { FAMILIES } from "./analyzer/families.ts";
import { MarkerMethod } from "./analyzer/marker.ts";
import { SAFE_LEVEL_DBM, type Setup } from "./analyzer/search.ts";
import { AnalyzerStatus } from "./analyzer/status.ts";
import { queryNumber, Sweeper } from "./analyzer/sweeper.ts";
import { sendEach } from "./findings.ts";
import type {
  Analyzer,
  DriverContext,
  Measurement,
  MeterDriver,
  MeterEvent,
} from "./instrument.ts";
import type { Scpi } from "./scpi.ts";
import { steppedMeasurement } from "./stepped-measurement.ts";

async function configure(scpi: Scpi, { request, sweeper, status }: Setup): Promise<void> {
  const { reset, setUp, zeroQueries = [] } = sweeper.family;
  // A preset or a change of mode takes some seconds.
  const patient = scpi.allowing(scpi.timeoutMs);
  await sendEach(patient, reset(request.referenceHz?.toFixed()));
  await patient.query("*OPC?");
  await sendEach(patient, ["*CLS", ...setUp]);
  await sweeper.setLevel(patient, SAFE_LEVEL_DBM);
  await patient.query("*OPC?");
  for (const query of zeroQueries) {
    const value = await queryNumber(scpi, query);
    if (value !== 0) throw scpi.badReply(query, `${value}`, "0");
  }
  await status.selectReference(scpi);
}

function isOverload(event: MeterEvent): boolean {
  return event.kind === "fault" && event.reason.code === "overload";
}

function plan(context: DriverContext, setup: Setup): Measurement {
  const { request, sweeper, status } = setup;
  const method = request.method === "centre" ? new CentreMethod(setup) : new MarkerMethod(setup);
  return steppedMeasurement(context, {
    settings: method.settings,
    errorTerms: method.errorTerms,
    maxInputW: new Decimal(sweeper.family.maxInputW),
    readings: request.readings,
    configure: (scpi) => configure(scpi, setup),
    begin: (scpi) => method.begin(scpi),
    read: (scpi) => method.read(scpi),
    async look(scpi) {
      const { lock, events } = await status.look(scpi);
      // Until the next sweep, an overload tells of the level that the preset had.
      return { lock, events: events.filter((event) => sweeper.hasSwept || !isOverload(event)) };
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
    plan(request) {
      const { model } = identity;
      const source = request.referenceHz ? "external" : "internal";
      const status = new AnalyzerStatus(family, model, source);
      return plan(context, { request, model, status, sweeper: new Sweeper(family) });
    },
  }),
}));
