import { expect, it } from "vitest";
import { soak } from "../soak/soak.ts";
import { scratch } from "../support/scratch.ts";

it("a short soak gives no false verdict and loses nothing", { timeout: 300_000 }, async () => {
  const result = await soak({ folder: scratch().dir, units: 200, kills: 4, seed: 1713 });
  expect(result).toMatchObject({ stored: 200, kills: 4, flaws: [], verified: true });
  expect(Math.min(result.pass, result.fail)).toBeGreaterThan(30);
  expect(result.inconclusive).toBeGreaterThan(0);
});
