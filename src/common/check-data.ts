import type { core, ZodSafeParseResult, ZodType } from "zod";
import { InputError } from "./errors.ts";
import type { Language } from "./language.ts";
import { ledBy, refusal } from "./refusal.ts";
import { describeIssue, shorten } from "./schema-wording.ts";

export type KeyPath = readonly (string | number)[];

/** Where a key was written: `file:line`, or the origin of data that came from no file. */
export type Locate = (keyPath: KeyPath) => string;

interface Fault {
  path: KeyPath;
  code: core.$ZodIssue["code"];
  message: string;
}

/** Checks plain data against a schema. The first fault becomes an InputError with its place. */
export function checkData<T>(data: unknown, schema: ZodType<T>, locate: Locate): T {
  const result = tryParse(data, schema, locate, "en");
  if (result.success) return result.data;
  const { path, code, message } = mainFault(result);
  const text = { en: message, ru: mainFault(tryParse(data, schema, locate, "ru")).message };
  const errorCode = code === "unrecognized_keys" ? "unknown-key" : "bad-value";
  throw placeError(refusal(errorCode, text), path, locate);
}

function tryParse<T>(
  data: unknown,
  schema: ZodType<T>,
  locate: Locate,
  language: Language,
): ZodSafeParseResult<T> {
  try {
    return schema.safeParse(data, {
      error: (issue) => describeIssue(issue)?.[language],
      reportInput: true,
    });
  } catch (error) {
    if (error instanceof InputError) throw placeError(error, lastPathRead(data, schema), locate);
    throw error;
  }
}

/** The same error, led by the place and the key: `radio.yaml:4: transmitter.power: …`. */
export function placeError(error: InputError, keyPath: KeyPath, locate: Locate): InputError {
  const key = keyPath.filter((step) => typeof step === "string").join(".");
  const place = [locate(keyPath), shorten(key)].filter(Boolean).join(": ");
  // The message about a bad fact is already led by its name, which the key would repeat.
  const isLed = error.message.startsWith(`${keyPath.at(-1)}: `);
  const bare = isLed && error.cause instanceof InputError ? error.cause : error;
  return ledBy(place, bare, error.details);
}

// A mistyped key also shows as a missing one, and the slip is the better thing to report.
function mainFault({ error }: ZodSafeParseResult<unknown>): Fault {
  const faults = error?.issues.flatMap(faultsOf) ?? [];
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
