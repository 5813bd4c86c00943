import { expect, test } from "vitest";
import { loadProfile, parseProfile } from "../../src/config/profile.ts";
import { scratch } from "../support/scratch.ts";

const load = (...lines) => loadProfile(scratch().write("radio.yaml", lines.join("\n")));
const plain = (value) => JSON.parse(JSON.stringify(value));
const ONE = "frequencies: 8291 kHz";

test("one frequency is enough, and the rest has defaults", () => {
  expect(plain(load("frequencies: 156800000.000001", "measurement:"))).toMatchObject({
    name: "radio",
    rules: "gkrch-17-13",
    frequenciesHz: ["156800000.000001"],
    characteristicOffsetHz: "0",
    measurement: { readings: 10, gateS: "auto", criterion: "mean", decision: "simple" },
  });
});

test("reads every key, and its stored document gives the same settings", () => {
  const { path, ...profile } = load(
    "transmitter: { power: 0,5 W, technology: 802.15, features: [dsc] }",
    "frequencies: [156,05 МГц, 156.8 MHz]",
    "limit: 5 ppm",
    "row: 3.10",
    "measurement: { method: marker, readings: 25, gate: 100 ms, criterion: every, decision: guarded }",
  );
  expect(plain(profile)).toMatchObject({
    transmitter: { power: "0,5 W", technology: "802.15", features: ["dsc"] },
    frequenciesHz: ["156050000", "156800000"],
    limit: { kind: "relative", value: "0.000005" },
    row: "3.10",
    measurement: {
      method: "marker",
      readings: 25,
      gateS: "0.1",
      criterion: "every",
      decision: "guarded",
    },
  });
  expect(profile.locate(["limit"])).toBe(`${path}:3`);
  const stored = parseProfile(plain(profile.document), "run 7");
  expect(plain(stored)).toEqual(plain(profile));
  expect(stored.locate(["limit"])).toBe("run 7");
});

test("a frequency and an offset among the facts are taken out of them", () => {
  const profile = load(
    "transmitter: { station: ship, frequency: 2 MHz, characteristicOffset: 1 kHz }",
  );
  expect(profile.transmitter).toEqual({ station: "ship" });
  expect(plain(profile.frequenciesHz)).toEqual(["2000000"]);
  expect(profile.characteristicOffsetHz.toFixed()).toBe("1000");
});

test.each(["characteristicOffset: -1 kHz", "measurement: { characteristicOffset: −1 kHz }"])(
  "%s keeps its sign",
  (line) => {
    expect(load(ONE, line).characteristicOffsetHz.toFixed()).toBe("-1000");
  },
);

test.each([
  [["name: x"], ":1: frequencies: is missing"],
  [["- 1 MHz"], ":1: must be a group"],
  [["frequency: 1 MHz"], ':1: frequency: unknown key. Did you mean "frequencies"?'],
  [["frequencies: []"], ":1: frequencies: is empty"],
  [
    ["frequencies:", "  - 1 MHz", "  - 2 W", "  - 3 MHz"],
    ':3: frequencies: "2 W" is not a frequency',
  ],
  [["frequencies: 1 MHz, 2 MHz"], ':1: frequencies: "1 MHz, 2 MHz" is several values'],
  [["frequencies: [156, 8 MHz]"], ":1: frequencies: 156 has no unit"],
  [["frequencies: [1,500 kHz]"], ':1: frequencies: "1,500 kHz" is ambiguous'],
  [[ONE, "transmitter: { frequency: 1 MHz }"], ":2: transmitter.frequency: is also given"],
  [[ONE, "transmitter:", "  power:"], ":3: transmitter.power: is empty"],
  [[ONE, "limit: 5"], ':2: limit: "5" needs a unit'],
  [[ONE, "limit:"], ":2: limit: is empty"],
  [[ONE, "characteristicOffset: 8292 kHz"], ":2: characteristicOffset: is as large"],
  [
    [ONE, "characteristicOffset: 0", "measurement: { characteristicOffset: 0 }"],
    ":3: measurement.characteristicOffset: is also given",
  ],
  [[ONE, "measurement:", "  readings: 0"], ':3: measurement.readings: "0" is not a whole number'],
  [[ONE, "measurement:", "  readings: 10000001"], ":3: measurement.readings"],
  [[ONE, "measurement:", "  gate: atuo"], ':3: measurement.gate: "atuo" is neither auto'],
  [
    [ONE, "measurement:", "  method: center"],
    ':3: measurement.method: "center" is not known. Did you mean "centre"?',
  ],
])("refuses %j", (lines, message) => {
  expect(() => load(...lines)).toThrow(`radio.yaml${message}`);
});
