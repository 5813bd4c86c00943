import { setTimeout as delay } from "node:timers/promises";
import { SIMULATOR_MARK } from "../../src/common/simulator-mark.ts";
import type { SimulatedInstrument, Surroundings } from "../instrument.ts";
import type { Call } from "../scpi/command-tree.ts";
import { ScpiError } from "../scpi/errors.ts";
import { choice, numeric, onOff, setting } from "../scpi/parameters.ts";
import { nr3, SCPI_NOT_A_NUMBER } from "../scpi/replies.ts";
import { simpleInstrument } from "../scpi/simple-device.ts";
import { Status } from "../scpi/status.ts";
import { hang, SimpleCounter } from "./simple-counter.ts";

const DEFAULTS = {
  channel: 1,
  gateS: 0.1,
  source: "AUTO",
  start: "IMM",
  stop: "TIM",
  format: "ASC",
  continuous: false,
};
const NO_TIMEBASE = new ScpiError(2009, "No valid external timebase");
const TIMEBASE_FAILED = new ScpiError(2010, "External timebase failed during measurement");
const INTERNAL_REFERENCE = 512;
const CHANNELS = { cabled: (hz: number): number => (hz > 225e6 ? 3 : 1), spare: 2 };

const noiseS = (gateS: number): number => 900e-12 / Math.sqrt(gateS * 200_000) + 3e-12;

export function hp53131(model: string): (surroundings: Surroundings) => SimulatedInstrument {
  return (surroundings) => {
    const { reference } = surroundings;
    const counter = new SimpleCounter(surroundings, CHANNELS);
    const status = new Status();
    const state = { ...DEFAULTS };
    const inputs = [{ ohms: 1e6 }, { ohms: 1e6 }];
    let dropouts = 0;
    const isLocked = (): boolean => reference.present && state.source !== "INT";
    const read = async ({ connection, signal }: Call): Promise<string> => {
      if (state.source === "EXT" && !reference.present) {
        connection.report(NO_TIMEBASE);
        return hang(signal);
      }
      const { channel, gateS } = state;
      const dropoutsBefore = dropouts;
      const isMistriggered = inputs[channel - 1]?.ohms === 1e6;
      const count = { channel, gateS, noiseS: noiseS(gateS), isLocked: isLocked(), isMistriggered };
      const reading = (await counter.count(count, signal)) ?? (await hang(signal));
      if (dropouts > dropoutsBefore) connection.report(TIMEBASE_FAILED);
      return typeof reading === "string" ? reading : nr3(reading, 15);
    };
    const input = ({ suffix }: Call): { ohms: number } => {
      const found = inputs[suffix - 1];
      if (!found) throw new ScpiError(-114);
      return found;
    };
    return simpleInstrument({
      identity: `HEWLETT-PACKARD,${model},0,${SIMULATOR_MARK}`,
      resultQuery: /READ/i,
      status,
      update: () => status.operation.setCondition(INTERNAL_REFERENCE, !isLocked()),
      reset() {
        Object.assign(state, DEFAULTS);
        for (const each of inputs) each.ohms = 1e6;
      },
      close: reference.onChange(() => {
        dropouts += Number(!reference.present);
      }),
      commands: {
        "*OPT": { query: () => "001,030" },
        "INPut#:IMPedance": setting(
          input,
          "ohms",
          numeric({ min: 50, max: 1e6, default: 1e6, only: [50, 1e6], digits: 6 }),
        ),
        "[SENSe:]FUNCtion": {
          runTakes: 1,
          run({ parameters }) {
            const channel = /^["']FREQ\w* ([123])["']$/i.exec(parameters[0] ?? "")?.[1];
            if (!channel) throw new ScpiError(-224);
            state.channel = Number(channel);
          },
        },
        "[SENSe:]FREQuency:ARM:STARt:SOURce": setting(() => state, "start", choice("IMMediate")),
        "[SENSe:]FREQuency:ARM:STOP:SOURce": setting(() => state, "stop", choice("TIMer")),
        "[SENSe:]FREQuency:ARM:STOP:TIMer": setting(
          () => state,
          "gateS",
          numeric({ min: 0.001, max: 1000, default: 0.1, unit: "S", digits: 6 }),
        ),
        "INITiate:CONTinuous": setting(() => state, "continuous", onOff),
        "FORMat[:DATA]": setting(() => state, "format", choice("ASCii")),
        "[SENSe:]ROSCillator:SOURce": {
          ...setting(() => state, "source", choice("INTernal", "EXTernal")),
          query: () => (state.source === "EXT" || isLocked() ? "EXT" : "INT"),
        },
        "[SENSe:]ROSCillator:EXTernal:CHECk": {
          runTakes: 1,
          run({ parameters }) {
            const mode = choice("ON", "OFF", "ONCE").parse(parameters[0]);
            if (mode === "ONCE" && !reference.present) throw NO_TIMEBASE;
          },
        },
        "[SENSe:]ROSCillator:EXTernal:FREQuency": {
          query: () => nr3(isLocked() ? reference.frequencyHz : SCPI_NOT_A_NUMBER, 6),
        },
        "READ[:FREQuency]": { query: read },
      },
    });
  };
}

/** The printer output, at a 100 ms gate. A labelled line, as statistics have, carries our mark. */
export function hpTalkOnly(surroundings: Surroundings): SimulatedInstrument {
  const counter = new SimpleCounter(surroundings, { cabled: () => 1 });
  const line = async (signal: AbortSignal): Promise<string> => {
    await delay(2, undefined, { signal });
    const count = {
      channel: 1,
      gateS: 0.1,
      noiseS: noiseS(0.1),
      isLocked: surroundings.reference.present,
    };
    const reading = await counter.count(count, signal);
    if (typeof reading !== "number") return reading ?? "";
    return `${(reading / 1e6).toFixed(9).replace(/\d{3}(?=\d)(?<=\.\d+)/g, "$&,")} MHz`;
  };
  return {
    resultQuery: /^$/,
    open(client) {
      const stopping = new AbortController();
      const talk = async (): Promise<void> => {
        for (;;) {
          const bytes = Buffer.from(`${await line(stopping.signal)}\r\nID: ${SIMULATOR_MARK}\r\n`);
          await client.send({ bytes, end: true, request: "" });
        }
      };
      // It ends only by being stopped.
      talk().catch(() => {});
      const deaf = (): void => {};
      return {
        receive: deaf,
        clear: deaf,
        settled: async () => {},
        statusByte: () => 0,
        close: () => stopping.abort(),
      };
    },
    powerCycle: () => {},
    close: () => {},
  };
}
