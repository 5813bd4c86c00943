import type { InstrumentIdentity } from "../src/result/evidence.ts";
import type { DriverContext, Meter, MeterDriver } from "./instrument.ts";
import { CounterMeasurement } from "./keysight-53200/measurement.ts";
import { MODELS, type Model } from "./keysight-53200/models.ts";
import { chooseSetup } from "./keysight-53200/setup.ts";
import { Scpi } from "./scpi.ts";

/** Keysight (Agilent) 53210A, 53220A and 53230A. */
export const keysight53200Drivers: readonly MeterDriver[] = MODELS.map((model) => ({
  name: driverName(model),
  role: "counter",
  model: new RegExp(`^${model.name}$`, "i"),
  async connect(context, identity, signal) {
    const options = await new Scpi(context, signal).options();
    return counter(context, model, { ...identity, options });
  },
}));

function counter(context: DriverContext, model: Model, identity: InstrumentIdentity): Meter {
  const unit = { address: context.resource.address, model, options: identity.options };
  return {
    driver: driverName(model),
    identity,
    methods: ["counter"],
    plan: (request) => new CounterMeasurement(context, chooseSetup(unit, request)),
  };
}

function driverName(model: Model): string {
  return `keysight-${model.name.toLowerCase()}`;
}
