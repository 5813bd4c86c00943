// npm run bench [-- ROW…]
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { benchmarks } from "./rows.ts";

const folder = mkdtempSync(join(tmpdir(), "freqcheck-bench-"));
const rows = benchmarks(folder);
const asked = process.argv.slice(2);
try {
  for (const row of asked.length > 0 ? asked : Object.keys(rows)) {
    for (const [name, figure, target] of await rows[row]()) {
      console.log(
        `${figure <= target ? "met " : "MISS"}  ${figure.toFixed(2)} (at most ${target})  ${name}`,
      );
    }
  }
} finally {
  rmSync(folder, { recursive: true });
}
