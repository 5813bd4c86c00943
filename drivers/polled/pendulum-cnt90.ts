import { remark } from "../../src/common/language.ts";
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
import type { MeterDriver, MeterEvent } from "../instrument.ts";
import { quote, type Scpi } from "../scpi.ts";
import { polledCounter, queryReading } from "./counter.ts";
import {
  type CounterSetup,
  ERRORS_AFTER_NO_SIGNAL,
  ownTimebaseStatus,
  RANDOM_ERROR,
  SYSTEMATIC_ERROR,
  triggerErrorS,
} from "./dialect.ts";

const SINGLE_SHOT_S = 100e-12;
const AVERAGING_FROM_S = 0.2;
/** Illegible in the manual that was seen; this is the cautious value. */
const AVERAGING_FACTOR = 2.5;
const [OVERFLOW_BIT, TIMEOUT_BIT, PARAMETER_IGNORED_BIT] = [256, 1024, 16_384];
const SIGNAL_WAIT_S = 1;
const LONGEST_TIMEOUT_S = 1000;
const RADIO_CHANNEL = 3;
const LANGUAGE = ":SYST:LANG?";

const INPUTS = [
  { channel: 1, highestHz: "300e6", maxInputW: "2.8" },
  { channel: 2, highestHz: "300e6", maxInputW: "2.8" },
  { channel: RADIO_CHANNEL, lowestHz: "100e6", surelyUpToHz: "3e9", highestHz: "20e9" },
];

function errorTerms({ frequencyHz, gateS }: CounterSetup): ErrorTerm[] {
  const singleShotS = Math.hypot(SINGLE_SHOT_S, Math.SQRT2 * triggerErrorS(frequencyHz));
  const samples = Math.min(1000, Math.max(6, 800 / gateS.toNumber()));
  const gain = gateS.lt(AVERAGING_FROM_S) ? 1 : AVERAGING_FACTOR / Math.sqrt(samples);
  const hzPerS = frequencyHz.div(gateS);
  return [
    errorTerm(RANDOM_ERROR, hzPerS.times(3 * singleShotS * gain), false),
    errorTerm(SYSTEMATIC_ERROR, hzPerS.times("200e-12"), true),
  ];
}

/** An earlier user may have left it emulating a 53131A. */
async function selectNativeLanguage(scpi: Scpi): Promise<void> {
  const isNative = (language: string): boolean => /^"?NAT/i.test(language);
  if (isNative(await scpi.query(LANGUAGE))) return;
  await scpi.write(":SYST:LANG NAT");
  const language = await scpi.query(LANGUAGE);
  if (!isNative(language)) throw scpi.badReply(LANGUAGE, language, "NATIVE (set it on the panel)");
}

async function configure(scpi: Scpi, setup: CounterSetup): Promise<MeterEvent[]> {
  const { channel, gateS, referenceHz } = setup;
  const timeoutS = gateS.plus(SIGNAL_WAIT_S);
  await selectNativeLanguage(scpi);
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
    ...(timeoutS.lte(LONGEST_TIMEOUT_S)
      ? [`:SYST:TOUT:TIME ${timeoutS.toFixed()}`, ":SYST:TOUT ON"]
      : []),
  ]);
  const faults = errorFaults(await queuedErrors(scpi));
  return channel === RADIO_CHANNEL ? faults : [...faults, ...(await terminate(scpi, channel))];
}

/** The command is known from owners' programs only, so a refusal does not stop the measurement. */
async function terminate(scpi: Scpi, channel: number): Promise<MeterEvent[]> {
  await scpi.write(`:INP${channel}:IMP 50`);
  return (await queuedErrors(scpi)).map(({ reply }) => ({
    kind: "warning",
    warning: remark("input-not-terminated", {
      en: `The counter would not set input ${channel} to 50 Ω (${quote(reply)}). Use a feed-through termination.`,
      ru: `Частотомер не установил 50 Ом на входе ${channel} (${quote(reply)}). Используйте проходную нагрузку.`,
    }),
  }));
}

/** The source query only repeats the setting, so it can show a loss of lock but never a lock. */
async function look(scpi: Scpi, { referenceHz }: CounterSetup): Promise<Look> {
  const { replies, detail } = await ask(scpi, ":ROSC:SOUR?", ":STAT:QUES?");
  const [source = "", questionable = ""] = replies;
  const bits = scpi.parseRegister(":STAT:QUES?", questionable);
  const errors = await queuedErrors(scpi);
  const events = errorFaults(errors.filter(({ code }) => !ERRORS_AFTER_NO_SIGNAL.includes(code)));
  if (bits & TIMEOUT_BIT) events.push(fault("no-signal", detail));
  if (bits & (OVERFLOW_BIT | PARAMETER_IGNORED_BIT)) events.push(fault("instrument-fault", detail));
  if (!referenceHz) return { lock: ownTimebaseStatus(!/^"?INT/i.test(source), detail), events };
  return { lock: { state: /^"?EXT/i.test(source) ? "unknown" : "unlocked", detail }, events };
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
