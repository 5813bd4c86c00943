import type { ErrorTerm } from "../../src/result/evidence.ts";
import {
  ask,
  errorFaults,
  errorTerm,
  fault,
  type Look,
  queuedErrors,
  sendEach,
} from "../findings.ts";
import type { MeterDriver } from "../instrument.ts";
import type { Scpi } from "../scpi.ts";
import {
  type CounterSetup,
  polledCounter,
  queryReading,
  RANDOM_ERROR,
  SYSTEMATIC_ERROR,
  triggerErrorS,
} from "./counter.ts";

const SINGLE_SHOT_S = 100e-12;
const AVERAGING_FROM_S = 0.2;
/** Illegible in the manual that was seen; this is the cautious value. */
const AVERAGING_FACTOR = 2.5;
const [OVERFLOW_BIT, TIMEOUT_BIT] = [256, 1024];
const AFTER_NO_SIGNAL = [-230, -410, -420];

const INPUTS = [
  { channel: 1, highestHz: "300e6", maxInputW: "2.8" },
  { channel: 2, highestHz: "300e6", maxInputW: "2.8" },
  { channel: 3, highestHz: "20e9" },
];

function errorTerms({ frequencyHz, gateS }: CounterSetup): ErrorTerm[] {
  const singleShotS = Math.hypot(
    SINGLE_SHOT_S,
    Math.SQRT2 * triggerErrorS("1.5e-3", frequencyHz).toNumber(),
  );
  const samples = Math.min(1000, Math.max(6, 800 / gateS.toNumber()));
  const gain = gateS.lt(AVERAGING_FROM_S) ? 1 : AVERAGING_FACTOR / Math.sqrt(samples);
  const hzPerS = frequencyHz.div(gateS);
  return [
    errorTerm(RANDOM_ERROR, hzPerS.times(3 * singleShotS * gain), false),
    errorTerm(SYSTEMATIC_ERROR, hzPerS.times("200e-12"), true),
  ];
}

async function configure(scpi: Scpi, { channel, gateS, referenceHz }: CounterSetup): Promise<void> {
  const language = await scpi.query(":SYST:LANG?");
  if (!/^"?NAT/i.test(language))
    throw scpi.badReply(":SYST:LANG?", language, "NATIVE (set it on the panel)");
  // :CONF resets every setting, the reference too, so it comes first.
  await sendEach(scpi, [
    "*RST",
    "*CLS",
    `:CONF:FREQ (@${channel})`,
    `:ACQ:APER ${gateS.toFixed()}`,
    `:ROSC:SOUR ${referenceHz ? "EXT" : "INT"}`,
    ":FORM ASC",
    ":FORM:TINF OFF",
    ":INIT:CONT OFF",
    `:SYST:TOUT:TIME ${gateS.plus(1).clamp(0, 1000).toFixed()}`,
    ":SYST:TOUT ON",
  ]);
}

/** The source query only repeats the setting, so it can show a loss of lock but never a lock. */
async function look(scpi: Scpi, { referenceHz }: CounterSetup): Promise<Look> {
  const { replies, detail } = await ask(scpi, ":ROSC:SOUR?", ":STAT:QUES?");
  const [source = "", questionable = ""] = replies;
  const bits = scpi.parseRegister(":STAT:QUES?", questionable);
  const errors = await queuedErrors(scpi);
  const events = errorFaults(errors.filter(({ code }) => !AFTER_NO_SIGNAL.includes(code)));
  if (bits & TIMEOUT_BIT) events.push(fault("no-signal", detail));
  if (bits & OVERFLOW_BIT) events.push(fault("instrument-fault", detail));
  return {
    lock: { state: referenceHz && !/EXT/i.test(source) ? "unlocked" : "unknown", detail },
    events,
  };
}

export const pendulumDriver: MeterDriver = {
  name: "pendulum-cnt91",
  role: "counter",
  model: /^(CNT-?9[01]\w*|FCA3[01]\d\d|PM6690)$/i,
  connect: async (context, identity) =>
    polledCounter(context, pendulumDriver.name, identity, {
      inputs: INPUTS,
      errorTerms,
      configure,
      read: (scpi) => queryReading(scpi, ":READ?"),
      look,
    }),
};
