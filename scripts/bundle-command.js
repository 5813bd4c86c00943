import { readFileSync, rmSync } from "node:fs";
import { build } from "esbuild";

// Every start of the command needs these, and loading their hundreds of files one by one takes
// longer than the rest of a short command.
const INLINED = ["commander", "csv-parse", "decimal.js", "rxjs", "yaml", "zod"];

/** Bundles the `freqcheck` command into dist/bin, and the operator page into dist/page. */
export async function bundleCommand() {
  const manifest = JSON.parse(readFileSync("package.json", "utf8"));
  const dependencies = Object.keys({ ...manifest.dependencies, ...manifest.optionalDependencies });
  for (const stale of ["dist/bin", "dist/packs"]) rmSync(stale, { recursive: true, force: true });
  await build({
    entryPoints: { freqcheck: "src/cli/bin.ts" },
    outdir: "dist/bin",
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "node",
    target: "node20",
    charset: "utf8",
    // The CommonJS build that Node is offered cannot be cut down to what is used.
    alias: { rxjs: "./node_modules/rxjs/dist/esm/index.js" },
    external: dependencies.filter((name) => !INLINED.includes(name)),
    banner: {
      js: `import { createRequire as createBundleRequire } from "node:module";
const require = createBundleRequire(import.meta.url);`,
    },
    logLevel: "warning",
  });
  await build({
    entryPoints: ["page.ts", "page.css", "index.html"].map((name) => `src/service/page/${name}`),
    outdir: "dist/page",
    bundle: true,
    minify: true,
    format: "esm",
    loader: { ".html": "copy" },
    logLevel: "warning",
  });
}
