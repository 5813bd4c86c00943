import type { CounterDescription } from "../../src/config/counter-description.ts";
import { Decimal } from "../../src/quantity/decimal.ts";
import { parseQuantity, toleranceHz } from "../../src/quantity/parse.ts";
import { ask, errorTerm, fault, type Look, sendEach } from "../findings.ts";
import type { Counter, DriverContext } from "../instrument.ts";
import { Scpi } from "../scpi.ts";
import { type CounterSetup, polledCounter } from "./counter.ts";

const DESCRIBED_ERROR = {
  en: "counter error, as described",
  ru: "погрешность частотомера по описанию",
};

/** A counter that the user has described in a file. */
export async function connectDescribed(
  context: DriverContext,
  description: CounterDescription,
  signal: AbortSignal,
): Promise<Counter> {
  const { name, identify, inputs, gates, setup: commands, read } = description;
  const scpi = new Scpi(context, signal);
  const idn = await scpi.query(identify.query);
  if (!identify.expect.test(idn))
    throw scpi.badReply(identify.query, idn, `the identity of ${name}`);
  const identity = {
    idn,
    maker: "",
    model: name,
    serial: idn.split(",")[2]?.trim() ?? "",
    firmware: "",
    options: [],
  };
  return polledCounter(context, name, identity, {
    inputs: inputs.map(({ input, upTo, maxPower }) => ({
      channel: input,
      highestHz: upTo,
      maxInputW: maxPower,
    })),
    gatesS: gates?.toSorted((a, b) => a.comparedTo(b)),
    errorTerms: (setup) => [errorTerm(DESCRIBED_ERROR, errorHz(description, setup), true)],
    configure: (link, setup) =>
      sendEach(
        link,
        commands.map((command) => fill(command, setup)),
      ),
    async read(link) {
      const text = await link.query(read.query);
      return { text, hz: toHz(text, read) };
    },
    look: (link) => look(link, description),
  });
}

function errorHz({ error }: CounterDescription, { frequencyHz, gateS }: CounterSetup): Decimal {
  const counts = frequencyHz.times(error.overGate ?? 0).plus(error.countsOverGate ?? 0);
  return counts.div(gateS).plus(error.plus ? toleranceHz(error.plus, frequencyHz) : 0);
}

function fill(command: string, { channel, gateS, frequencyHz }: CounterSetup): string {
  const values = { input: new Decimal(channel), gateS, gateMs: gateS.times(1000), frequencyHz };
  return Object.entries(values).reduce(
    (text, [name, value]) => text.replaceAll(`{${name}}`, value.toFixed()),
    command,
  );
}

/** Empty, and so invalid, unless the reply is a number as described. A unit in it comes first. */
function toHz(reply: string, { match, unit, decimalComma }: CounterDescription["read"]): string {
  const found = (match ? match.exec(reply)?.[1] : reply) ?? "";
  if (found.includes(decimalComma ? "." : ",")) return "";
  const number = found.replace(",", ".");
  try {
    return parseQuantity(
      /[\d.]$/.test(number) ? `${number} ${unit}` : number,
      "frequency",
    ).toFixed();
  } catch {
    return "";
  }
}

async function look(scpi: Scpi, { lock, healthy }: CounterDescription): Promise<Look> {
  const matches = async (check: CounterDescription["identify"]): Promise<[boolean, string]> => {
    const { replies, detail } = await ask(scpi, check.query);
    return [check.expect.test(replies.join()), detail];
  };
  const [isHealthy, evidence] = healthy ? await matches(healthy) : [true, ""];
  const events = isHealthy ? [] : [fault("instrument-fault", evidence)];
  if (!lock)
    return { lock: { state: "unknown", detail: "its description has no lock query" }, events };
  const [isLocked, detail] = await matches(lock);
  return { lock: { state: isLocked ? "locked" : "unlocked", detail }, events };
}
