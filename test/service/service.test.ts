import { request } from "node:http";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { openPseudoTerminal } from "../../simulators/links/pseudo-terminal.ts";
import { startService } from "../../src/service/service.ts";
import { marineProfile } from "../support/bench.ts";
import { riggedBench } from "../support/rig.ts";

async function serve({ rig: rigOptions, profile, ...options } = {}) {
  const parts = await riggedBench(rigOptions);
  const profiles = new Map([["marine", marineProfile(profile)]]);
  const service = await startService({ ...parts, profiles, port: 0, ...options });
  onTestFinished(() => service.close());
  const call = async (path, body, headers) => {
    const post = body && { method: "POST", body: JSON.stringify(body) };
    const response = await fetch(service.url + path, {
      ...post,
      headers: { "content-type": "application/json", ...headers },
    });
    return { code: response.status, ...(await response.json()) };
  };
  const start = (serial, headers) => call("/api/runs", { profile: "marine", serial }, headers);
  const result = (id) =>
    vi.waitUntil(async () => {
      const run = await call(`/api/runs/${id}`);
      return run.status !== "running" && run;
    }, 20_000);
  return {
    ...parts,
    ...service,
    call,
    start,
    result,
    test: async (serial) => result((await start(serial)).id),
  };
}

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

  it("is held by fails in a row until it is resumed", async () => {
    const { test, start, call } = await serve({ maxFails: 2, rig: { rig: { offset: 2e-5 } } });
    await test("A1");
    await test("A2");
    expect((await start("A3")).code).toBe(503);
    await call("/api/resume", {});
    expect((await start("A3")).code).toBe(202);
  });

  it("shows no pass that it could not store", async () => {
    const { test, store } = await serve();
    const startRun = store.startRun.bind(store);
    store.startRun = (...args) =>
      Object.assign(startRun(...args), { finish: () => expect.fail("disk full") });
    expect(await test("A1")).toMatchObject({
      status: "error",
      verdict: "inconclusive",
      error: "disk full",
    });
  });

  it.each(["cancel", "close"])("unkeys and records on %s", async (how) => {
    const profile = { measurement: { readings: "5000", gate: "10 ms" } };
    const { start, call, close, radio, store } = await serve({
      profile,
      rig: { simulator: { timeScale: 1 } },
    });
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
    const { radio, store } = await serve({
      rig: { edit },
      trigger: { profile: "marine", onCarrier: true },
    });
    for (const count of [1, 2]) {
      radio.keyed = true;
      await vi.waitUntil(() => store.listRuns({ verdict: "pass" }).runs.length === count, 20_000);
      await new Promise((resolve) => setTimeout(resolve, 500));
      expect(store.listRuns().runs).toHaveLength(count);
      radio.keyed = false;
      await new Promise((resolve) => setTimeout(resolve, 2000));
    }
  });
});

describe("the API", () => {
  it.each([
    [{ profile: "../marine", serial: "A1" }, {}, 404],
    [{ profile: "marine", serial: "B1" }, {}, 400],
    [{ profile: "marine" }, {}, 400],
    [{ profile: "marine", serial: "A1", bench: "other.yaml" }, {}, 400],
    [{ profile: "marine", serial: "A".repeat(20_000) }, {}, 413],
    [{ profile: "marine", serial: "A1" }, { origin: "http://example.test" }, 403],
  ])("refuses a request (%#)", async (body, headers, code) => {
    const { call, store } = await serve({ profile: { serialPattern: "A\\d" } });
    expect(await call("/api/runs", body, headers)).toMatchObject({
      code,
      error: { message: expect.any(String) },
    });
    expect(store.listRuns().runs).toEqual([]);
  });

  it("refuses a foreign Host header", async () => {
    const { url } = await serve();
    const response = await new Promise((resolve) =>
      request(`${url}/api/runs`, { headers: { host: "example.test" } }, resolve).end(),
    );
    expect(response.resume().statusCode).toBe(403);
  });

  it("needs its token, and a token to leave loopback", async () => {
    const { call } = await serve({ token: "secret" });
    expect((await call("/api/runs")).code).toBe(401);
    expect((await call("/api/runs", undefined, { authorization: "Bearer secret" })).code).toBe(200);
    await expect(startService({ host: "0.0.0.0", port: 0 })).rejects.toThrow("FREQCHECK_TOKEN");
  });

  it("looks up a limit, and describes itself", async () => {
    const { call } = await serve();
    expect((await call("/api/limit?frequency=156.8MHz&station=ship")).hz).toBe("1568");
    expect((await call("/api/limit?frequency=150MHz&station=fixed")).error.missing).toEqual([
      "power",
    ]);
    expect((await call("/openapi.json")).paths).toHaveProperty(["/api/runs", "post"]);
  });
});
