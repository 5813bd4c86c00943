import { expect, test } from "vitest";
import { codes, expected, outcome } from "./look-up.ts";
import { cells } from "./table-lines.ts";

// Notes applied, transmitter, figure. A line with no note stands just outside a clause.
const CLAUSES = cells(`
  1   | 518kHz coast G1B +direct-printing | 5 Hz
  1   | 518kHz coast F1B +direct-printing | 10 Hz
  1   | 455kHz coast +dsc | 10 Hz
      | 518kHz coast A1A +direct-printing | 100 ppm
  1   | 2MHz coast G1B +direct-printing | 5 Hz
  1   | 2MHz coast J3E +dsc | 10 Hz
      | 2MHz base 1kW F1B +direct-printing | 50 ppm
  1   | 8MHz coast F1B +direct-printing | 10 Hz
  1   | 8414.5kHz coast +dsc | 10 Hz
  2   | 500kHz ship G1B +direct-printing | 5 Hz
  2   | 500kHz ship F1B +direct-printing | 10 Hz
  2   | 8414.5kHz ship J2B +dsc | 10 Hz
      | 500kHz ship-emergency F1B +dsc | 500 ppm
  3   | 500kHz ship-emergency +reserve | 200 ppm
  3 2 | 500kHz ship-emergency G1B +reserve +direct-printing | 5 Hz
  4   | 3MHz aeronautical J3E +aeronautical-exclusive | 10 Hz
  4   | 3MHz aeronautical J2D +aeronautical-exclusive | 10 Hz
      | 3MHz aeronautical J3E | 20 Hz
      | 3MHz aeronautical 1kW A3E +aeronautical-exclusive | 50 ppm
  6   | 3MHz land-mobile 2.1W J3E | 20 Hz
  6   | 3MHz land-mobile 2W J3E | 40 Hz
  6   | 3MHz land-mobile F1B | 40 Hz
      | 3MHz land-mobile F3E | 50 ppm
  6   | 8MHz base 100W J2B | 20 Hz
  6   | 8MHz base F1A | 40 Hz
  7   | 120MHz aeronautical spacing=25kHz +international | 10 Hz
  7   | 120MHz aeronautical spacing=8.33kHz | 10 Hz
  7   | 120MHz aeronautical spacing=8333.33Hz | 10 Hz
  8   | 26175kHz ship 5W A3E +small-craft | 40 ppm
  8   | 27500kHz ship 5W G3E +small-craft | 40 ppm
  8   | 27MHz ship 5W F3E +small-craft | 40 ppm
      | 26174kHz ship 5W A3E +small-craft | 50 Hz
      | 27501kHz ship 5W A3E +small-craft | 50 Hz
      | 27MHz ship 5.1W A3E +small-craft | 50 Hz
      | 27MHz ship 5W J3E +small-craft | 50 Hz
  9   | 8MHz land-mobile J3E | 50 Hz
  9   | 26175kHz land-mobile 15W J3E | 40 ppm
  9   | 27500kHz land-mobile 15W H3E | 40 ppm
  9   | 27501kHz land-mobile 15W J3E | 50 Hz
  9   | 27MHz land-mobile 15.1W J3E | 50 Hz
      | 8MHz land-mobile J2B | 40 ppm
  10  | 70MHz sound-broadcast 50W | 3000 Hz
  10  | 107.999MHz sound-broadcast 50W | 3000 Hz
      | 108MHz sound-broadcast 50W | 0.5 ppm
      | 70MHz sound-broadcast 50.1W | 0.5 ppm
      | 70MHz sound-broadcast 50W +digital | 1 ppm
  11  | 48.5MHz tv-broadcast 50W +translator | 2000 Hz
      | 48.4MHz tv-broadcast 50W offset=simple +translator | 350 Hz
      | 100MHz tv-broadcast 50.1W offset=simple +translator | 350 Hz
  11  | 100.1MHz tv-broadcast 100W +translator | 2000 Hz
  11  | 960MHz tv-broadcast 1.1W +translator | 2000 Hz
      | 600MHz tv-broadcast 100.1W offset=simple +translator | 350 Hz
  11  | 48.5MHz tv-broadcast 1W +translator | 5000 Hz
  11  | 470MHz tv-broadcast 1W +translator | 5000 Hz
  11  | 470.1MHz tv-broadcast 1W +translator | 10000 Hz
      | 600MHz tv-broadcast 1W offset=simple | 350 Hz
  12  | 600MHz tv-broadcast 1W technology=dvb +translator | 100 Hz
  12  | 174MHz tv-broadcast technology=dvb | 100 Hz
  12  | 230MHz tv-broadcast technology=dvb | 100 Hz
  12  | 862MHz tv-broadcast technology=dvb | 100 Hz
      | 863MHz tv-broadcast 10W offset=simple technology=dvb | 350 Hz
  12  | 600MHz tv-broadcast technology=dvb +sfn | 1.16 Hz
  12  | 60MHz tv-broadcast technology=dvb +sfn | 1.16 Hz
  12  | 2.6GHz tv-broadcast technology=dvb +sfn | 1.16 Hz
  13  | 400MHz radio-relay commissioned=1994-12-31 | 100 ppm
      | 400MHz radio-relay commissioned=1995-01-01 | 15 ppm
  13  | 2GHz radio-relay commissioned=31.12.1994 | 100 ppm
  13  | 7GHz radio-relay commissioned=1.2.1990 | 100 ppm
  13  | 23GHz radio-relay commissioned=1990-01-01 | 100 ppm
  13  | 60GHz radio-relay commissioned=1990-01-01 bandwidth=2GHz | 100 ppm
  14  | 120MHz aircraft spacing=25kHz +international | 10 Hz
  14  | 120MHz aircraft spacing=8.33kHz | 10 Hz
  14  | 120MHz aircraft spacing=25kHz +data-mode | 2 ppm
  14  | 120MHz aircraft spacing=8.33kHz +data-mode | 10 Hz
      | 120MHz aircraft spacing=50kHz +international | 50 ppm
  17  | 1600MHz radiodetermination +mobile-radionavigation | 1500 ppm
      | 9GHz radiodetermination +mobile-radionavigation | 1250 ppm
  18  | 1030MHz radiodetermination +air-navigation +ground | 20 ppm
  19  | 4GHz space +wideband | 0.5 ppm
  19  | 6GHz earth +wideband | 0.3 ppm
  19  | 12GHz space +scpc | 0.2 ppm
  19  | 14GHz earth +scpc | 0.2 ppm
  19  | 42GHz space bandwidth=2GHz +wideband | 0.5 ppm
  19  | 48GHz earth bandwidth=2GHz +wideband | 0.3 ppm
  19  | 6GHz leo-earth +wideband | 0.3 ppm
  19  | 6GHz leo-gateway +scpc | 0.2 ppm
  19  | 2.5GHz leo-subscriber +wideband | 0.3 ppm
  19  | 6GHz leo-subscriber +scpc | 0.2 ppm
      | 6GHz leo-central +scpc | 0.1 ppm
      | 2GHz space +wideband | 20 ppm
  20  | 406MHz epirb | 20 ppm
  20  | 406.1MHz epirb | 20 ppm
      | 406.101MHz epirb | none
      | 406.05MHz leo-earth | 10 ppm
  21  | 27MHz srd bandwidth=25kHz | 10000 Hz
  21  | 29.7MHz srd bandwidth=25kHz | 10000 Hz
  21  | 300MHz srd bandwidth=25kHz | 10000 Hz
  21  | 300.1MHz srd bandwidth=25kHz | 12000 Hz
  21  | 500MHz srd bandwidth=25kHz | 12000 Hz
  21  | 500.1MHz srd bandwidth=25kHz | 12500 Hz
  21  | 1000MHz srd bandwidth=25kHz | 12500 Hz
  21  | 25MHz srd bandwidth=25.1kHz | 100 ppm
      | 24.9MHz srd bandwidth=25.1kHz | none
  21  | 1000MHz srd bandwidth=25.1kHz | 100 ppm
  21  | 1000.1MHz srd | 50 ppm
  22  | 71GHz fixed technology=closed-access 2G00A1D | 200 ppm
  22  | 86GHz fixed technology=closed-access 2G00A1D | 200 ppm
  22  | 92GHz fixed technology=closed-access 2G00A1D | 200 ppm
  22  | 92GHz fixed technology=closed-access 100MA1D | 2000000 Hz
      | 77GHz fixed technology=closed-access 2G00A1D | 15 ppm
      | 71GHz fixed technology=closed-access 2G00G1D | 15 ppm
  23  | 148.5kHz sound-broadcast A3E | 1 ppm
  23  | 283.5kHz sound-broadcast A3E | 1 ppm
      | 283.6kHz sound-broadcast A3E | 10 Hz
  23  | 526.5kHz sound-broadcast A3E | 1 ppm
  23  | 1606.5kHz sound-broadcast H3E | 1 ppm
      | 3949kHz sound-broadcast 10kW A3E | 20 ppm
  23  | 3950kHz sound-broadcast A3E | 1 ppm
  23  | 26.1MHz sound-broadcast A3E | 1 ppm
      | 26.101MHz sound-broadcast A3E | 10 Hz
      | 6MHz sound-broadcast A3E +synchronized | 0.1 Hz`);

