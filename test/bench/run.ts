// npm run bench [-- ROW…]
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { benchmarks } from "./rows.ts";

// With this set, every start of Node reads the certificates, which takes longer than the start itself.
delete process.env.NODE_EXTRA_CA_CERTS;

const folder = mkdtempSync(join(tmpdir(), "freqcheck-bench-"));
const rows = benchmarks(folder);
const asked = process.argv.slice(2);
try {
  for (const row of asked.length > 0 ? asked : Object.keys(rows)) {
    for (const [name, figure, target] of await rows[row]()) {
      const outcome = figure > target ? "MISS" : "met";
      const against = target === undefined ? "" : ` (${outcome}: at most ${target})`;
      console.log(`${figure.toFixed(2).padStart(7)}  ${name}${against}`);
    }
  }
} finally {
  rmSync(folder, { recursive: true });
}
