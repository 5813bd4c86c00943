// npm run soak [-- UNITS KILLS SEED]
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { soak } from "./soak.ts";

const [units = 10_000, kills = 100, seed = 1713] = process.argv.slice(2).map(Number);
if (units < 100 || kills > units / 2)
  throw new Error("Give at least 100 units, and two for each kill.");
const folder = mkdtempSync(join(tmpdir(), "freqcheck-soak-"));
const result = await soak({ folder, units, kills, seed }).finally(() =>
  rmSync(folder, { recursive: true }),
);
console.log(result);
process.exitCode = Number(!result.verified || result.flaws.length > 0);
