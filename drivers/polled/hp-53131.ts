import { Decimal } from "../../src/quantity/decimal.ts";
import type { ErrorTerm } from "../../src/result/evidence.ts";
import { ask, errorFaults, errorTerm, type Look, queuedErrors, sendEach } from "../findings.ts";
import type { MeterDriver } from "../instrument.ts";
import { isNotANumber, Scpi } from "../scpi.ts";
import {
  type CounterInput,
  type CounterSetup,
  polledCounter,
  queryReading,
  RANDOM_ERROR,
  SYSTEMATIC_ERROR,
  triggerErrorS,
} from "./counter.ts";

const HP_MODELS = {
  "53131A": { resolutionS: "500e-12", jitterS: "50e-12", accuracyS: "300e-12", radioChannel: 3 },
  "53132A": { resolutionS: "225e-12", jitterS: "3e-12", accuracyS: "100e-12", radioChannel: 3 },
  // No figures were found for it, so it is given the 53131A's, as unconfirmed.
  "53181A": { resolutionS: "500e-12", jitterS: "50e-12", accuracyS: "300e-12", radioChannel: 2 },
} as const;

type ModelName = keyof typeof HP_MODELS;

const MAX_SAMPLE_RATE_HZ = 200_000;
const INTERNAL_REFERENCE_BIT = 512;
const TIMEBASE_ERRORS = [2009, 2010];
/** What a reading that never ended, or was given up, leaves in the queue. */
const AFTER_NO_SIGNAL = [-230, -410, -420];

export function hpErrorTerms(name: ModelName, { frequencyHz, gateS }: CounterSetup): ErrorTerm[] {
  const { resolutionS, jitterS, accuracyS } = HP_MODELS[name];
  const triggerS = triggerErrorS("1.5e-3", frequencyHz);
  const samples = Decimal.max(1, gateS.times(Decimal.min(frequencyHz, MAX_SAMPLE_RATE_HZ)));
  const singleShotS = Math.hypot(Number(resolutionS), Math.SQRT2 * triggerS.toNumber());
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
  return [
    ...direct.map((channel) => ({ channel, highestHz: "225e6", maxInputW: "0.5" })),
    ...(hasRadioInput ? [{ channel: radioChannel, highestHz: "12.4e9", maxInputW: "0.3" }] : []),
  ];
}

function setUpCommands(name: ModelName, { channel, gateS, referenceHz }: CounterSetup): string[] {
  return [
    "*RST",
    "*CLS",
    ...(channel < HP_MODELS[name].radioChannel ? [`:INP${channel}:IMP 50`] : []),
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
  const { replies, detail } = await ask(scpi, ":STAT:OPER:COND?", ":ROSC:EXT:FREQ?");
  const [operation = "", externalHz = ""] = replies;
  const errors = await queuedErrors(scpi);
  const lost = errors.find(({ code }) => TIMEBASE_ERRORS.includes(code));
  const others = errors.filter(
    ({ code }) => ![...TIMEBASE_ERRORS, ...AFTER_NO_SIGNAL].includes(code),
  );
  const events = errorFaults(others);
  if (!referenceHz) return { lock: { state: "unknown", detail }, events };
  const isInternal =
    (scpi.parseRegister(":STAT:OPER:COND?", operation) & INTERNAL_REFERENCE_BIT) !== 0;
  const state = lost || isInternal || isNotANumber(externalHz) ? "unlocked" : "locked";
  return { lock: { state, detail: lost ? `SYST:ERR? ${lost.reply}` : detail }, events };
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
            errorTerms: (setup) => hpErrorTerms(model, setup),
            configure: (scpi, setup) => sendEach(scpi, setUpCommands(model, setup)),
            read: (scpi) => queryReading(scpi, ":READ:FREQ?"),
            look,
          },
        );
      },
    };
  },
);
