import { describe, expect, test } from "vitest";
import { describeFacts, readFacts } from "../../src/limits/facts.ts";
import { statedLimit } from "../../src/limits/stated.ts";
import { Decimal } from "../../src/quantity/decimal.ts";
import { parseTolerance } from "../../src/quantity/parse.ts";
import { codes, messages, norm, outcome } from "./look-up.ts";
import { cells } from "./table-lines.ts";

const stated = (text) => ({ stated: parseTolerance(text, "limit") });

describe("unstated facts", () => {
  test.each(
    cells(`
      150MHz fixed | power
      3MHz fixed | power emission
      3MHz fixed A1A | power
      2MHz ship | emission
      160MHz base | emission spacing
      160MHz base F3E | spacing
      160MHz portable | power emission spacing
      120MHz aircraft | spacing
      200MHz tv-broadcast | power offset
      200MHz tv-broadcast 5kW | offset
      433MHz srd | bandwidth
      800MHz base technology=lte | cell
      10MHz fixed +wideband-synchronized | bandwidth
      75GHz fixed technology=closed-access | emission bandwidth`),
  )("%s needs %s", (facts, missing) => {
    expect(outcome(facts)).toMatchObject({ error: "missing-facts", missing: missing.split(" ") });
  });

  test("the frequency and the station are always needed", () => {
    expect(outcome({}).missing).toEqual(["frequency", "station"]);
    expect(outcome({ frequency: "1MHz" }).missing).toEqual(["station"]);
  });

  test("where the sub-rows agree, their heading is cited", () => {
    expect(outcome("940MHz base technology=gsm")).toMatchObject({
      hz: "18800",
      rowId: "470-2400MHz/2.3",
    });
  });

  test("a note that might not apply is not claimed, even at an equal figure", () => {
    expect(outcome("10MHz sound-broadcast")).toMatchObject({ hz: "10", notes: [] });
  });

  test.each([
    ["400MHz radio-relay", /commissioned before 1995-01-01.*±40000 Hz/],
    ["800MHz base", /technology lte.*depends on cell/],
    ["1030MHz radiodetermination", /air-navigation; features ground.*±20600 Hz/],
    ["110MHz radiobeacon", /air-navigation.*±5500 Hz/],
    ["600MHz tv-broadcast offset=precision", /technology dvb; features sfn.*±1.16 Hz/],
    ["500kHz ship-emergency", /reserve; features dsc.*±10 Hz/],
    ["1842.5MHz fixed 40W technology=lte cell=wide", /station base.*±92.125 Hz/],
    ["850MHz mobile", /station land-mobile; technology lte.*±85 Hz/],
  ])("%s is told what would change its limit", (facts, mention) => {
    expect(messages(outcome(facts).advisories)).toMatch(mention);
  });

  test("what would change nothing is not mentioned", () => {
    expect(messages(outcome("900MHz portable").advisories)).not.toMatch(/gsm|dmr/);
    expect(outcome("900MHz base technology=lte cell=wide").advisories).toEqual([]);
    expect(outcome("156.8MHz ship")).toMatchObject({ doubts: [], advisories: [] });
  });
});

describe("two readings", () => {
  test.each([
    ["446MHz portable 0.5W F3E spacing=12.5kHz", "669", /±6690 Hz: row 100-470MHz\/3\.4/],
    ["160MHz base F3E spacing=25kHz", "320", /±1600 Hz: row 100-470MHz\/2\.3\.a/],
    ["406.025MHz epirb", "2000", /±8120.5 Hz/],
    ["1GHz radiodetermination +crystal +air-navigation", "50000", /±100000 Hz/],
    ["4GHz space +wideband +scpc", "800", /±2000 Hz/],
    ["6GHz leo-earth +scpc", "1200", /±60000 Hz/],
    ["8MHz ship J2B +direct-printing", "50", /state F1B/],
    ["6MHz sound-broadcast +digital +synchronized", "0.1", /±6 Hz/],
    ["120MHz aeronautical spacing=50kHz +international", "10", /±6000 Hz/],
    ["120MHz aircraft spacing=8.33kHz", "10", /drafting error/],
    ["868MHz srd bandwidth=20kHz", "12500", /figure 12/],
    ["60GHz radio-relay bandwidth=2GHz", "9000000", /misprint for 15/],
    ["60GHz srd bandwidth=1MHz", "20000", /merged cell/],
  ])("%s has %s Hz and a doubt", (facts, hz, doubt) => {
    const limit = outcome(facts);
    expect(limit.hz).toBe(hz);
    expect(messages(limit.doubts)).toMatch(doubt);
  });

  test("the earlier norm is mentioned only for old equipment measured before 2024", () => {
    const mentions = (commissioned, day) =>
      codes(
        outcome(`1GHz space commissioned=${commissioned}`, { measuredAt: new Date(day) })
          .advisories,
      );
    expect(mentions("2013-12-31", "2023-12-31")).toEqual(["earlier-norm"]);
    expect(mentions("2013-12-31", "2024-01-01")).toEqual([]);
    expect(mentions("2014-01-01", "2023-12-31")).toEqual([]);
  });
});

