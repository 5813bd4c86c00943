import { InputError } from "../../src/common/errors.ts";
import { DEFAULT_RULES, loadRulePack } from "../../src/limits/load-pack.ts";
import { resolveLimit } from "../../src/limits/resolve.ts";
import { Decimal } from "../../src/quantity/decimal.ts";
import { parseQuantity } from "../../src/quantity/parse.ts";

export const norm = loadRulePack(DEFAULT_RULES);

/** The limit, or the refusal as `{ error, message, …details }`. */
export function outcome(facts, options = {}, pack = norm) {
  try {
    return resolveLimit(pack, typeof facts === "string" ? factsOf(facts) : facts, options);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { error: error.code, message: error.message, ...error.details };
  }
}

/** Reads `150MHz base 25W F3E spacing=25kHz +dsc`: frequency and station, then any other facts. */
function factsOf(line) {
  const [frequency, station, ...words] = line.split(" ");
  const facts = { frequency, station, features: [] };
  for (const word of words) {
    const [name, value] = word.split("=");
    if (value) facts[name] = value;
    else if (word.startsWith("+")) facts.features.push(word.slice(1));
    else facts[/^[\d.]+[km]?W$/.test(word) ? "power" : "emission"] = word;
  }
  return facts;
}

/** What a printed figure (`10 ppm`, `20 Hz`) comes to for these facts; `none` is a gap. */
export function expected(line, figure) {
  if (figure === "none") return { error: "no-limit" };
  const [value, unit] = figure.split(" ");
  const frequencyHz = parseQuantity(factsOf(line).frequency, "frequency");
  const hz = unit === "ppm" ? frequencyHz.times(value).div(1e6) : new Decimal(value);
  return { hz: hz.toFixed(), basis: unit.toLowerCase() };
}

export function codes(remarks) {
  return remarks.map(({ code }) => code);
}

export function messages(remarks) {
  return remarks.map(({ message }) => message).join("\n");
}