test.each(CLAUSES)("notes [%s]: %s has %s", (notes, facts, figure) => {
  const result = outcome(facts);
  expect(result).toMatchObject(expected(facts, figure));
  expect((result.notes ?? []).join(" ")).toBe(notes);
});

test("note 5 yields to item 2.2, unless item 2.1 is pinned", () => {
  const limit = outcome("2MHz base 2W J3E");
  expect([limit.hz, codes(limit.doubts)]).toEqual(["20", ["note-5-looser"]]);
  expect(outcome("2MHz base 2W J3E", { row: "2.1" })).toMatchObject({ hz: "40", notes: [5] });
  expect(outcome("2MHz base 2.1W J3E", { row: "2.1" })).toMatchObject({ hz: "20", notes: [5] });
});

test.each(["110MHz", "400MHz", "1.3GHz", "9GHz", "24GHz", "77GHz"])(
  "note 15 confines a frequency-agile station at %s to its allocation",
  (frequency) => {
    const facts = `${frequency} radiodetermination +frequency-agile`;
    expect(outcome(facts).missing).toEqual(["allocation"]);
    expect(outcome(`${facts} allocation=100MHz..80GHz`)).toMatchObject({
      hz: null,
      allowedErrorHz: null,
      basis: "allocation",
      notes: [15],
      allocation: { lowHz: "100000000", highHz: "80000000000" },
    });
  },
);

