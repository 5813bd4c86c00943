import type { CounterDescription } from "../../src/config/counter-description.ts";
import { Decimal } from "../../src/quantity/decimal.ts";
import { parseQuantity, toleranceHz } from "../../src/quantity/parse.ts";
import { ask, errorTerm, fault, type Look } from "../findings.ts";
import type { Counter, DriverContext } from "../instrument.ts";
import { Scpi } from "../scpi.ts";
import { polledCounter } from "./counter.ts";
import { type CounterReading, type CounterSetup, ownTimebaseStatus } from "./dialect.ts";

const DESCRIBED_ERROR = {
  en: "counter error, as described",
  ru: "погрешность частотомера по описанию",
};

/** Neither end of a match may cut a word or a number in two. */
const BETWEEN_WORDS = String.raw`(?!(?<=\w)\w)`;

/** A counter that the user has described in a file. */
export async function connectDescribed(
  context: DriverContext,
  description: CounterDescription,
  signal: AbortSignal,
): Promise<Counter> {
  const { name, inputs, gates } = description;
  const idn = await identify(new Scpi(context, signal), description);
  const serial = idn.split(",")[2]?.trim() ?? "";
  const identity = { idn, maker: "", model: name, serial, firmware: "", options: [] };
  const counter = polledCounter(context, name, identity, {
    inputs: inputs.map(({ input, upTo, maxPower }) => ({
      channel: input,
      highestHz: upTo,
      maxInputW: maxPower,
    })),
    gatesS: gates?.map(({ gate }) => gate).sort((a, b) => a.comparedTo(b)),
    errorTerms: (setup) => [errorTerm(DESCRIBED_ERROR, errorHz(description, setup), true)],
    async configure(scpi, setup) {
      const input = inputs.find((each) => each.input === setup.channel);
      const gate = gates?.find((each) => each.gate.eq(setup.gateS));
      const commands = [...description.setup, ...(input?.setup ?? []), ...(gate?.setup ?? [])];
      await send(scpi, commands, setup);
      return [];
    },
    read: (scpi, setup) => read(scpi, description, setup),
    look: (scpi, setup) => look(scpi, description, setup),
  });
  const ping = async (pingSignal: AbortSignal): Promise<void> => {
    const scpi = new Scpi(context, pingSignal);
    const reply = await identify(scpi, description);
    if (reply !== idn) throw scpi.badReply(description.identify.query, reply, idn);
  };
  return { ...counter, ping };
}

async function identify(scpi: Scpi, { name, identify }: CounterDescription): Promise<string> {
  const idn = await scpi.query(identify.query);
  if (identify.expect.test(idn)) return idn;
  throw scpi.badReply(identify.query, idn, `the identity of ${name}`);
}

/** A query among them, such as `*OPC?`, is waited for, and its reply dropped. */
async function send(scpi: Scpi, commands: readonly string[], setup: CounterSetup): Promise<void> {
  for (const command of commands.map((each) => fill(each, setup))) {
    await (command.includes("?") ? scpi.query(command) : scpi.write(command));
  }
}

/** Some counters answer at once with their display, which is fresh only a gate after a start. */
async function read(
  scpi: Scpi,
  { read: how }: CounterDescription,
  setup: CounterSetup,
): Promise<CounterReading> {
  await send(scpi, how.start, setup);
  if (how.start.length > 0 || how.wait) {
    const waitS = setup.gateS.plus(how.wait ?? 0);
    await scpi.sleep(Math.ceil(waitS.toNumber() * 1000));
  }
  const text = await scpi.query(fill(how.query, setup));
  return { text, hz: toHz(text, how) };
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
  const found = (match ? match.exec(reply)?.[1] : reply)?.trim() ?? "";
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

async function look(
  scpi: Scpi,
  { lock, healthy }: CounterDescription,
  { referenceHz }: CounterSetup,
): Promise<Look> {
  const health = healthy && (await check(scpi, healthy, BETWEEN_WORDS, BETWEEN_WORDS));
  const events = health?.matches === false ? [fault("instrument-fault", health.detail)] : [];
  if (!lock) {
    return { lock: { state: "unknown", detail: "its description has no lock query" }, events };
  }
  // The whole reply, so that LOCKED is never found in NOT LOCKED.
  const { matches, detail } = await check(scpi, lock, "^", "$");
  if (!referenceHz) return { lock: ownTimebaseStatus(matches, detail), events };
  return { lock: { state: matches ? "locked" : "unlocked", detail }, events };
}

async function check(
  scpi: Scpi,
  { query, expect }: CounterDescription["identify"],
  start: string,
  end: string,
): Promise<{ matches: boolean; detail: string }> {
  const { replies, detail } = await ask(scpi, query);
  const pattern = new RegExp(`${start}(?:${expect.source})${end}`, expect.flags);
  return { matches: pattern.test(replies.join()), detail };
}
