import type { Row, RulePack, Test } from "./pack.ts";

/** Of the rows that fit, those that no other beats. */
export function unbeatenRows(pack: RulePack, fitting: readonly Row[]): Row[] {
  const decisive = fitting.filter((row) => namedFacts(row, pack.decisiveFacts).length > 0);
  const contenders = decisive.length > 0 ? decisive : fitting;
  const standing = unbeaten(contenders, overrules);
  const deepest = unbeaten(standing, (row, other) => row.ancestors.includes(other.id));
  return unbeaten(deepest, (row, other) => isNarrower(pack, row, other));
}

export function overrules(row: Row, other: Row): boolean {
  return [other.id, ...other.ancestors].some((id) => row.overrules.includes(id));
}

function unbeaten(rows: readonly Row[], beats: (row: Row, other: Row) => boolean): Row[] {
  const left = rows.filter((other) => !rows.some((row) => row !== other && beats(row, other)));
  // Rulings that go round in a circle settle nothing.
  return left.length > 0 ? left : [...rows];
}

function isNarrower(pack: RulePack, row: Row, other: Row): boolean {
  return isWithin(pack, row, other) && !isWithin(pack, other, row);
}

// For no wider a kind of station, and naming every narrowing fact that the other names.
function isWithin(pack: RulePack, row: Row, other: Row): boolean {
  const named = namedFacts(row, pack.narrowingFacts);
  if (!namedFacts(other, pack.narrowingFacts).every((fact) => named.includes(fact))) return false;
  const [kinds, otherKinds] = [stationKinds(row), stationKinds(other)];
  return otherKinds === undefined || (kinds?.every((kind) => otherKinds.includes(kind)) ?? false);
}

function stationKinds(row: Row): string[] | undefined {
  const test = row.when.find((each) => names(each, "station"));
  return test?.kind === "names" ? test.names : undefined;
}

function namedFacts(row: Row, facts: readonly string[]): string[] {
  return facts.filter((fact) => row.when.some((test) => names(test, fact)));
}

function names(test: Test, fact: string): boolean {
  return test.fact === fact && !test.negated;
}
