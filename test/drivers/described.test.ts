import { expect, it } from "vitest";
import { connectMeter } from "../../drivers/registry.ts";
import { Decimal } from "../../src/quantity/decimal.ts";
import { benchAt } from "../support/bench.ts";
import { scriptedContext } from "../support/scripted-resource.ts";

const { signal } = new AbortController();
const IDENTITY = ["IDN", "Acme,Ч3,17"];
const DESCRIPTION = {
  name: "Coded counter",
  identify: { query: "IDN", expect: "Acme" },
  inputs: [
    { input: "1", upTo: "50 MHz", setup: ["FA"] },
    { input: "2", upTo: "1 GHz", setup: ["FB"] },
  ],
  gates: [
    { gate: "1 s", setup: ["G2"] },
    { gate: "100 ms", setup: ["G1"] },
  ],
  setup: ["RESET", "DONE?"],
  read: { start: ["GO"], wait: "50 ms", query: "VALUE{input}", decimalComma: "yes" },
  lock: { query: "REF", expect: "LOCKED" },
  healthy: { query: "ERR", expect: "0" },
  error: { countsOverGate: "1" },
};

function settings(changes) {
  const meter = { driver: { ...DESCRIPTION, ...changes } };
  return benchAt("TCPIP::127.0.0.1::5025::SOCKET", { meter }).counter;
}

async function connect(script) {
  const { context, expectFinished } = scriptedContext([IDENTITY, ...script]);
  const meter = await connectMeter(context, "counter", settings(), signal);
  // One count in 1 s is allowed, and ten in 100 ms are not.
  const measurement = meter.plan({
    frequencyHz: new Decimal("1e8"),
    referenceHz: new Decimal("1e7"),
    allowedErrorHz: new Decimal(5),
    gateS: "auto",
    readings: 1,
  });
  return { meter, measurement, context, expectFinished };
}

it("selects the input and gate by their codes, and waits for a fresh display", async () => {
  const look = [
    ["ERR", "0"],
    ["REF", "LOCKED"],
  ];
  const setUp = [["RESET"], ["DONE?", "1"], ["FB"], ["G2"]];
  const reading = [["GO"], ["sleep 1050"], ["VALUE2", "100,000012 MHz"]];
  const { measurement, context, expectFinished } = await connect([
    ...setUp,
    ...look,
    ...reading,
    ...look,
  ]);
  context.clock.sleep = (ms) => context.resource.write(`sleep ${ms}`);
  expect((await measurement.prepare(signal)).state).toBe("locked");
  const readings = [];
  for await (const { batch } of measurement.acquire(signal)) readings.push(...(batch?.hz ?? []));
  expect(readings).toEqual(["100000012"]);
  expectFinished();
});

it.each([
  ["UNLOCKED", "0", "unlocked", 0],
  ["NOT LOCKED", "+0,OK", "unlocked", 0],
  ["locked", "-410", "locked", 1],
])("takes %s and %s for what they are", async (lock, error, state, faultCount) => {
  const { measurement } = await connect([
    ["ERR", error],
    ["REF", lock],
  ]);
  const found = await measurement.conclude(signal);
  expect([found.lock.state, found.events.length]).toEqual([state, faultCount]);
});

it("notices another counter on an idle link", async () => {
  const { meter } = await connect([IDENTITY, ["IDN", "Acme,Ч3,18"]]);
  await meter.ping(signal);
  await expect(meter.ping(signal)).rejects.toMatchObject({ kind: "bad-reply" });
});

it.each([
  [{ gates: undefined }, /gates: nothing sets the gate/],
  [{ gates: ["100 ms", "1 s"] }, /gates: nothing sets the gate/],
  [
    { inputs: DESCRIPTION.inputs.map(({ setup, ...input }) => input), read: { query: "V" } },
    /inputs: nothing selects the input/,
  ],
  [{ setup: ["GATE {gate}"] }, /setup: may hold only the placeholders/],
  [{ read: { query: "V", match: "F=\\d+" } }, /match: needs a group/],
])("refuses a description with %j", (changes, message) => {
  expect(() => settings(changes)).toThrow(message);
});
