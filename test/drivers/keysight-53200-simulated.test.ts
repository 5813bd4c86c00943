import { expect, onTestFinished, test } from "vitest";
import { connectMeter } from "../../drivers/registry.ts";
import { startSimulator } from "../../simulators/start.ts";
import { systemClock } from "../../src/common/clock.ts";
import { Decimal } from "../../src/quantity/decimal.ts";
import { openResource } from "../../src/visa/open.ts";

const { signal } = new AbortController();

async function plan(options, { model = "keysight-53230a", frequencyHz = "156.8e6" } = {}) {
  const simulator = await startSimulator(model, { timeScale: 0, ...options });
  onTestFinished(() => simulator.close());
  const resource = await openResource(simulator.address);
  onTestFinished(() => resource.close());
  const context = { resource, clock: systemClock, timeoutMs: 5000 };
  const meter = await connectMeter(context, "counter", { address: simulator.address }, signal);
  const measurement = meter.plan({
    method: "counter",
    frequencyHz: new Decimal(frequencyHz),
    limitHz: null,
    allowedErrorHz: null,
    readings: 10,
    gateS: new Decimal("0.01"),
    referenceHz: new Decimal("10e6"),
  });
  return { resource, measurement };
}

async function measure({ measurement }) {
  const events = [];
  await measurement.prepare(signal);
  for await (const event of measurement.acquire(signal)) events.push(event);
  const end = await measurement.conclude(signal);
  return {
    lock: end.lock.state,
    texts: events.flatMap((event) => event.batch?.texts ?? []),
    faults: [...events, ...end.events].flatMap((event) => event.reason?.code ?? []),
  };
}

test.each([
  ["keysight-53210a", "2e9"],
  ["keysight-53220a", "10e6"],
  ["keysight-53230a", "156.8e6"],
  ["keysight-53230a", "433.92e6"],
])("%s recovers a known offset at %s Hz within its stated error", async (model, frequencyHz) => {
  const options = { options: ["106"], transmitter: { offsetHz: 500 } };
  const planned = await plan(options, { model, frequencyHz });
  const { texts, ...rest } = await measure(planned);
  expect([texts.length, rest]).toEqual([10, { lock: "locked", faults: [] }]);
  const missHz = Decimal.sum(...texts)
    .div(10)
    .minus(frequencyHz)
    .minus(500);
  const errorHz = Decimal.sum(...planned.measurement.errorTerms.map(({ hz }) => hz));
  expect(missHz.abs().toNumber()).toBeLessThan(errorHz.toNumber());
});

test("what the previous user left behind does no harm", async () => {
  const planned = await plan({ timeScale: 1 });
  for (const command of ["FORM:DATA REAL,64", "NONSENSE", "SAMP:COUN 9999", "INIT"]) {
    await planned.resource.write(command);
  }
  const { texts, ...rest } = await measure(planned);
  expect([texts.length, rest]).toEqual([10, { lock: "locked", faults: [] }]);
});

test.each([
  [{ referenceAbsent: true }, { lock: "unlocked", texts: [] }],
  [{ referenceLostAt: 5 }, { lock: "unlocked" }],
  [{ noSignal: true }, { faults: ["no-signal"] }],
  [{ overload: true }, { faults: ["overload"] }],
])("notices %o", async (faults, expected) => {
  expect(await measure(await plan({ faults }))).toMatchObject(expected);
});
