import { expect, it } from "vitest";
import { Store } from "../../src/store/store.ts";
import { station, until } from "../service/serve.ts";
import { runPeer } from "../support/peers.ts";

// The kernel refuses the service's writes beyond this size, at a different step of a run for each.
it.each([0, 500_000, 560_000, 620_000])(
  "with room for %i bytes, the line is held, and goes on when there is more",
  async (bytes) => {
    const { launch, databasePath } = await station();
    const { child, start, result, test, call } = await launch();
    const allow = (size) => runPeer("prlimit", ["--pid", `${child.pid}`, `--fsize=${size}:`]);
    await allow(bytes);
    const told = [];
    const refusal = await until(async () => {
      const answer = await start(`A${told.length}`);
      if (answer.id) told.push(await result(answer.id));
      return answer.error;
    });
    expect(refusal.message).toContain("Results cannot be stored");
    expect(await call("/healthz")).toMatchObject({ code: 503, hold: { kind: "storage" } });

    await allow("unlimited");
    expect((await test("B1")).verdict).toBe("pass");
    Store.read(databasePath, (store) => {
      expect(told.map(({ id }) => store.getRun(id).verdict)).toEqual(
        told.map(({ verdict }) => verdict),
      );
      expect(store.verify().ok).toBe(true);
    });
  },
);
