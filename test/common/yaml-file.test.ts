import { describe, expect, test } from "vitest";
import { z } from "zod";
import { checkData } from "../../src/common/check-data.ts";
import { InputError } from "../../src/common/errors.ts";
import { readYamlSource } from "../../src/common/yaml-file.ts";
import { parseQuantity } from "../../src/quantity/parse.ts";
import { scratch } from "../support/scratch.ts";

function readYamlFile(path, schema) {
  const { data, locate } = readYamlSource(path);
  return checkData(data, schema, locate);
}

const read = (content, schema = z.unknown()) =>
  readYamlFile(scratch().write("f.yaml", content), schema);

describe("values", () => {
  test.each([
    ["[5e-11, 156800000.000001, 802.150, no]", ["5e-11", "156800000.000001", "802.150", "no"]],
    ["[156,8 MHz,157,1МГц]", ["156,8 MHz", "157,1МГц"]],
    ["[1 MHz,2 MHz, 3, 4 Hz]", ["1 MHz", "2 MHz", "3", "4 Hz"]],
    ["{ a: 0,5 W, b: -1,5 W, c: 1,5e-11 }", { a: "0,5 W", b: "-1,5 W", c: "1,5e-11" }],
    ["{ a: 1215,5MHz..1400,5MHz,b: 2 }", { a: "1215,5MHz..1400,5MHz", b: "2" }],
    ["a:\r\u00a0\u00a0b:\u00a0“25\u202fW”\rc: «Гранит»", { a: { b: "25 W" }, c: "«Гранит»" }],
    ['{"a":[156050000,156800000]}', { a: ["156050000", "156800000"] }],
    ["a: &x { k: 1 }\nb: { <<: *x, m: 2 }", { a: { k: "1" }, b: { k: "1", m: "2" } }],
  ])("%j", (content, expected) => {
    expect(read(content)).toEqual(expected);
  });
});

describe("a file that cannot be read", () => {
  const levels = Array.from(
    { length: 9 },
    (_, n) => `k${n + 1}: &a${n + 1} [${`*a${n}, `.repeat(9)}]`,
  );

  test.each([
    [
      "a comma that may be decimal",
      "a: 1\nb: [156,8]",
      /f.yaml:2: "156,8" may be one number or two/,
    ],
    ["a comma before an exponent", "[1,5e-11]", /one number or two/],
    ["a duplicate key", "a: 1\r\nb: 2\r\na: 3", /f.yaml:3: the key "a" is given twice/],
    ["a tab", "a:\n\tb: 1", /f.yaml:2: a tab/],
    ["a missing space", "a: 1\nb:2\nc: 3", /f.yaml:2: .*colon and a space/],
    ["a missing colon", "a: 1\nb 2", /f.yaml:2: .*colon and a space/],
    ["a missing space in braces", "a: { b:2 }", /f.yaml:1: "b:2" .*space after the colon/],
    ["a comma in braces", "a: { b: x, y }", /f.yaml:1: "y" .*a comma ends a value/],
    ["two documents", "a: 1\n---\na: 2", /f.yaml:2: a second document/],
    ["an open bracket", "a: [1", /f.yaml:1: this is not valid YAML/],
    ["only comments", "# nothing\n", /is empty/],
    ["a circular alias", "a: &x [*x]", /f.yaml:1: \*x refers to no finished/],
    ["an alias bomb", ["k0: &a0 [x]", ...levels].join("\n"), /aliases cannot be expanded/],
    ["too many bytes", "#".repeat(1024 * 1024 + 1), /limit of 1 MiB/],
    ["binary data", Buffer.alloc(64), /f.yaml: .*binary/],
  ])("%s", (_, content, message) => {
    expect(() => read(content)).toThrow(message);
    expect(() => read(content)).toThrow(InputError);
  });

  test("a missing file or a folder", () => {
    const { dir, path } = scratch();
    expect(() => readYamlFile(path("no.yaml"), z.unknown())).toThrow(/no.yaml: there is no such/);
    expect(() => readYamlFile(dir, z.unknown())).toThrow(/is a folder/);
  });
});

describe("a fault against the schema", () => {
  const power = z.string().transform((text) => parseQuantity(text, "power"));
  const step = z.union([
    z.enum(["stop"]),
    z.strictObject({ power, mode: z.enum(["mean", "every"]) }),
  ]);
  const schema = z.strictObject({ steps: z.array(step) });
  const withStep = (lines) => `steps:\n  - { power: 1 W, mode: mean }\n  - ${lines}\n  - stop`;

  test.each([
    ["mode: mean\n    powr: 1 W", ':4: steps.powr: unknown key. Did you mean "power"?'],
    ["{ xyzzy: 1 }", ":3: steps.xyzzy: unknown key. The keys here are power, mode."],
    ["mode: mean", ":3: steps.power: is missing"],
    ["mode: mean\n    power: 1 Hz", ':4: steps.power: "1 Hz" is not a power'],
    ["power: 1 W\n    mode: evry", ':4: steps.mode: "evry" is not known. Did you mean "every"?'],
    ["power: 1 W\n    mode:", ":4: steps.mode: has no value"],
    ["stpo", ':3: steps: "stpo" is not known. Did you mean "stop"?'],
  ])("%j", (lines, message) => {
    expect(() => read(withStep(lines), schema)).toThrow(`f.yaml${message}`);
  });

  test("names the nearest kind of a discriminated union", () => {
    const kinds = ["relay", "supply"].map((kind) => z.strictObject({ kind: z.literal(kind) }));
    expect(() => read("kind: suply", z.discriminatedUnion("kind", kinds))).toThrow('mean "supply"');
  });
});
