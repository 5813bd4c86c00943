import { readFileSync, statSync } from "node:fs";
import {
  type Document,
  type ErrorCode,
  isAlias,
  isMap,
  isNode,
  isScalar,
  isSeq,
  LineCounter,
  parseDocument,
  visit,
  type YAMLMap,
} from "yaml";
import type { KeyPath, Locate } from "./check-data.ts";
import { decodeText } from "./decode-text.ts";
import { InputError, messageOf } from "./errors.ts";
import { normalizeSpacing, type Refuse, repairValues } from "./yaml-repair.ts";

export interface YamlSource {
  /** Plain objects and arrays, in which every scalar is a string. */
  data: unknown;
  locate: Locate;
}

const MAX_FILE_BYTES = 1024 * 1024;
const MAX_ALIAS_COUNT = 1000;

const INDENT_CURE = "Check the indentation, and put quotes round a value that holds a colon.";
const NOT_A_PAIR =
  "this is not a `key: value` line. Put a colon and a space after a key, and a space after a list's dash.";
const SYNTAX_PROBLEMS: Partial<Record<ErrorCode, string>> = {
  TAB_AS_INDENT: "a tab indents this line. Indent with spaces.",
  MULTIPLE_DOCS: "a second document starts here. Keep one in a file, and remove the `---`.",
  BLOCK_AS_IMPLICIT_KEY: `a key stands inside another key's value. ${INDENT_CURE}`,
  MULTILINE_IMPLICIT_KEY: NOT_A_PAIR,
};

const READ_PROBLEMS: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file. Check the path.",
  ENOTDIR: "there is no such file. Check the path.",
  EACCES: "this user may not read the file. Check its permissions.",
};

/** Any fault is an InputError that gives the file and the line. Follow it with `checkData`. */
export function readYamlSource(path: string): YamlSource {
  const lineCounter = new LineCounter();
  const text = normalizeSpacing(readText(path));
  // The failsafe schema has no numbers, so that none passes through a binary float.
  const document = parseDocument(text, {
    schema: "failsafe",
    merge: true,
    uniqueKeys: false,
    prettyErrors: false,
    logLevel: "error",
    lineCounter,
  });
  const place = (offset: number): string => `${path}:${lineCounter.linePos(offset).line}`;
  const refuse: Refuse = (offset, problem) => {
    throw new InputError("bad-yaml", `${place(offset)}: ${problem}`);
  };
  checkSyntax(document, refuse);
  if (!isJsonObject(text)) repairValues(document, refuse);
  checkKeysAndAliases(document, refuse);
  return {
    data: toData(document, refuse),
    locate: (keyPath) => place(offsetOf(document, keyPath)),
  };
}

// A program wrote it, so `[156050000,156800000]` has no decimal comma.
function isJsonObject(text: string): boolean {
  try {
    return text.trimStart().startsWith("{") && Boolean(JSON.parse(text));
  } catch {
    return false;
  }
}

function readText(path: string): string {
  try {
    const stats = statSync(path);
    if (stats.isDirectory()) throw new Error("this is a folder. Name a YAML file in it.");
    if (!stats.isFile()) throw new Error("this is not a regular file. Name a YAML file.");
    if (stats.size > MAX_FILE_BYTES) {
      throw new Error("the file is over the limit of 1 MiB. Check that it is the right one.");
    }
    return decodeText(readFileSync(path)).text;
  } catch (error) {
    const problem = READ_PROBLEMS[(error as NodeJS.ErrnoException).code ?? ""] ?? messageOf(error);
    throw new InputError("unreadable-file", `${path}: ${problem}`, {}, { cause: error });
  }
}

function checkSyntax({ errors, contents }: Document, refuse: Refuse): void {
  const error = errors.find(({ code }) => code === "TAB_AS_INDENT") ?? errors[0];
  if (error) {
    const general = `this is not valid YAML (${error.message}). Check the brackets, quotes and indentation.`;
    const lacksColon = error.message.startsWith("Implicit map keys need");
    refuse(error.pos[0], lacksColon ? NOT_A_PAIR : (SYNTAX_PROBLEMS[error.code] ?? general));
  }
  if (contents === null || (isScalar(contents) && !contents.value)) {
    refuse(0, "the file is empty. Write its settings as `key: value` lines.");
  }
}

function checkKeysAndAliases(document: Document, refuse: Refuse): void {
  let aliasCount = 0;
  visit(document, {
    Map: (_, map) => checkKeys(map, refuse),
    Alias: (_, alias, ancestors) => {
      aliasCount += 1;
      if (aliasCount > MAX_ALIAS_COUNT) {
        refuse(startOf(alias), `there are over ${MAX_ALIAS_COUNT} aliases. Write the values out.`);
      }
      const target = alias.resolve(document);
      if (target === undefined || ancestors.includes(target)) {
        const problem = `*${alias.source} refers to no finished &${alias.source} above it.`;
        refuse(startOf(alias), `${problem} If it is text, put quotes round it.`);
      }
    },
  });
}

function checkKeys(map: YAMLMap, refuse: Refuse): void {
  const seen = new Set<unknown>();
  for (const { key } of map.items) {
    if (!isScalar(key)) refuse(startOf(key), "a key must be a plain word. Check the brackets.");
    if (seen.has(key.value)) {
      refuse(startOf(key), `the key "${String(key.value)}" is given twice. Keep one.`);
    }
    seen.add(key.value);
  }
}

function toData(document: Document, refuse: Refuse): unknown {
  try {
    return document.toJS({ maxAliasCount: MAX_ALIAS_COUNT });
  } catch (error) {
    return refuse(0, `its aliases cannot be expanded (${messageOf(error)}). Write the values out.`);
  }
}

/** Where the key starts or, if it is absent, the nearest key that would hold it. */
function offsetOf(document: Document, keyPath: KeyPath): number {
  let node: unknown = document.contents;
  let offset = startOf(node);
  for (const step of keyPath) {
    const child = childOf(isAlias(node) ? node.resolve(document) : node, step);
    if (!child?.key) break;
    offset = startOf(child.key);
    node = child.value;
  }
  return offset;
}

function childOf(
  node: unknown,
  step: string | number,
): { key: unknown; value: unknown } | undefined {
  if (isMap(node)) return node.items.find(({ key }) => isScalar(key) && key.value === step);
  const item = isSeq(node) ? node.items[Number(step)] : undefined;
  return { key: item, value: item };
}

function startOf(node: unknown): number {
  return (isNode(node) && node.range?.[0]) || 0;
}
