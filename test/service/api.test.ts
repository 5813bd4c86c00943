import { request } from "node:http";
import { describe, expect, it } from "vitest";
import { startService } from "../../src/service/service.ts";
import { serve, until } from "./serve.ts";

describe("the API", () => {
  it.each([
    [{ profile: "../marine", serial: "A1" }, {}, 404],
    [{ profile: "marine", serial: "B1" }, {}, 400],
    [{ profile: "marine" }, {}, 400],
    [{ profile: "marine", serial: "A1", bench: "other.yaml" }, {}, 400],
    [{ profile: "marine", serial: "A".repeat(20_000) }, {}, 413],
    [{ profile: "marine", serial: "A1" }, { origin: "http://example.test" }, 403],
    [{ profile: "marine", serial: "A1" }, { "sec-fetch-site": "cross-site" }, 403],
  ])("refuses a request (%#)", async (body, headers, code) => {
    const { call, store } = await serve({ profile: { serialPattern: "A\\d" } });
    expect(await call("/api/runs", body, headers)).toMatchObject({
      code,
      error: { message: expect.any(String) },
    });
    expect(store.listRuns().runs).toEqual([]);
  });

  it("refuses a serial number sent as a number, which may have lost digits", async () => {
    const { start } = await serve();
    expect(await start(2 ** 64)).toMatchObject({ code: 400, error: { code: "bad-serial" } });
  });

  it("gives a result only for its whole id", async () => {
    const { test, call } = await serve();
    const { id } = await test("A1");
    for (const path of [id[0], "last", `${id[0]}/report`])
      expect(await call(`/api/runs/${path}`)).toMatchObject({
        code: 404,
        error: { code: "no-such-run" },
      });
  });

  it("takes a POST that has a type and no body", async () => {
    const { url } = await serve();
    const post = { method: "POST", headers: { "content-type": "application/json" } };
    expect((await fetch(`${url}/api/resume`, post)).status).toBe(200);
  });

  it("cuts off a client that does not read its events", async () => {
    const { url, line, test } = await serve();
    const response = await new Promise((resolve) =>
      request(`${url}/api/events?operator`, resolve).end(),
    );
    response.pause().on("error", () => {});
    expect(line.operator.openPages).toBe(1);
    await until(() => {
      line.operator.tell("x".repeat(500_000));
      return line.operator.openPages === 0;
    });
    expect((await test("A1")).verdict).toBe("pass");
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
    expect((await call("/openapi.json")).paths).toHaveProperty([
      "/api/runs",
      "post",
      "responses",
      "202",
    ]);
  });
});
