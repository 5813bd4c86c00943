import { copyFileSync, readdirSync, readFileSync } from "node:fs";
import Database from "better-sqlite3";
import { expect, test } from "vitest";
import { InputError } from "../../src/common/errors.ts";
import { Store } from "../../src/store/store.ts";
import { scratch } from "../support/scratch.ts";
import { plainSql } from "./records.ts";

function expectRefusal(path, message) {
  const before = readFileSync(path);
  for (const create of [true, false]) {
    expect(() => Store.open(path, { create })).toThrow(InputError);
    expect(() => Store.open(path, { create })).toThrow(message);
  }
  expect(readFileSync(path).equals(before)).toBe(true);
}

test("nothing is created unless asked for", () => {
  const folder = scratch();
  expect(() => Store.open(folder.path("a.db"), { create: false })).toThrow(/no database/);
  expect(() => Store.open(folder.path("x/a.db"), { create: true })).toThrow(/no folder/);
  expect(() => Store.open(folder.dir, { create: true })).toThrow(/is a folder/);
  expect(readdirSync(folder.dir)).toEqual([]);
});

test.each([1, 20, 5000])("a text file of %i bytes is left alone", (length) => {
  const folder = scratch();
  expectRefusal(folder.write("notes", "x".repeat(length)), /is not a database/);
  expect(readdirSync(folder.dir)).toEqual(["notes"]);
});

test.each(["DELETE", "WAL"])("another program's database in %s mode is left alone", (mode) => {
  const folder = scratch();
  const path = folder.path("other.db");
  new Database(path).exec(`PRAGMA journal_mode = ${mode}; CREATE TABLE runs (id)`).close();
  expectRefusal(path, /another program/);
  expect(readdirSync(folder.dir)).toEqual(["other.db"]);
});

test("the log that another program left behind is not folded into its file", () => {
  const { path } = scratch();
  plainSql(path("a.db")).exec("PRAGMA journal_mode = WAL; CREATE TABLE songs (id)");
  for (const suffix of ["", "-wal"]) copyFileSync(path(`a.db${suffix}`), path(`b.db${suffix}`));
  expectRefusal(path("b.db"), /another program/);
  expect(readFileSync(path("b.db-wal")).equals(readFileSync(path("a.db-wal")))).toBe(true);
});

test("a newer schema is left alone", () => {
  const path = scratch().path("a.db");
  Store.open(path, { create: true }).close();
  new Database(path).exec("PRAGMA user_version = 99").close();
  expectRefusal(path, /newer freqcheck \(schema 99/);
});

test("an empty file becomes a database in WAL mode", () => {
  const path = scratch().write("a.db", "");
  Store.open(path, { create: true }).close();
  expect(plainSql(path).pragma("journal_mode", { simple: true })).toBe("wal");
});
