import { Decimal } from "../../src/quantity/decimal.ts";
import { errorTerm, fault, type Look, sendEach } from "../findings.ts";
import type { MeterDriver, MeterEvent } from "../instrument.ts";
import type { Scpi } from "../scpi.ts";
import { polledCounter } from "./counter.ts";
import { type CounterReading, type CounterSetup, ownTimebaseStatus } from "./dialect.ts";

const GATES_S = ["0.3", "1", "10", "100"].map((gateS) => new Decimal(gateS));
/** Eight digits in 2 s, taken as two counts of the last one at its coarsest. */
const RESOLUTION_S = "2e-7";
const RESOLUTION = { en: "counter resolution", ru: "разрешение частотомера" };
const [EXTERNAL_BIT, ERROR_BIT, COUNTING_BIT] = [1, 2, 4];
const SIGNAL_POLLS = 10;
const SIGNAL_POLL_MS = 100;

/** Inputs A, B and C. Only the TF960 has C. */
const INPUTS = [
  { channel: 1, highestHz: "125e6", commands: ["F2", "AC", "Z5", "A1"] },
  { channel: 2, lowestHz: "80e6", highestHz: "3e9", commands: ["F3"] },
  // FC is unconfirmed. If it is wrong, the status shows a syntax error, or the reply is not in hertz.
  { channel: 3, lowestHz: "2e9", highestHz: "6e9", commands: ["FC"] },
];

interface Status {
  isExternal: boolean;
  isCounting: boolean;
  hasError: boolean;
  detail: string;
}

/** Asking clears the error. */
async function status(scpi: Scpi): Promise<Status> {
  const reply = await scpi.query("S?");
  if (!/^[0-7]\d$/.test(reply)) throw scpi.badReply("S?", reply, "two digits");
  const bits = Number(reply[0]);
  return {
    isExternal: (bits & EXTERNAL_BIT) !== 0,
    isCounting: (bits & COUNTING_BIT) !== 0,
    hasError: (bits & ERROR_BIT) !== 0 || reply[1] !== "0",
    detail: `S? ${reply}`,
  };
}

async function configure(scpi: Scpi, { channel, gateS }: CounterSetup): Promise<MeterEvent[]> {
  // An earlier user's filter, threshold and error go. *RST would also drop the commands behind it.
  await sendEach(scpi, ["FO", "TC"]);
  await status(scpi);
  const gate = `M${GATES_S.findIndex((offered) => offered.eq(gateS)) + 1}`;
  await sendEach(scpi, [...(INPUTS[channel - 1]?.commands ?? []), gate]);
  return [];
}

/** `N?` waits for a valid result, and a serial line has no device clear to end that. */
async function awaitSignal(scpi: Scpi): Promise<boolean> {
  for (let poll = 0; poll < SIGNAL_POLLS; poll += 1) {
    if ((await status(scpi)).isCounting) return true;
    await scpi.sleep(SIGNAL_POLL_MS);
  }
  return false;
}

async function read(scpi: Scpi): Promise<CounterReading> {
  // The result is a rolling average; a restart keeps it clear of the one before.
  await scpi.write("R");
  const text = await scpi.query("N?");
  const [, hz = ""] = /^([\d.]+e[+-]\d) ?Hz$/i.exec(text) ?? [];
  return { text, hz };
}

/** The counter detects a reference, but does not say whether it has locked to it. */
async function look(scpi: Scpi, setup: CounterSetup, isAfterReading: boolean): Promise<Look> {
  const { isExternal, isCounting, hasError, detail } = await status(scpi);
  const events = hasError ? [fault("instrument-fault", detail)] : [];
  if (isAfterReading && !isCounting) events.push(fault("no-signal", detail));
  if (!setup.referenceHz) return { lock: ownTimebaseStatus(isExternal, detail), events };
  if (!isExternal) return { lock: { state: "unlocked", detail }, events };
  const detected = `${detail}: a reference is connected`;
  return { lock: { state: "locked", isDetectionOnly: true, detail: detected }, events };
}

export const ttiDriver: MeterDriver = {
  name: "tti-tf930",
  role: "counter",
  model: /^TF9[36]0$/i,
  line: { baudRate: 115_200, flowControl: "xon-xoff" },
  connect: async (context, identity) =>
    polledCounter(context, ttiDriver.name, identity, {
      inputs: /TF960/i.test(identity.model) ? INPUTS : INPUTS.slice(0, 2),
      gatesS: GATES_S,
      referencesHz: ["10e6"],
      errorTerms: ({ frequencyHz, gateS }) => [
        errorTerm(RESOLUTION, frequencyHz.times(RESOLUTION_S).div(gateS), false),
      ],
      configure,
      awaitSignal,
      read,
      look,
    }),
};
