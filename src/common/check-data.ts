import type { core, ZodSafeParseResult, ZodType } from "zod";
import { InputError } from "./errors.ts";
import { nearest } from "./suggest.ts";

export type KeyPath = readonly (string | number)[];

/** Where a key was written: `file:line`, or the origin of data that came from no file. */
export type Locate = (keyPath: KeyPath) => string;

interface Fault {
  path: KeyPath;
  code: core.$ZodIssue["code"];
  message: string;
}

const MAX_QUOTED_LENGTH = 60;
const SHAPES: Readonly<Record<string, string>> = {
  object: "a group of `key: value` lines",
  record: "a group of `key: value` lines",
  array: "a list, such as [a, b]",
  tuple: "a list, such as [a, b]",
  string: "a single value",
};

/** Checks plain data against a schema. The first fault becomes an InputError with its place. */
export function checkData<T>(data: unknown, schema: ZodType<T>, locate: Locate): T {
  const result = tryParse(data, schema, locate);
  if (result.success) return result.data;
  const { path, code, message } = mainFault(result.error.issues.flatMap(faultsOf));
  const errorCode = code === "unrecognized_keys" ? "unknown-key" : "bad-value";
  throw placeError(new InputError(errorCode, message), path, locate);
}

function tryParse<T>(data: unknown, schema: ZodType<T>, locate: Locate): ZodSafeParseResult<T> {
  try {
    return schema.safeParse(data, { error: describeIssue, reportInput: true });
  } catch (error) {
    if (error instanceof InputError) throw placeError(error, lastPathRead(data, schema), locate);
    throw error;
  }
}

/** The same error, led by the place and the key: `radio.yaml:4: transmitter.power: …`. */
export function placeError(error: InputError, keyPath: KeyPath, locate: Locate): InputError {
  const key = keyPath.filter((step) => typeof step === "string").join(".");
  const message = [locate(keyPath), shorten(key), error.message].filter(Boolean).join(": ");
  return new InputError(error.code, message, error.details, { cause: error });
}

// A mistyped key also shows as a missing one, and the slip is the better thing to report.
function mainFault(faults: Fault[]): Fault {
  const fault = faults.find(({ code }) => code === "unrecognized_keys") ?? faults[0];
  return fault ?? { path: [], code: "custom", message: "is not valid." };
}

function faultsOf(issue: core.$ZodIssue): Fault[] {
  const path = issue.path.filter((step) => typeof step !== "symbol");
  const inner = innerFaults(issue).map((fault) => ({ ...fault, path: [...path, ...fault.path] }));
  if (inner.length > 0) return inner;
  if (issue.code === "unrecognized_keys") path.push(...issue.keys.slice(0, 1));
  const isWrongShape = issue.code === "invalid_value" && typeof issue.input === "object";
  return [{ path, code: isWrongShape ? "invalid_type" : issue.code, message: issue.message }];
}

/** Of a union, the faults of the alternative that the writer came closest to. */
function innerFaults(issue: core.$ZodIssue): Fault[] {
  if (issue.code === "invalid_key") return issue.issues.flatMap(faultsOf);
  if (issue.code !== "invalid_union") return [];
  const alternatives = issue.errors.map((issues) => issues.flatMap(faultsOf));
  return alternatives.sort((a, b) => remoteness(a) - remoteness(b))[0] ?? [];
}

function remoteness(faults: Fault[]): number {
  const penalty = ({ path, code }: Fault): number => {
    if (path.length > 0) return 1;
    return code === "invalid_type" ? 1000 : 100;
  };
  return faults.reduce((sum, fault) => sum + penalty(fault), 0);
}

function describeIssue(issue: core.$ZodRawIssue): string | undefined {
  switch (issue.code) {
    case "unrecognized_keys": {
      const { shape = {} } = (issue.inst?._zod.def ?? {}) as { shape?: object };
      return `unknown key. ${offer(issue.keys[0] ?? "", Object.keys(shape), "The keys here are")}`;
    }
    case "invalid_value":
      return describeChoice(issue.input, issue.values.map(String));
    case "invalid_union":
      return describeDiscriminator(issue);
    case "invalid_type":
      return describeShape(issue.input, SHAPES[issue.expected] ?? issue.expected);
    case "too_small":
      return Number(issue.minimum) === 1 && issue.origin !== "number"
        ? "is empty. Give it a value."
        : undefined;
    default:
      return undefined;
  }
}

function describeDiscriminator(issue: Record<string, unknown>): string | undefined {
  const { discriminator, options, input } = issue;
  if (typeof discriminator !== "string" || !Array.isArray(options)) return undefined;
  return describeChoice(Object(input)[discriminator], options.map(String));
}

function describeChoice(input: unknown, choices: string[]): string {
  if (typeof input !== "string" || input === "") {
    return describeShape(input, `one of ${choices.join(", ")}`);
  }
  return `"${shorten(input)}" is not known. ${offer(input, choices, "The choices are")}`;
}

function describeShape(input: unknown, wanted: string): string {
  if (input === undefined) return `is missing. Add it, as ${wanted}.`;
  if (input === null || input === "") return `has no value. Give it ${wanted}, or remove it.`;
  if (typeof input !== "string") return `must be ${wanted}.`;
  const cure = /^\w+:\S/.test(input) ? " Put a space after the colon." : "";
  return `must be ${wanted}, not "${shorten(input)}".${cure}`;
}

function offer(word: string, choices: string[], lead: string): string {
  const guess = nearest(word, choices);
  return guess === undefined ? `${lead} ${choices.join(", ")}.` : `Did you mean "${guess}"?`;
}

function shorten(text: string): string {
  const visible = text.replace(/\p{Cc}/gu, "\ufffd");
  return visible.length > MAX_QUOTED_LENGTH ? `${visible.slice(0, MAX_QUOTED_LENGTH)}…` : visible;
}

/**
 * An error thrown inside a transform escapes zod without a path. Parsing again while watching what
 * is read finds it: the value read last is the one that the transform was given.
 */
function lastPathRead(data: unknown, schema: ZodType): KeyPath {
  let lastPath: KeyPath = [];
  const watch = (value: unknown, path: KeyPath): unknown => {
    if (typeof value !== "object" || value === null) return value;
    return new Proxy(value, {
      get(target, key) {
        const child: unknown = Reflect.get(target, key);
        const isData = Object.prototype.propertyIsEnumerable.call(target, key);
        if (typeof key === "symbol" || !isData) return child;
        lastPath = [...path, Array.isArray(target) ? Number(key) : key];
        return watch(child, lastPath);
      },
    });
  };
  try {
    schema.safeParse(watch(data, []));
    return [];
  } catch {
    return lastPath;
  }
}