describe("a pinned row", () => {
  const portable = "446MHz portable F3E spacing=12.5kHz";

  test.each(["100-470MHz/3.4", "3.4"])("%s overrides precedence, on record", (row) => {
    const limit = outcome(portable, { row });
    expect(limit).toMatchObject({ hz: "6690", pinned: true });
    expect(messages(limit.doubts)).toMatch(/Without the pinned row.*±669 Hz/);
  });

  test("needs no station, and still takes its notes", () => {
    const facts = { frequency: "500kHz", features: ["dsc"] };
    expect(outcome(facts, { row: "3.1" })).toMatchObject({ hz: "10", notes: [2] });
  });

  test.each([
    [`${portable} 6W`, "3.4", "row-mismatch"],
    [portable, "2.1", "row-mismatch"],
    [portable, "29.7-100MHz/4", "row-mismatch"],
    [portable, "3.44", "unknown-row"],
  ])("%s cannot pin %s", (facts, row, error) => {
    expect(outcome(facts, { row }).error).toBe(error);
  });
});

describe("a stated limit", () => {
  test("may be stricter or equal, never looser", () => {
    expect(outcome("156.8MHz ship", stated("5 ppm"))).toMatchObject({
      hz: "784",
      normHz: "1568",
      allowedErrorHz: "78.4",
      stated: true,
    });
    expect(outcome("156.8MHz ship", stated("1568 Hz")).hz).toBe("1568");
    expect(outcome("156.8MHz ship", stated("1568.000001 Hz")).error).toBe("limit-too-loose");
  });

  test("fills a gap, which is otherwise refused with the nearest rows", () => {
    const refused = outcome("2MHz ship J3E");
    expect(refused.message).toMatch(/not a permission[\s\S]*probably lost/);
    expect(refused.nearest[0]).toMatchObject({ rowId: "1606.5-4000kHz/3.1.a", figure: "50 ppm" });
    const filled = outcome("2MHz ship J3E", stated("20 Hz"));
    expect([filled.hz, filled.normHz, filled.rowId]).toEqual(["20", undefined, undefined]);
    expect(codes(filled.advisories)).toContain("gap-filled");
  });

  test("is not the only cure offered: the technology's row is the nearest", () => {
    expect(outcome("446MHz mobile technology=dmr").nearest[0].rowId).toBe("100-470MHz/3.5.c");
  });

  test("cannot be as large as the frequency", () => {
    expect(outcome("2MHz ship J3E", stated("20 MHz")).error).toBe("limit-too-loose");
  });

  test("can stand with no norm cited", () => {
    const limit = statedLimit(new Decimal("1e7"), parseTolerance("2 Hz", "limit"));
    expect(limit).toMatchObject({ hz: "2", ppm: "0.2", allowedErrorHz: "0.2", basis: "hz" });
    expect(limit.rules).toBeUndefined();
  });
});

describe("the assigned bandwidth", () => {
  test("is the necessary bandwidth plus twice the norm's tolerance", () => {
    expect(outcome("156.8MHz ship 16K0G3E").assignedBandwidthHz).toBe("19136");
    expect(outcome("156.8MHz ship 16K0G3E", stated("1 Hz")).assignedBandwidthHz).toBe("19136");
  });

  test("adds twice the Doppler shift, for space stations only", () => {
    const doppler = { dopplerHz: new Decimal(3000) };
    expect(outcome("137MHz space bandwidth=40kHz", doppler).assignedBandwidthHz).toBe("51480");
    expect(outcome("137MHz earth bandwidth=40kHz", doppler).error).toBe("doppler-not-applicable");
  });
});

describe("typed facts", () => {
  test.each(["А3Е", "АЗЕ", "a3e", "азе", "9К00А3Е", "9K00A3EGN"])("%s is class A3E", (emission) => {
    const facts = { frequency: "3,3 МГц", station: "Sound-Broadcast", power: "70 dBm", emission };
    expect(outcome(facts).hz).toBe("66");
  });

  test.each([
    ["H002N0N", "0.002"],
    ["400HA1A", "400"],
    ["2K70J3E", "2700"],
    ["1M25G7W", "1250000"],
  ])("%s is %s Hz wide", (emission, hz) => {
    expect(outcome(`1GHz space ${emission}`).necessaryBandwidthHz).toBe(hz);
  });

  test.each([
    [{ powr: "1W" }, "powr", /Did you mean "power"/],
    [{ constructor: "1" }, "constructor", /not a fact/],
    [{ station: "shp" }, "station", /Did you mean "ship"/],
    [{ station: ["ship", "base"] }, "station", /one value/],
    [{ features: ["dsc", "cristal"] }, "features", /Did you mean "crystal"/],
    [{ power: "25 MHz" }, "power", /not a power/],
    [{ power: 25 }, "power", /give a text/],
    [{ frequency: "0" }, "frequency", /greater than zero/],
    [{ spacing: "12.5" }, "spacing", /as in 12.5 kHz/],
    [{ emission: "FM" }, "emission", /not an ITU emission/],
    [{ commissioned: "1994-02-30" }, "commissioned", /not a date/],
    [{ allocation: "2GHz..1GHz" }, "allocation", /not a band/],
  ])("%j is refused", (facts, fact, message) => {
    const details = expect.objectContaining({ fact });
    expect(() => readFacts(norm, facts)).toThrow(message);
    expect(() => readFacts(norm, facts)).toThrow(expect.objectContaining({ details }));
  });

  test.each([
    "433MHz srd 16K0F1D bandwidth=200kHz",
    "1.3GHz radiodetermination +frequency-agile allocation=2GHz..3GHz",
  ])("%s contradicts itself", (facts) => {
    expect(outcome(facts).error).toBe("conflicting-facts");
  });

  test("are described in both languages", () => {
    const station = describeFacts(norm).find(({ name }) => name === "station");
    expect(station.values).toContainEqual({
      name: "coast",
      parent: "land",
      title: { en: "coast station", ru: "береговая станция" },
    });
  });
});
