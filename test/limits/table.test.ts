import { describe, expect, test } from "vitest";
import { allRows } from "../../src/limits/pack.ts";
import { expected, norm, outcome } from "./look-up.ts";
import { cells, TABLE_LINES } from "./table-lines.ts";

describe("Table 1", () => {
  test.each(TABLE_LINES)("$rowId: $facts has $figure", ({ rowId, facts, figure }) => {
    expect(outcome(facts)).toMatchObject({ rowId, ...expected(facts, figure) });
  });

  test("no row is unreachable, and all 217 printed lines are there", () => {
    const ids = allRows(norm).flatMap((row) => (row.heading ? [] : row.id));
    expect([...new Set(TABLE_LINES.map(({ rowId }) => rowId))]).toEqual(ids);
    // Two more: item 5 of 1606.5–4000 kHz, whose figure is printed at 5.1, and note 20's beacons.
    expect(ids).toHaveLength(217 + 2);
  });

  test("everything has a Russian and an English wording", () => {
    const phrases = [];
    JSON.stringify([norm.bands, norm.notes, norm.remarks], (_, value) => {
      if (value?.en) phrases.push(value);
      return value;
    });
    expect(phrases.length).toBeGreaterThan(500);
    const cyrillic = /\p{Script=Cyrillic}/u;
    expect(phrases.filter(({ en, ru }) => cyrillic.test(en) || !cyrillic.test(ru))).toEqual([]);
  });
});

test.each(
  cells(`
    9000         | fixed                        | none     | 10 Hz
    535000       | fixed                        | 10 Hz    | none
    1606500      | radiodetermination 100W      | 100 ppm  | 20 ppm
    4000000      | survival-craft               | 100 ppm  | 50 ppm
    29700000     | earth                        | 20 ppm   | 0.5 ppm
    100000000    | coast 10W                    | 20 ppm   | 5 ppm
    470000000    | earth                        | 0.5 ppm  | 0.3 ppm
    2400000000   | space                        | 20 ppm   | 1 ppm
    10500000000  | radiodetermination           | 1250 ppm | 3000 ppm
    40000000000  | space bandwidth=2GHz         | 1 ppm    | 100 ppm
    275000000000 | space bandwidth=2GHz         | 100 ppm  | none`),
)("the edge at %s Hz belongs to the band below it", (edgeHz, others, atEdge, above) => {
  const [at, over] = [`${edgeHz} ${others}`, `${edgeHz}.000001 ${others}`];
  expect(outcome(at)).toMatchObject(expected(at, atEdge));
  expect(outcome(over)).toMatchObject(expected(over, above));
});

test.each([
  "1MHz srd bandwidth=1kHz",
  "2MHz ship J3E",
  "8MHz aircraft A3E",
  "8MHz radiodetermination",
  "40MHz land-mobile 1.9W",
  "121.5MHz epirb",
  "145.999MHz land-mobile spacing=20kHz",
  "160MHz base spacing=19kHz",
  "960.001MHz tv-broadcast",
  "5GHz portable",
  "26GHz base",
])("%s falls in a gap", (facts) => {
  expect(outcome(facts).error).toBe("no-limit");
});
