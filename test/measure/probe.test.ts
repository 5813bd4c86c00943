import { expect, it, onTestFinished } from "vitest";
import { BenchSession } from "../../src/measure/bench-session.ts";
import { probeBench } from "../../src/measure/probe.ts";
import { openResource } from "../../src/visa/open.ts";
import { benchAt, marineProfile, simulate } from "../support/bench.ts";
import { reasonCodes } from "../support/point.ts";

const CHECKED = { meter: { lock: "checked" } };

function probe(address, bench, profile) {
  const session = new BenchSession(benchAt(address, bench));
  onTestFinished(() => session.close());
  return probeBench(session, profile, new AbortController().signal);
}

it("shows the errors that were queued before it came", async () => {
  const { address } = await simulate("hp-53132a", { protocol: "serial" });
  const earlierUser = await openResource(address);
  await earlierUser.write(":NONSENSE");
  await earlierUser.query("*OPC?");
  await earlierUser.close();
  expect(await probe(address)).toMatchObject({
    ok: true,
    errors: [{ instrument: "53132A", reply: '-113,"Undefined header"' }],
  });
});

it("shows a set-up that the instrument refuses", async () => {
  const { address } = await simulate("pendulum-cnt91", { options: ["0"] });
  const profile = marineProfile({ transmitter: { station: "space" }, frequencies: ["435 MHz"] });
  const { reasons } = await probe(address, { meter: { lock: "attested" } }, profile);
  expect(reasons[0].message).toContain("Hardware missing");
});

it.each(["pendulum-cnt91", "tti-tf930"])("checks the lock of %s by measuring", async (model) => {
  const { address, reference } = await simulate(model);
  expect(await probe(address, CHECKED)).toMatchObject({
    ok: true,
    lock: [{ evidence: "checked" }],
  });
  const { points } = await probe(address, CHECKED, marineProfile());
  expect(points[0].errorTerms.at(-1).name).toContain("check of the reference");
  reference.present = false;
  expect(reasonCodes(await probe(address, CHECKED))).toContain("reference-unlocked");
});

it("goes on past a point out of range, and gives the warnings of a run", async () => {
  const { address } = await simulate("hp-53132a", { options: ["0"] });
  const frequencies = ["435 MHz", "145 MHz"];
  const profile = marineProfile({ transmitter: { station: "space" }, frequencies });
  expect(await probe(address, {}, profile)).toMatchObject({
    reasons: [{ message: expect.stringContaining("cannot count 435 MHz") }],
    points: [{ frequencyHz: "145000000" }],
    warnings: [{ code: "input-power-unchecked" }],
  });
});

it("shows the standard's state even when the counter is gone", async () => {
  const counter = await simulate("hp-53132a");
  const { address } = await simulate("srs-fs740", { faults: { standardState: "warming-up" } });
  await counter.close();
  const result = await probe(counter.address, { reference: { address } });
  expect(reasonCodes(result)).toEqual(["instrument-fault", "reference-unlocked"]);
  expect(result.reasons[1].message).toContain("warming up");
});
