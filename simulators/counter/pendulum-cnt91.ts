import { SIMULATOR_MARK } from "../../src/common/simulator-mark.ts";
import type { SimulatedInstrument, Surroundings } from "../instrument.ts";
import { ScpiError } from "../scpi/errors.ts";
import { choice, numeric, onOff, setting } from "../scpi/parameters.ts";
import { nr3 } from "../scpi/replies.ts";
import { simpleInstrument } from "../scpi/simple-device.ts";
import { Status } from "../scpi/status.ts";
import { hang, SimpleCounter } from "./simple-counter.ts";

const DEFAULTS = {
  channel: 1,
  gateS: 0.01,
  source: "AUTO",
  format: "ASC",
  hasTimeStamps: false,
  continuous: false,
  hasTimeout: false,
  timeoutS: 0.1,
};
const TIMEOUT = 1024;

/** With no reference it runs free, and no query shows it. */
export function pendulumCnt91(surroundings: Surroundings): SimulatedInstrument {
  const counter = new SimpleCounter(surroundings, {
    cabled: (hz) => (hz > 300e6 ? 3 : 1),
    spare: 2,
  });
  const status = new Status();
  const state = { ...DEFAULTS };
  const seconds = (min: number): ReturnType<typeof numeric> =>
    numeric({ min, max: 1000, default: min, unit: "S", digits: 6 });
  return simpleInstrument({
    identity: `PENDULUM, CNT-91, ${SIMULATOR_MARK}, V1.14 28 Jun 2006`,
    resultQuery: /READ/i,
    status,
    reset: () => Object.assign(state, DEFAULTS),
    commands: {
      "SYSTem:LANGuage": { query: () => "NATIVE" },
      "CONFigure:FREQuency": {
        runTakes: 1,
        run({ parameters: [list = "(@1)"] }) {
          const channel = /^\(@([123])\)$/.exec(list)?.[1];
          if (!channel) throw new ScpiError(-224);
          Object.assign(state, DEFAULTS, { channel: Number(channel) });
        },
      },
      "[SENSe:]ACQuisition:APERture": setting(() => state, "gateS", seconds(20e-9)),
      "[SENSe:]ROSCillator:SOURce": setting(
        () => state,
        "source",
        choice("INTernal", "EXTernal", "AUTO"),
      ),
      "FORMat[:DATA]": setting(() => state, "format", choice("ASCii")),
      "FORMat:TINFormation": setting(() => state, "hasTimeStamps", onOff),
      "INITiate:CONTinuous": setting(() => state, "continuous", onOff),
      "SYSTem:TOUT": setting(() => state, "hasTimeout", onOff),
      "SYSTem:TOUT:TIME": setting(() => state, "timeoutS", seconds(0.01)),
      READ: {
        async query({ signal }) {
          const { channel, gateS } = state;
          const isLocked = surroundings.reference.present && state.source !== "INT";
          const noiseS = gateS < 0.2 ? 50e-12 : 4e-12;
          const reading = await counter.count({ channel, gateS, noiseS, isLocked }, signal);
          if (reading !== undefined)
            return typeof reading === "string" ? reading : nr3(reading, 13);
          if (!state.hasTimeout) return hang(signal);
          status.questionable.latch(TIMEOUT);
          return "";
        },
      },
    },
  });
}
