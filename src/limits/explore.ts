import { Decimal } from "../quantity/decimal.ts";
import { isOpen, mayHold, passes } from "./conditions.ts";
import { bandOf, type Decision, decide } from "./decide.ts";
import { EMISSION_CLASSES } from "./emission.ts";
import type { Value, Values } from "./facts.ts";
import {
  type Clause,
  type FactDefinition,
  findRow,
  notesNumbered,
  type Row,
  type RulePack,
  type Test,
} from "./pack.ts";

// A share of these is below, and above, any other figure.
const EXTREMES = [new Decimal("1e-30"), new Decimal("1e30")];

export interface Exploration {
  /** One for each distinct way to fill in the open facts. Undefined: no limit. */
  decisions: (Decision | undefined)[];
  /** The open facts that change the answer. */
  missing: string[];
}

/** Tries the open facts at every value that the rows and their notes can tell apart. */
export function explore(pack: RulePack, bandRows: readonly Row[], values: Values): Exploration {
  const rows = bandRows.filter((row) => mayHold(pack, row.when, values));
  const axes = openAxes(pack, rows, values);
  let completions: Values[] = [values];
  for (const { fact, probes } of axes) {
    completions = completions.flatMap((known) =>
      probes.map((probe) => new Map(known).set(fact, probe)),
    );
  }
  const decisions = completions.map((completion) => decide(pack, rows, completion));
  return { decisions, missing: factsThatMatter(axes, decisions.map(answerOf)) };
}

/** Equal for two decisions that set the same limit. */
export function answerOf(decision: Decision | undefined): string {
  return decision ? (decision.hz?.toFixed() ?? "allocation") : "none";
}

/** The clauses of every note that can reach a row. */
export function clausesOf(pack: RulePack, row: Row): Clause[] {
  const own = notesNumbered(pack, [...row.notes, ...row.doubtfulNotes]).flatMap(
    (note) => note.clauses,
  );
  return own.flatMap((clause) => {
    const model = clause.sameAs === undefined ? undefined : findRow(pack, clause.sameAs);
    const borrowed = model ? clausesOf(pack, model) : [];
    return [
      { ...clause, figure: clause.figure ?? model?.figure },
      ...borrowed.map((each) => ({ ...each, when: [...clause.when, ...each.when] })),
    ];
  });
}

interface Axis {
  fact: string;
  probes: Value[];
}

function openAxes(pack: RulePack, rows: readonly Row[], values: Values): Axis[] {
  const clauses = rows
    .flatMap((row) => clausesOf(pack, row))
    .filter((clause) => mayHold(pack, clause.when, values));
  const tests = [...rows, ...clauses].flatMap(({ when }) => when);
  const terms = [...rows, ...clauses, ...rows.map((row) => bandOf(pack, row)?.ceiling)].flatMap(
    (source) => source?.figure ?? [],
  );
  return pack.facts
    .filter(({ name }) => isOpen(pack, name, values))
    .map((fact) => {
      const own = tests.filter((test) => test.fact === fact.name);
      const isShared = terms.some((term) => term.kind === "percent" && term.of === fact.name);
      const probes = own.length > 0 ? distinctProbes(fact, own) : [];
      return { fact: fact.name, probes: isShared ? [...probes, ...EXTREMES] : probes };
    })
    .filter(({ probes }) => probes.length > 0);
}

function distinctProbes(fact: FactDefinition, tests: Test[]): Value[] {
  if (fact.kind === "emission") return emissionProbes(tests);
  const probes: Value[] =
    fact.kind === "choice" ? fact.values.map(({ name }) => [name]) : numberProbes(tests);
  return distinctBy(probes, (probe) => tests.map((test) => passes(test, probe)).join());
}

// There are over a thousand classes, so each pattern is compiled only once.
function emissionProbes(tests: Test[]): Value[] {
  const sources = new Set(tests.flatMap((test) => (test.kind === "classes" ? test.pattern : [])));
  let groups = [EMISSION_CLASSES];
  for (const pattern of [...sources].map((source) => new RegExp(source))) {
    groups = groups
      .flatMap((group) => [false, true].map((is) => group.filter((c) => pattern.test(c) === is)))
      .filter((group) => group.length > 0);
  }
  return groups.map((group) => group.slice(0, 1));
}

/** Each edge, and a value on either side of it. */
export function numberProbes(tests: readonly Test[]): Decimal[] {
  const edges = tests
    .flatMap((test) => (test.kind === "intervals" ? test.intervals : []))
    .flatMap(({ low, high }) => [low?.value ?? [], high?.value ?? []].flat());
  return [...new Set(edges)].flatMap((edge) =>
    ["0.999999999999", "1", "1.000000000001"].map((factor) => new Decimal(edge).times(factor)),
  );
}

export function distinctBy<Item>(items: readonly Item[], keyOf: (item: Item) => string): Item[] {
  const firsts = new Map<string, Item>();
  for (const item of items) {
    const key = keyOf(item);
    if (!firsts.has(key)) firsts.set(key, item);
  }
  return [...firsts.values()];
}

// The answers form a grid with one axis a fact. A fact matters if a step along it changes one.
function factsThatMatter(axes: readonly Axis[], answers: readonly string[]): string[] {
  let stride = answers.length;
  const missing: string[] = [];
  for (const { fact, probes } of axes) {
    stride /= probes.length;
    const hasPrevious = (index: number): boolean => Math.floor(index / stride) % probes.length > 0;
    if (answers.some((answer, index) => hasPrevious(index) && answer !== answers[index - stride])) {
      missing.push(fact);
    }
  }
  return missing;
}
