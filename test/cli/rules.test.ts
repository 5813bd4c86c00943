import { expect, test } from "vitest";
import { freqcheck } from "../support/command.ts";

const rules = (args) => freqcheck(["rules", ...args.split(" ")]);

test("lists all ten bands and 23 notes", async () => {
  const { bands, notes } = (await rules("--json")).json();
  expect([bands.length, notes.length]).toEqual([10, 23]);
});

test("narrows to a frequency and a station, keeping headings and cited notes", async () => {
  const { bands, notes } = (await rules("--frequency 500kHz --station ship --json")).json();
  expect(bands.flatMap(({ rows }) => rows.map(({ id, limit }) => [id, limit]))).toEqual([
    ["9-535kHz/3", null],
    ["9-535kHz/3.1", "200 ppm"],
    ["9-535kHz/3.2", "500 ppm"],
  ]);
  expect(notes.map(({ number }) => number)).toEqual([2, 3]);
});

test("searches a band and prints it in Russian", async () => {
  const { stdout } = await rules("100-470MHz --search tetra --lang ru");
  expect(stdout).toMatch(/2\.5 .*Базовые станции.*0,2 млн⁻¹/);
  expect(stdout).not.toContain("DMR");
});

test("shows the station tree", async () => {
  expect((await rules("--facts")).stdout).toMatch(/\n {4}land-mobile: .*\n {6}portable: /);
});

test("refuses an unknown band and lists the real ones", async () => {
  const { status, stderr } = await rules("vhf");
  expect([status, stderr]).toEqual([2, expect.stringContaining("100-470MHz")]);
});

test("a refusal passes no control code to the terminal", async () => {
  const { stderr } = await rules("check missing\u001b[2J.yaml");
  expect(stderr).toContain("[2J");
  expect(stderr).not.toContain("\u001b");
});
