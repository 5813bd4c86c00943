import { findValue } from "../facts.ts";
import type { FactDefinition, FactKind } from "../pack.ts";
import { claim, type Place, type Placed, titleOf } from "./place.ts";
import type { FactSource } from "./schema.ts";

const FREQUENCY: FactDefinition = {
  name: "frequency",
  kind: "frequency",
  title: { en: "assigned frequency", ru: "присвоенная частота" },
  unstated: "refuse",
  values: [],
};

// The resolver gives these names a meaning of its own.
const RESERVED_KINDS: ReadonlyMap<string, FactKind> = new Map([
  ["station", "choice"],
  ["bandwidth", "frequency"],
  ["allocation", "range"],
]);

const CLASS_PATTERN = /^([A-Z\d.]|\[[A-Z\d]+\]){3}$/;

export function compileFacts(
  sources: readonly (Placed<FactSource> & { name: string })[],
  inherited: readonly FactDefinition[] = [FREQUENCY],
): FactDefinition[] {
  const taken = new Set(["measured", ...inherited.map(({ name }) => name)]);
  const own = sources.map(({ name, source, place }) => {
    claim(taken, name, place);
    return compileFact(name, source, place);
  });
  return [...inherited, ...own];
}

function compileFact(name: string, source: FactSource, place: Place): FactDefinition {
  const { kind } = source;
  const reserved = RESERVED_KINDS.get(name) ?? kind;
  if (kind !== reserved) throw place.at("kind").error(`must be ${reserved} for ${name}.`);
  if (kind === "range" && name !== "allocation") {
    throw place.at("kind").error("only the fact named allocation can be a range.");
  }
  const unstated = source.unstated ?? (kind === "set" ? "ordinary" : "ask");
  if (kind === "set" && unstated !== "ordinary") {
    throw place.at("unstated").error("must be ordinary: an unstated set is an empty one.");
  }
  const values = Object.entries(source.values).map(([valueName, value]) => ({
    name: valueName,
    title: titleOf(value),
    ...(value.parent !== undefined && { parent: value.parent }),
    ...(value.classes !== undefined && { classes: value.classes }),
  }));
  const fact = { name, kind, title: titleOf(source), unstated, values };
  checkValues(fact, place.at("values"));
  return fact;
}

function checkValues(fact: FactDefinition, place: Place): void {
  if (fact.values.length === 0 && (fact.kind === "choice" || fact.kind === "set")) {
    throw place.error("is missing. List the values that this fact can take.");
  }
  for (const [index, value] of fact.values.entries()) {
    const { name, parent, classes } = value;
    if (parent !== undefined) {
      // Parents come first, so the tree cannot loop.
      const above = { ...fact, values: fact.values.slice(0, index) };
      value.parent = place.at(name, "parent").read(() => findValue(above, parent));
    }
    if (fact.kind === "emission" && !CLASS_PATTERN.test(classes ?? "")) {
      throw place.at(name, "classes").error('must match three symbols, as "[HRJ].E" does.');
    }
  }
}
