import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { EDITOR_SCHEMAS } from "../../scripts/editor-schemas.ts";
import { packagePath } from "../../src/common/package.ts";
import { loadBench } from "../../src/config/bench.ts";
import { loadProfile } from "../../src/config/profile.ts";

const yamlIn = (folder) => readdirSync(packagePath(folder)).filter((name) => /\.yaml$/.test(name));

test.each(yamlIn("profiles"))("the profile %s names a station", (name) => {
  expect(loadProfile(packagePath("profiles", name)).transmitter).toHaveProperty("station");
});

test.each(yamlIn("profiles/benches"))("the bench %s stays on this computer", (name) => {
  const { counter, analyzer } = loadBench(packagePath("profiles/benches", name));
  for (const meter of [counter, analyzer].filter(Boolean)) {
    expect(meter.address).toMatch(/^TCPIP::127\.0\.0\.1::/);
  }
});

test.each(Object.entries(EDITOR_SCHEMAS))("%s is current", (name, text) => {
  const shipped = JSON.parse(readFileSync(packagePath("schemas", name), "utf8"));
  expect(shipped, "run: npx tsx scripts/write-schemas.ts").toEqual(JSON.parse(text));
});

test("an editor accepts an unquoted number", () => {
  const { reference } = JSON.parse(EDITOR_SCHEMAS["bench.schema.json"]).properties;
  expect(reference.properties.accuracy.type).toContain("number");
});
