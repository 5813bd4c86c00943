import { expect, test } from "vitest";
import { InputError } from "../../src/common/errors.ts";
import { openStore, storeRun } from "./records.ts";

const at = (hour) => `2026-03-01T${hour}:00:00.000Z`;

function history() {
  const { store } = openStore();
  storeRun(store, { id: "a", startedAt: at(10), serial: "РС-100" });
  storeRun(store, { id: "b", startedAt: at(12), serial: 'x"%y', verdict: "fail" });
  storeRun(store, { id: "c", startedAt: at(14), serial: null, profileName: "dmr" });
  // The clock was set back.
  storeRun(store, { id: "d", startedAt: at(11), station: "Line 2", verdict: "fail" });
  storeRun(store, { id: "e", startedAt: at(15), source: "import" });
  return store;
}

const ids = ({ runs }) => runs.map(({ id }) => id).join("");

test("pages go from the newest run to the oldest, whatever is added meanwhile", () => {
  const store = history();
  const first = store.listRuns({ limit: 3 });
  storeRun(store);
  const second = store.listRuns({ limit: 2, before: first.next });
  expect([ids(first), ids(second), second.next]).toEqual(["edc", "ba", undefined]);
});

test.each([
  [{ serial: "A-001" }, "ed"],
  [{ serial: "' OR 1 --" }, ""],
  [{ verdict: "fail" }, "db"],
  [{ verdict: "fail", station: "Bench 1", status: "complete" }, "b"],
  [{ profileName: "dmr" }, "c"],
  [{ source: "import" }, "e"],
  [{ since: at(11) }, "edcb"],
  [{ since: at(12) }, "ecb"],
  [{ since: at(16) }, ""],
  [{ until: at(11) }, "da"],
  [{ until: "2026-03-01T15:00+03:00", since: at(11) }, "db"],
  [{ until: "2026-02-27" }, ""],
  [{ search: "рс-1" }, "a"],
  [{ search: 'x"%' }, "b"],
  [{ search: "%" }, "b"],
  [{ search: "dm" }, "c"],
  [{ search: "bench", verdict: "pass", before: "5", since: at(11) }, "c"],
])("%j lists %j", (query, expected) => {
  expect(ids(history().listRuns(query))).toBe(expected);
});

test("a date stands for the whole of the local day", () => {
  const { store } = openStore();
  for (const [id, time] of Object.entries({
    a: "01T23:59",
    b: "02T00:00",
    c: "02T23:59",
    d: "03T00:00",
  })) {
    storeRun(store, { id, startedAt: new Date(`2026-03-${time}`).toISOString() });
  }
  expect(ids(store.listRuns({ since: "2026-03-02", until: "2026-03-02" }))).toBe("cb");
});

test.each([
  { limit: 0 },
  { limit: 1.5 },
  { before: "x" },
  { since: "May" },
  { until: "2026-02-30" },
])("%j is refused", (query) => expect(() => openStore().store.listRuns(query)).toThrow(InputError));
