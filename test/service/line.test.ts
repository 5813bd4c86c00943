import { describe, expect, it, onTestFinished, vi } from "vitest";
import { openPseudoTerminal } from "../../simulators/links/pseudo-terminal.ts";
import { ENDLESS, serve, until } from "./serve.ts";

const ENDLESS_LINE = { profile: ENDLESS, rig: { simulator: { timeScale: 1 } } };

describe("the line", () => {
  it("links a retest, and counts only first tests in the yield", async () => {
    const { test, call, rig, url } = await serve();
    rig.state.volts = 60;
    const first = await test("A1");
    rig.state.volts = 12;
    expect(await test("A1")).toMatchObject({
      verdict: "pass",
      link: { kind: "retest", runId: first.id },
    });
    await test("A2");
    expect(await call("/api/profiles/marine/statistics")).toMatchObject({
      units: 2,
      firstPassYield: 0.5,
    });
    expect((await call("/api/runs?serial=A1")).runs).toHaveLength(2);
    expect(await (await fetch(`${url}/metrics`)).text()).toContain(
      '{profile="marine",verdict="pass"} 2',
    );
  });

  it("does not test twice for one idempotency key", async () => {
    const { start, result, rig } = await serve();
    const key = { "idempotency-key": "k" };
    const [a, b] = await Promise.all([start("A1", key), start("A1", key)]);
    await result(a.id);
    expect([b.id, (await start("A1", key)).id, rig.state.keyCount]).toEqual([a.id, a.id, 1]);
    expect((await start("A2", key)).code).toBe(409);
  });

  it("is held by a bench fault, and goes on unaided when it has gone", async () => {
    const { test, start, call, simulator } = await serve();
    await test("A1");
    simulator.reference.present = false;
    expect((await test("A2")).verdict).toBe("inconclusive");
    expect(await start("A3")).toMatchObject({ code: 503, error: { code: "line-held" } });
    expect(await call("/healthz")).toMatchObject({
      code: 503,
      hold: { reason: { code: "reference-unlocked" } },
    });
    simulator.reference.present = true;
    simulator.powerCycle();
    expect((await test("A3")).verdict).toBe("pass");
  });

  it("gives a faulty run's result only once the line is held for it", async () => {
    const { line, simulator, test } = await serve();
    await test("A1");
    const { session } = line.keeper;
    const close = session.close.bind(session);
    session.close = () => new Promise((resolve) => setTimeout(resolve, 200)).then(close);
    Object.assign(simulator.faults, { terminatorOnly: true });
    const id = await line.submit({ profile: "marine", serial: "A2" });
    const seen = await until(
      async () => (await line.result(id)).status !== "running" && line.state,
    );
    expect([seen.current, seen.hold?.kind]).toEqual([null, "bench"]);
  });

  it("is held by fails in a row until it is resumed", async () => {
    const { test, start, call } = await serve({ maxFails: 2, rig: { rig: { offset: 2e-5 } } });
    await test("A1");
    await test("A2");
    expect((await start("A3")).code).toBe(503);
    await call("/api/resume", {});
    expect((await start("A3")).code).toBe(202);
  });

  it("is held by units that cannot be measured, as with a broken cable", async () => {
    const { test, start, call, simulator } = await serve({ maxFails: 2 });
    simulator.faults.noSignal = true;
    await test("A1");
    await test("A2");
    expect((await start("A3")).error.message).toMatch(
      /2 units in a row could not be measured.*keyed/,
    );
    expect((await call("/healthz")).code).toBe(503);
  });

  it("counts a unit in the yield when only its retest gave a verdict", async () => {
    const { test, call, simulator } = await serve();
    simulator.faults.noSignal = true;
    await test("A1");
    simulator.faults.noSignal = false;
    await test("A1");
    await test("A1");
    expect(await call("/api/profiles/marine/statistics")).toMatchObject({
      units: 1,
      firstPassYield: 1,
    });
  });

  it("bounds its queue, and refuses a unit that may not wait", async () => {
    const { start, call, line, eventsOf } = await serve(ENDLESS_LINE);
    await start("A0");
    const busy = await call("/api/runs", { profile: "marine", serial: "B1", queue: false });
    expect([busy.code, busy.error.code]).toEqual([409, "bench-busy"]);
    expect(eventsOf("untested")).toMatchObject([{ serial: "B1", reason: { code: "bench-busy" } }]);
    for (let unit = 1; unit <= 100; unit += 1) await line.submit({ profile: "marine" });
    expect((await start("A101")).code).toBe(429);
  });

  it("records a unit that is cancelled while it waits, and does not test it on a repeat", async () => {
    const { start, call, store, line } = await serve(ENDLESS_LINE);
    const key = { "idempotency-key": "k" };
    await start("A1");
    const { id } = await start("A2", key);
    expect(await call(`/api/runs/${id}`)).toMatchObject({ status: "running", queued: true });
    await call(`/api/runs/${id}/cancel`, {});
    expect(store.getRun(id)).toMatchObject({
      serial: "A2",
      status: "aborted",
      verdict: "inconclusive",
    });
    expect([(await start("A2", key)).id, line.state.queued]).toEqual([id, 0]);
  });

  it("keeps a waiting unit's prompts when the page is reloaded", async () => {
    const { start, line, result } = await serve({ profile: { conditions: { load: "dummy" } } });
    line.operator.openPages = 1;
    const units = [await start("A1"), await start("A2")];
    line.operator.openPages = 0;
    for (const { id } of units) {
      line.operator.answer((await until(() => line.state.prompt)).id, "");
      expect((await result(id)).verdict).toBe("pass");
    }
  });

  it.each(["cancel", "close"])("unkeys and records on %s", async (how) => {
    const { start, call, close, radio, store } = await serve(ENDLESS_LINE);
    const { id } = await start("A1");
    await vi.waitUntil(() => radio.keyed, 20_000);
    await (how === "close" ? close() : call(`/api/runs/${id}/cancel`, {}));
    expect([radio.keyed, store.getRun(id).status]).toEqual([false, "aborted"]);
  });

  it("starts on a code from a serial scanner", async () => {
    const scanner = openPseudoTerminal();
    onTestFinished(scanner.close);
    const { store } = await serve({
      trigger: { profile: "marine", scanner: `ASRL${scanner.path}::INSTR` },
    });
    // Whatever is scanned before the port is open is lost, so the scan is repeated.
    const isTested = async () => {
      await scanner.write(Buffer.from("\rA1\r"));
      return store.listRuns({ serial: "A1", verdict: "pass" }).runs.length > 0;
    };
    expect(await vi.waitUntil(isTested, { timeout: 20_000, interval: 300 })).toBe(true);
  });

  it("puts a prompt to the page, and needs a page for it", async () => {
    const { url, start, call, line, result } = await serve({
      profile: { conditions: { load: "dummy" } },
    });
    expect((await start("A1")).error.code).toBe("operator-needed");
    const page = await fetch(`${url}/api/events?operator`);
    const { id } = await start("A1");
    const prompt = await vi.waitUntil(() => line.state.prompt, 20_000);
    await call("/api/prompt", { id: prompt.id });
    expect([prompt.question, (await result(id)).verdict]).toEqual(["Set load to dummy", "pass"]);
    await page.body.cancel();
  });

  it("starts once for each carrier", async () => {
    const edit = (fixtures) => Object.assign(fixtures, { transmitter: undefined });
    const { radio, store, eventsOf } = await serve({
      rig: { edit },
      trigger: { profile: "marine", onCarrier: true },
    });
    for (const count of [1, 2]) {
      radio.keyed = true;
      await vi.waitUntil(() => store.listRuns({ verdict: "pass" }).runs.length === count, 20_000);
      await new Promise((resolve) => setTimeout(resolve, 500));
      expect(store.listRuns().runs).toHaveLength(count);
      radio.keyed = false;
      await until(() => eventsOf("removed").length === count);
      await new Promise((resolve) => setTimeout(resolve, 1500));
    }
  });

  it.each([
    [{ onCarrier: true }, "serialPattern"],
    [{ scanner: "no such port" }, "no such port"],
  ])("refuses at the start a trigger that could start nothing (%j)", async (trigger, cause) => {
    const options = {
      profile: { serialPattern: "A\\d" },
      trigger: { profile: "marine", ...trigger },
    };
    await expect(serve(options)).rejects.toThrow(cause);
  });
});
