import { appendFileSync, cpSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { packagePath } from "../../src/common/package.ts";
import { loadRulePack } from "../../src/limits/load-pack.ts";
import { scratch } from "../support/scratch.ts";
import { messages, norm, outcome } from "./look-up.ts";

const SPECIFICATION = `id: acme
en: Acme specification
version: 3
errorShare: 0.25
factsFrom: gkrch-17-13
facts:
  grade: { kind: choice, en: grade, values: { standard: { en: standard }, premium: { en: premium } } }
bands:
  - band: vhf
    en: VHF
    frequency: 136 MHz to below 174 MHz
    rows:
      - { item: 1, en: Standard, when: { station: mobile, grade: standard }, limit: 2 ppm }
      - { item: 2, en: Premium, when: { station: mobile, grade: premium }, limit: 50 Hz, notes: [1] }
notes:
  - note: 1
    en: Low power.
    clauses:
      - { when: { power: below 1 W }, limit: 80 Hz }
`;

const load = (text) => loadRulePack(scratch().write("acme.yaml", text));

test("a one-file specification brings its own facts, edges and error share", () => {
  const pack = load(SPECIFICATION);
  expect(outcome("136MHz ship grade=standard", {}, pack)).toMatchObject({
    hz: "272",
    allowedErrorHz: "68",
    rules: { id: "acme", version: "3" },
  });
  expect(outcome("150MHz ship grade=premium 0.5W", {}, pack).hz).toBe("80");
  expect(outcome("150MHz ship", {}, pack).missing).toEqual(["power", "grade"]);
  expect(outcome("174MHz ship grade=standard", {}, pack).error).toBe("no-limit");
});

describe("a specification that tightens the norm", () => {
  const tightening = (limit) =>
    load(SPECIFICATION.replace("factsFrom", "tightens").replace("2 ppm", limit));

  test("cites the norm's figure, which also sets the assigned band", () => {
    const limit = outcome("160MHz ship 16K0G3E grade=standard", {}, tightening("2 ppm"));
    expect(limit).toMatchObject({ hz: "320", assignedBandwidthHz: "19200" });
    expect(messages(limit.advisories)).toMatch(/17-13.*±1600 Hz/);
  });

  test.each([
    ["160MHz ship", "10 ppm", { hz: "1600" }],
    ["160MHz ship", "10.001 ppm", { error: "rules-too-loose" }],
    ["160MHz on-board", "10 ppm", { error: "rules-too-loose" }],
    ["160MHz aircraft", "10 ppm", { missing: ["spacing"] }],
    ["160MHz epirb", "10 ppm", { hz: "1600" }],
  ])("%s at %s", (facts, limit, result) => {
    expect(outcome(`${facts} grade=standard`, {}, tightening(limit))).toMatchObject(result);
  });
});

test("the smallest pack needs only a frequency, and is found from the given folder", () => {
  const { dir, write } = scratch();
  const band = "{ band: all, en: All, frequency: from 1 Hz, rows: [{ en: Any, limit: 1 ppm }] }";
  write("small.yaml", `id: s\nen: S\nversion: 1\nbands: [${band}]`);
  expect(outcome({ frequency: "5MHz" }, {}, loadRulePack("small.yaml", dir)).hz).toBe("5");
});

test.each([
  ["limit: 2 ppm", "limt: 2 ppm", /:13: .*Did you mean "limit"/],
  ["limit: 2 ppm", "limit: 2", /:13: .*needs a unit/],
  [", limit: 2 ppm", "", /:13: .*sets nothing/],
  ["grade: standard }", "grade: standart }", /:13: .*Did you mean "standard"/],
  ["item: 2", "item: 1", /:14: .*given twice/],
  ["notes: [1]", "notes: [2]", /:14: .*no note 2/],
  ["notes: [1]", "overrules: [7]", /:14: .*no row vhf\/7/],
  ["136 MHz to", "236 MHz to", /:11: .*runs backwards/],
  ["136 MHz to", "136 to", /:11: bands.frequency: "136" needs a unit/],
  ["136 MHz to below", "136-", /:11: .*A range is "A to B"/],
  ["grade: standard }", "spacing: 12.5 }", /:13: .*needs a unit/],
  ["grade: standard }", "frequency: from 174 MHz }", /:13: .*can never apply/],
  [", notes: [1]", "", /:16: .*no row cites/],
  ["limit: 80 Hz", "sameAs: vhf/2", /:19: .*itself cites/],
  ["errorShare: 0.25", "errorShare: 25", /:4: .*fraction/],
  ["factsFrom: gkrch-17-13", "factsFrom: other", /:5: .*must be one of/],
  ["en: VHF", 'en: "\\e[2J"', /:10: .*control character/],
])("%s written as %s is refused with its line", (good, bad, message) => {
  expect(() => load(SPECIFICATION.replace(good, bad))).toThrow(message);
});

test("an unknown pack is refused with the nearest name", () => {
  expect(() => loadRulePack("gkrch-17-31")).toThrow(/Did you mean "gkrch-17-13"/);
});

test("the stamp follows every file of a pack", () => {
  const { dir, path } = scratch();
  cpSync(packagePath("rules", "gkrch-17-13"), dir, { recursive: true });
  const hashes = [loadRulePack(dir).stamp.sha256];
  expect(hashes[0]).toBe(norm.stamp.sha256);
  for (const file of ["pack.yaml", "notes.yaml", "bands/09-10.5-40GHz.yaml"]) {
    appendFileSync(path(file), "# edited\n");
    hashes.push(loadRulePack(dir).stamp.sha256);
  }
  expect(new Set(hashes).size).toBe(4);
});

test("a loaded pack is plain JSON", () => {
  expect(JSON.parse(JSON.stringify(norm))).toStrictEqual(norm);
});
