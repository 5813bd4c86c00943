import { expect, test } from "vitest";
import { loadBench, parseBench } from "../../src/config/bench.ts";
import { scratch } from "../support/scratch.ts";

const ADDRESS = "TCPIP::127.0.0.1::5025::SOCKET";
const plain = (value) => JSON.parse(JSON.stringify(value));
const load = (content) => loadBench(scratch().write("bench.yaml", content));
const bench = (counter, reference = "") =>
  plain(load(`counter: { address: ${ADDRESS}, ${counter} }\nreference: { ${reference} }`));

test("an address is enough, and leaves the reference's accuracy unknown", () => {
  const { analyzer, reference } = plain(parseBench({ analyzer: { address: ADDRESS } }, "run 7"));
  expect(analyzer).toEqual({ address: ADDRESS });
  expect(reference).toEqual({ source: "external", frequencyHz: "10000000" });
});

test.each([
  ["input: 2, driver: x", { input: 2, driver: "x" }],
  ["timeout: 2,5 s, attenuation: 40 dB", { timeoutMs: 2500, attenuationDb: "40" }],
  ["lock: attested", { lock: { evidence: "attested" } }],
  ["lock: { evidence: attested }", { lock: { evidence: "attested" } }],
  ["lock: checked", { lock: { evidence: "checked" } }],
  ["lock: { checked: 2 }", { lock: { evidence: "checked", input: 2 } }],
  ["lock: { evidence: checked, input: 2 }", { lock: { evidence: "checked", input: 2 } }],
  ["calibration: 31.03.2027", { calibration: { due: "2027-03-31" } }],
  ["calibration: { certificate: 007 }", { calibration: { certificate: "007" } }],
])("reads %s", (keys, expected) => {
  expect(bench(keys).counter).toEqual({ address: ADDRESS, ...expected });
});

test.each(["2e-9", "2 ppb", "±0,002 ppm"])("reads the accuracy %s", (typed) => {
  expect(bench("", `accuracy: ${typed}`).reference.accuracy).toBe("0.000000002");
});

test.each([
  ["5e-10", "0.0000000005"],
  ["5e-10/year", "0.0000000005"],
  ["0.5 ppm per year", "0.0000005"],
  ["5e-11 / month", "0.0000000006"],
  ["5e-11/мес.", "0.0000000006"],
  ["1e-10/day", "0.000000036525"],
  ["+/-1e-10 в сутки", "0.000000036525"],
])("reads the aging %s", (typed, perYear) => {
  const { reference } = bench("", `aging: ${typed}, calibration: { date: 2026-01-01 }`);
  expect(reference.agingPerYear).toBe(perYear);
});

test.each([
  ["inptu: 1", "", ':1: counter.inptu: unknown key. Did you mean "input"?'],
  ["timeout: 5000", "", ':1: counter.timeout: "5000" is out of range'],
  ["attenuation: -30 dB", "", ':1: counter.attenuation: "-30 dB" is out of range'],
  ["lock: atested", "", ':1: counter.lock: "atested" is not known. Did you mean "attested"?'],
  ["lock: { cheked: 2 }", "", ':1: counter.lock.cheked: unknown key. Did you mean "checked"?'],
  ["lock: { evidence: attested, input: 2 }", "", ":1: counter.lock: write attested"],
  ["lock: {}", "", ":1: counter.lock: write attested"],
  ["input: 1, lock: { checked: 1 }", "", ":1: counter.lock: input 1 has the signal"],
  ["lock: attested", "source: internal", ":1: counter.lock: there is no standard"],
  ["calibration: { deu: 2027-01-01 }", "", ":1: counter.calibration.deu: unknown key"],
  [
    "calibration: { date: 2027-01-02, due: 2027-01-01 }",
    "",
    ":1: counter.calibration.due: is before",
  ],
  ["", "accuracy: 0", ':2: reference.accuracy: "0" must be greater than zero'],
  ["", "accuracy: 5e11", ':2: reference.accuracy: "5e11" is the whole frequency'],
  ["", "accuracy: 1 Hz", ':2: reference.accuracy: "1 Hz" is in hertz'],
  ["", "aging: 1e-9/week", ':2: reference.aging: "1e-9/week" has an unknown period'],
  ["", "aging: 1e-9, calibration: 2027-01-01", ":2: reference.aging: counts from the last"],
])("refuses %s %s", (counter, reference, message) => {
  expect(() => bench(counter, reference)).toThrow(`bench.yaml${message}`);
});

test("needs an instrument, and its address", () => {
  expect(() => load("name: x")).toThrow("bench.yaml:1: the bench has no instrument");
  expect(() => load("name: x\ncounter:\n  input: 1")).toThrow(":2: counter.address: is missing");
});

test("a bad address is refused with its line", () => {
  const content = "counter:\n  address: TCPIP::127.0.0.1::port::SOCKET\n  input: 1";
  expect(() => load(content)).toThrow("bench.yaml:2: counter.address: ");
});

test("refuses a reference's frequency that has lost its unit", () => {
  expect(() => bench("", "frequency: 10")).toThrow("such as 10 MHz");
});
