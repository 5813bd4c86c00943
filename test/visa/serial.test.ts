import { rmSync, symlinkSync } from "node:fs";
import { expect, it } from "vitest";
import { BenchSession } from "../../src/measure/bench-session.ts";
import { runProfile } from "../../src/measure/run.ts";
import { benchAt, marineProfile, scratchStore, simulate } from "../support/bench.ts";
import { scratch } from "../support/scratch.ts";
import { open } from "./raw-server.ts";

/** A path that stays while the adapters behind it come and go. */
function serialPath() {
  const path = scratch().path("ttyUSB0");
  return {
    address: `ASRL${path}::INSTR`,
    async plugIn(model) {
      const simulator = await simulate(model, { protocol: "serial" });
      rmSync(path, { force: true });
      symlinkSync(simulator.address.slice("ASRL".length, -"::INSTR".length), path);
      return simulator;
    },
  };
}

async function unplugged() {
  const { address, plugIn } = serialPath();
  const simulator = await plugIn("keysight-53230a");
  const resource = await open(address);
  await resource.query("*IDN?");
  await simulator.close();
  await expect(resource.query("*OPC?")).rejects.toMatchObject({ kind: "disconnected" });
  return { resource, plugIn };
}

it("takes back an adapter that is plugged in again", async () => {
  const { resource, plugIn } = await unplugged();
  await plugIn("keysight-53230a");
  await resource.clear();
  expect(await resource.query("*OPC?")).toBe("1");
});

it("does not take back another instrument on the same path", async () => {
  const { resource, plugIn } = await unplugged();
  await plugIn("keysight-53220a");
  await expect(resource.clear({ timeoutMs: 500 })).rejects.toMatchObject({ kind: "timeout" });
  await expect(resource.query("*OPC?")).rejects.toMatchObject({ kind: "disconnected" });
});

it("gives no verdict after two adapters have swapped paths between runs", async () => {
  const { address, plugIn } = serialPath();
  const first = await plugIn("keysight-53230a");
  const bench = new BenchSession(benchAt(address));
  const test = () => runProfile({ store: scratchStore(), profile: marineProfile(), bench });
  expect((await test()).verdict).toBe("pass");
  await plugIn("keysight-53220a");
  await first.close();
  const { verdict, points } = await test();
  await bench.close();
  expect([verdict, points[0].reasons[0].message]).toEqual([
    "inconclusive",
    expect.stringMatching(/expected 53230A .* but 53220A/),
  ]);
});

it("gets back in step with an instrument that missed the first attempt", async () => {
  const { address, faults } = await simulate("keysight-53230a", { protocol: "serial" });
  const resource = await open(address);
  await resource.query("*IDN?");
  Object.assign(faults, { noReply: true, strikeOn: /./, strikes: 2 });
  for (const _queryThenClear of [1, 2])
    await expect(resource.query("*TST?", { timeoutMs: 200 })).rejects.toMatchObject({
      kind: "timeout",
    });
  expect(await resource.query("*OPC?")).toBe("1");
});
