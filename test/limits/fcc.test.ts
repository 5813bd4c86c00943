import { expect, it } from "vitest";
import { packagePath } from "../../src/common/package.ts";
import { loadProfile } from "../../src/config/profile.ts";
import { loadRulePack } from "../../src/limits/load-pack.ts";
import { planPoints } from "../../src/measure/plan.ts";
import { freqcheck } from "../support/command.ts";
import { scratch } from "../support/scratch.ts";
import { expected, outcome } from "./look-up.ts";

const fcc = loadRulePack("fcc-90.213");

// MHz, then ppm for base stations, mobiles over 2 W and mobiles up to 2 W.
const TABLE = `10 100 100 200 | 30 20 20 50 | 74 5 - 50 | 160 5 5 50 | 218 1 - 1 | 221 0.1 1.5 1.5 |
  460 2.5 5 5 | 807 1 1.5 1.5 | 815 1.5 2.5 2.5 | 852 1 1.5 1.5 | 860 1.5 2.5 2.5 | 900 0.1 1.5 1.5 |
  915 2.5 2.5 2.5 | 929.5 1.5 - - | 937 0.1 1.5 1.5 | 1430 300 300 300 | 100 - - - | 2500 - - -`;

const cells = TABLE.split("|").flatMap((row) => {
  const [megahertz, ...figures] = row.trim().split(" ");
  return ["base 50W", "mobile 2.1W", "portable 2W"].map((station, column) => [
    `${megahertz}MHz ${station} F3E spacing=25kHz`,
    figures[column] === "-" ? "none" : `${figures[column]} ppm`,
  ]);
});

it.each([
  ...cells,
  ["10MHz base 201W F3E", "50 ppm"],
  ["10MHz base 201W F3E +public-safety", "100 ppm"],
  ["10MHz fixed 100W J3E", "50 Hz"],
  ["10MHz mobile 100W J3E", "50 Hz"],
  ["10MHz portable 1W J3E", "50 Hz"],
  ["1.61MHz fixed 10W A3E +travellers-information", "20 Hz"],
  ["5MHz fixed 1kW J3E +long-distance", "20 Hz"],
  ["154.47MHz portable 1W spacing=25kHz", "5 ppm"],
  ["160MHz base spacing=12.5kHz", "2.5 ppm"],
  ["160MHz base spacing=6.25kHz", "1 ppm"],
  ["160MHz portable 1W spacing=12.5kHz", "5 ppm"],
  ["160MHz portable 1W spacing=25kHz +itinerant", "5 ppm"],
  ["160MHz mobile 25W spacing=6.25kHz", "2 ppm"],
  ["460MHz base spacing=12.5kHz", "1.5 ppm"],
  ["460MHz base spacing=6.25kHz", "0.5 ppm"],
  ["460MHz mobile 25W spacing=12.5kHz", "2.5 ppm"],
  ["460MHz portable 1W spacing=6.25kHz", "1 ppm"],
  ["1430MHz fixed 200W bandwidth=2kHz", "100 ppm"],
  ["1430MHz fixed 100W +tdm", "500 ppm"],
  ["809MHz base", "1 ppm"],
])("%s: %s", (facts, figure) => {
  expect(outcome(facts, {}, fcc)).toMatchObject(expected(facts, figure));
});

it("has the 2.1055 matrix as a ready profile, marked with the date of the text", () => {
  const profile = loadProfile(packagePath("profiles", "fcc-2.1055-uhf-mobile.yaml"));
  const points = planPoints(profile, new Date());
  expect(points).toHaveLength(9 * 3);
  expect(points[0].conditions.map(({ value }) => value)).toEqual(["-30", "11.56"]);
  expect(points[0].limit).toMatchObject({ ppm: "2.5", advisories: expect.any(Array) });
  expect(points[0].limit.advisories.map(({ code }) => code)).toContain("dated-text");
});

it("rules check accepts a sound pack, and places the fault of another", async () => {
  expect((await freqcheck(["rules", "check", "fcc-90.213", "--json"])).json()).toMatchObject({
    ok: true,
    rows: 44,
  });
  const pack = scratch().write(
    "own.yaml",
    "id: own\nen: Own\nversion: 1\nbands:\n  - band: all\n    en: All\n    frequency: from 1 Hz\n" +
      "    rows:\n      - { en: Any, limit: 5 parsecs }\n",
  );
  const refused = await freqcheck(["rules", "check", pack]);
  expect(refused).toMatchObject({ status: 2, stderr: expect.stringContaining("own.yaml:9") });
});
