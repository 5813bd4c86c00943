import { expect, it } from "vitest";
import { afterEvent, bannerOf } from "../../src/service/page/banner.ts";

const HOLD = { kind: "bench", reason: { message: "No lock." } };
const state = (changes) => ({ type: "state", state: { current: null, hold: null, ...changes } });
const testing = (serial) => state({ current: { id: `id-${serial}`, serial } });
const result = (serial, verdict) => ({
  type: "result",
  run: { id: `id-${serial}`, serial, verdict, status: "complete", points: [] },
});
const untested = (serial, code) => ({ type: "untested", serial, reason: { code, message: code } });
const tested = (serial, verdict) => [testing(serial), result(serial, verdict), state()];

function shown(events) {
  const { title, serial } = bannerOf(events.reduce(afterEvent, {}), "en");
  return [title, serial].join(" ").trim();
}

it.each([
  ["nothing", [state()], "✔ PASS A"],
  ["the next unit's start", [testing("B")], "TESTING… B"],
  ["a refused scan", [untested("B", "bad-serial")], "⚠ NOT TESTED B"],
  ["an unstored result", [testing("B"), untested("B", "database"), state()], "⚠ NOT TESTED B"],
  ["the end of its carrier", [{ type: "removed" }], "READY"],
  ["a hold", [state({ hold: HOLD })], "⚠ LINE HELD"],
  ["a hold that has ended", [state({ hold: HOLD }), state()], "READY"],
])("a pass, and then %s", (_what, events, expected) => {
  expect(shown([...tested("A", "pass"), ...events])).toBe(expected);
});

it("shows no verdict of a run that it did not see on the bench", () => {
  expect(shown([...tested("A", "fail"), result("B", "pass")])).toBe("✘ FAIL A");
});

it("keeps a fail when its carrier has gone", () => {
  expect(shown([...tested("A", "fail"), { type: "removed" }])).toBe("✘ FAIL A");
});

it.each([
  ["B", "⚠ NOT TESTED B"],
  ["A", "✔ PASS A"],
])("after a scan of %s while A was under test, shows %s", (serial, expected) => {
  const [start, ...end] = tested("A", "pass");
  expect(shown([start, untested(serial, "bench-busy"), ...end])).toBe(expected);
});