test.each([
  ["+mobile-radionavigation", "1500000"],
  ["+air-navigation +ground", "20000"],
])("note 15 still confines an agile station that %s gives a figure", (features, hz) => {
  const facts = `1GHz radiodetermination +frequency-agile ${features}`;
  expect(outcome(facts).missing).toEqual(["allocation"]);
  expect(outcome(`${facts} allocation=960..1215MHz`)).toMatchObject({
    hz,
    allocation: { lowHz: "960000000", highHz: "1215000000" },
  });
});

test.each([
  ["960MHz base spacing=12.5kHz", true],
  ["850MHz portable spacing=12.5kHz", true],
  ["480MHz base spacing=12.5kHz technology=dmr", true],
  ["961MHz base spacing=12.5kHz", false],
  ["850MHz base spacing=25kHz", false],
  ["850MHz ship spacing=12.5kHz", false],
  ["850MHz base", false],
])("note 16 only advises: %s", (facts, isAdvised) => {
  const limit = outcome(facts);
  expect(limit.notes).toEqual([]);
  expect(codes(limit.advisories).includes("recommended-limit")).toBe(isAdvised);
});

test("note 17 also confines the emission where the allocation is stated", () => {
  const facts = "1600MHz radiodetermination +mobile-radionavigation";
  expect(outcome(facts).allocation).toBeUndefined();
  expect(codes(outcome(facts).advisories)).toContain("inside-allocation");
  expect(outcome(`${facts} allocation=1559..1610MHz`)).toMatchObject({
    hz: "2400000",
    allocation: { lowHz: "1559000000", highHz: "1610000000" },
  });
});
