import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, it } from "vitest";

const PURE = ["src/common", "src/quantity", "src/result", "src/limits"];

/** What each part may import, besides itself. */
const ALLOWED = {
  "src/quantity": ["src/common"],
  "src/result": PURE,
  "src/limits": PURE,
  "src/judge": PURE,
  "src/spectrum": PURE,
  "src/visa": ["src/common"],
  "src/store": [...PURE, "src/judge"],
  "src/report": [...PURE, "src/judge", "src/store"],
  drivers: [...PURE, "src/visa", "src/spectrum", "src/judge", "src/config"],
  simulators: ["src/common"],
};

function importsOf(part) {
  const files = readdirSync(part, { recursive: true }).filter((name) => name.endsWith(".ts"));
  return files.flatMap((name) => {
    const file = join(part, name);
    const targets = [...readFileSync(file, "utf8").matchAll(/(?:from |import\()"([^"]+)"/g)];
    return targets.map(([, target]) => ({
      file,
      target: target.startsWith(".") ? join(dirname(file), target) : target,
    }));
  });
}

it.each(Object.entries(ALLOWED))("%s imports one way", (part, allowed) => {
  const strays = importsOf(part).filter(
    ({ target }) =>
      target.endsWith(".ts") && ![part, ...allowed].some((ok) => target.startsWith(`${ok}/`)),
  );
  expect(strays).toEqual([]);
});

it("the judge has no I/O and no clock", () => {
  expect(importsOf("src/judge").filter(({ target }) => /^node:|clock/.test(target))).toEqual([]);
});
