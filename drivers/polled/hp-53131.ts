import { Decimal } from "../../src/quantity/decimal.ts";
import type { ErrorTerm } from "../../src/result/evidence.ts";
import { ask, errorFaults, errorTerm, type Look, queuedErrors, sendEach } from "../findings.ts";
import type { MeterDriver } from "../instrument.ts";
import { isNotANumber, Scpi } from "../scpi.ts";
import { polledCounter, queryReading } from "./counter.ts";
import {
  type CounterInput,
  type CounterSetup,
  ERRORS_AFTER_NO_SIGNAL,
  ownTimebaseStatus,
  RANDOM_ERROR,
  SYSTEMATIC_ERROR,
  triggerErrorS,
} from "./dialect.ts";

const HP_53131A = {
  resolutionS: "500e-12",
  jitterS: "50e-12",
  accuracyS: "300e-12",
  radioChannel: 3,
  referencesHz: ["1e6", "5e6", "10e6"],
};

const HP_MODELS = {
  "53131A": HP_53131A,
  "53132A": {
    resolutionS: "225e-12",
    jitterS: "3e-12",
    accuracyS: "100e-12",
    radioChannel: 3,
    referencesHz: ["10e6"],
  },
  // No figures were found for it, so it is given the 53131A's, as unconfirmed.
  "53181A": { ...HP_53131A, radioChannel: 2 },
};

type ModelName = keyof typeof HP_MODELS;

const MAX_SAMPLE_RATE_HZ = 200_000;
const INTERNAL_REFERENCE_BIT = 512;
const TIMEBASE_ERRORS = [2009, 2010];
/** At 50 Ω, AC coupling is specified only from here up. */
const LOWEST_AC_COUPLED_HZ = "1e6";
/** The counter gives the reference's frequency to six digits, and only tells 1, 5 and 10 MHz apart. */
const REFERENCE_MATCH = 1e-3;
const OPERATION = ":STAT:OPER:COND?";
const EXTERNAL_FREQUENCY = ":ROSC:EXT:FREQ?";

export function hpErrorTerms(name: ModelName, { frequencyHz, gateS }: CounterSetup): ErrorTerm[] {
  const { resolutionS, jitterS, accuracyS } = HP_MODELS[name];
  const triggerS = triggerErrorS(frequencyHz);
  const samples = Decimal.max(1, gateS.times(Decimal.min(frequencyHz, MAX_SAMPLE_RATE_HZ)));
  const singleShotS = Math.hypot(Number(resolutionS), Math.SQRT2 * triggerS);
  const rmsS = new Decimal((4 * singleShotS) / Math.sqrt(samples.toNumber())).plus(jitterS);
  const hzPerS = frequencyHz.div(gateS);
  return [
    errorTerm(RANDOM_ERROR, hzPerS.times(rmsS).times(3), name !== "53181A"),
    errorTerm(SYSTEMATIC_ERROR, hzPerS.times(accuracyS), name !== "53181A"),
  ];
}

/** `*OPT?` does not tell the 3 GHz input from the wider ones. */
export function hpInputs(name: ModelName, hasRadioInput: boolean): CounterInput[] {
  const { radioChannel } = HP_MODELS[name];
  const direct = [1, 2].filter((channel) => channel < radioChannel);
  const radio = { lowestHz: "100e6", surelyUpToHz: "3e9", highestHz: "12.4e9", maxInputW: "0.3" };
  return [
    ...direct.map((channel) => ({ channel, highestHz: "225e6", maxInputW: "0.5" })),
    ...(hasRadioInput ? [{ channel: radioChannel, ...radio }] : []),
  ];
}

function inputCommands(name: ModelName, { channel, frequencyHz }: CounterSetup): string[] {
  if (channel === HP_MODELS[name].radioChannel) return [];
  const coupling = frequencyHz.lt(LOWEST_AC_COUPLED_HZ) ? [`:INP${channel}:COUP DC`] : [];
  return [`:INP${channel}:IMP 50`, ...coupling];
}

function setUpCommands(name: ModelName, setup: CounterSetup): string[] {
  const { channel, gateS, referenceHz } = setup;
  return [
    "*RST",
    "*CLS",
    ...inputCommands(name, setup),
    `:FUNC "FREQ ${channel}"`,
    ":FREQ:ARM:STAR:SOUR IMM",
    ":FREQ:ARM:STOP:SOUR TIM",
    `:FREQ:ARM:STOP:TIM ${gateS.toFixed()}`,
    ":INIT:CONT OFF",
    ":FORM ASC",
    // ONCE leaves the checking off.
    ...(referenceHz
      ? [":ROSC:SOUR EXT", ":ROSC:EXT:CHEC ONCE", ":ROSC:EXT:CHEC ON"]
      : [":ROSC:SOUR INT"]),
  ];
}

async function look(scpi: Scpi, { referenceHz }: CounterSetup): Promise<Look> {
  const { replies, detail } = await ask(scpi, OPERATION, EXTERNAL_FREQUENCY);
  const [operation = "", external = ""] = replies;
  const isInternal = (scpi.parseRegister(OPERATION, operation) & INTERNAL_REFERENCE_BIT) !== 0;
  const errors = await queuedErrors(scpi);
  const lost = errors.find(({ code }) => TIMEBASE_ERRORS.includes(code));
  const expected = [...TIMEBASE_ERRORS, ...ERRORS_AFTER_NO_SIGNAL];
  const events = errorFaults(errors.filter(({ code }) => !expected.includes(code)));
  if (!referenceHz) {
    return { lock: ownTimebaseStatus(!isInternal && !isNotANumber(external), detail), events };
  }
  if (lost) return { lock: { state: "unlocked", detail: `SYST:ERR? ${lost.reply}` }, events };
  if (!(Number(external) > 0)) throw scpi.badReply(EXTERNAL_FREQUENCY, external, "a frequency");
  const isOurs = Math.abs(Number(external) / referenceHz.toNumber() - 1) < REFERENCE_MATCH;
  return { lock: { state: isOurs && !isInternal ? "locked" : "unlocked", detail }, events };
}

export const hp53131Drivers: readonly MeterDriver[] = (Object.keys(HP_MODELS) as ModelName[]).map(
  (model) => {
    const name = `hp-${model.toLowerCase()}`;
    return {
      name,
      role: "counter",
      model: new RegExp(`^${model}$`, "i"),
      async connect(context, identity, signal) {
        const options = await new Scpi(context, signal).options();
        const hasRadioInput = options.some((option) => /^(015|030|050|124)$/.test(option));
        return polledCounter(
          context,
          name,
          { ...identity, options },
          {
            inputs: hpInputs(model, hasRadioInput),
            referencesHz: HP_MODELS[model].referencesHz,
            errorTerms: (setup) => hpErrorTerms(model, setup),
            configure: (scpi, setup) => sendEach(scpi, setUpCommands(model, setup)).then(() => []),
            read: (scpi) => queryReading(scpi, ":READ:FREQ?"),
            look,
          },
        );
      },
    };
  },
);
