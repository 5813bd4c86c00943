import { expect, test } from "vitest";
import { factsFromOptions } from "../../src/cli/fact-options.ts";
import { freqcheck } from "../support/command.ts";
import { scratch } from "../support/scratch.ts";

const limit = (args) => freqcheck(["limit", ...args.split(" ")]);

test("prints the figure, the row, the allowed error and the assigned bandwidth", async () => {
  const { status, stdout } = await limit("--frequency 156.8MHz --station ship --emission 16K0G3E");
  expect(status).toBe(0);
  expect(stdout).toMatch(/±1568 Hz \(10 ppm\)[\s\S]*156\.8 Hz[\s\S]*19\.136 kHz[\s\S]*item 3\.1/);
});

test("takes repeated features and answers in Russian", async () => {
  const features = "--feature air-navigation --feature ground";
  const { stdout } = await limit(`--frequency 1030МГц --station radiobeacon ${features} --lang ru`);
  expect(stdout).toMatch(/±20600 Гц[\s\S]*Примечание 18/);
});

test("refuses to guess, as one JSON document", async () => {
  const { status, json } = await limit("--frequency 150MHz --station fixed --json");
  expect(status).toBe(2);
  expect(json().error).toMatchObject({ code: "missing-facts", missing: ["power"] });
});

test.each([
  ["--frequency 150MHz --station fixed", /^freqcheck: Норма зависит от сведений/],
  ["--frequency 156,8мГц --station ship", /нормы нет[\s\S]*миллигерцы/],
  ["--frequency 150MHz --station fixed --power 5Гц", /power: «5Гц» — не мощность/],
  ["--frequency 150MHz --station shp", /station: .* Возможно, «ship»/],
])("refuses %s in Russian", async (args, message) => {
  expect((await limit(`${args} --lang ru`)).stderr).toMatch(message);
});

test.each([
  ["limt: 5 ppm", "p.yaml:2: limt: неизвестный ключ. Возможно, «limit»?"],
  ["transmitter: { station: fixed }", "p.yaml:2: transmitter: Норма зависит от сведений"],
  ["transmitter: { power: 5 Hz }", "p.yaml:2: transmitter.power: «5 Hz» — не мощность"],
  ["limit: 5", "p.yaml:2: limit: «5» — нужна единица"],
])("a profile with %s is refused in Russian, with its line", async (line, message) => {
  const profile = scratch().write("p.yaml", `frequencies: 150 MHz\n${line}\n`);
  const { status, json } = await freqcheck(["run", profile, "--dry-run", "--lang=ru", "--json"]);
  expect([status, json().error.message]).toEqual([2, expect.stringContaining(message)]);
});

test("refuses a fact given twice", async () => {
  const { status, stderr } = await limit("--frequency 1MHz --frequency 2MHz --station fixed");
  expect([status, stderr]).toEqual([2, expect.stringContaining("already given")]);
});

test("--fact adds the facts of other packs", () => {
  const options = { power: "1W", feature: ["dsc"], fact: ["grade=a", "features=sfn"] };
  expect(factsFromOptions(options)).toEqual({ power: "1W", features: ["dsc", "sfn"], grade: "a" });
  expect(() => factsFromOptions({ fact: ["grade"] })).toThrow(/name=value/);
});
