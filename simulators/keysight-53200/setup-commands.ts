import type { Call, Commands } from "../scpi/command-tree.ts";
import { ScpiError } from "../scpi/errors.ts";
import { choice, numeric, onOff, setting } from "../scpi/parameters.ts";
import { SCPI_INFINITY } from "../scpi/replies.ts";
import type { Counter } from "./counter.ts";
import type { InputSettings, Settings } from "./settings.ts";

const IMPEDANCE = numeric({ min: 50, max: 1e6, default: 1e6, only: [], unit: "OHM", digits: 9 });
const RANGE = numeric({ min: 5, max: 50, default: 5, only: [], unit: "V", digits: 9 });
const COUNT = numeric({ min: 1, max: 1e6, default: 1 });
const REFERENCE_FREQUENCY = numeric({
  min: 1e6,
  max: 10e6,
  default: 10e6,
  only: [5e6],
  unit: "HZ",
  digits: 15,
});
const TIMEOUT = numeric({
  min: 0.01,
  max: 2000,
  default: SCPI_INFINITY,
  words: { INFinity: SCPI_INFINITY },
  unit: "S",
  digits: 9,
});
const LEVEL = numeric({ min: -51.25, max: 51.25, default: 0, unit: "V", digits: 9 });

export function setupCommands(counter: Counter): Commands {
  const settings = (): Settings => counter.settings;
  const { minGateS, modes } = counter.variant;
  const gate = numeric({ min: minGateS, max: 1000, default: 0.1, unit: "S", digits: 15 });
  return {
    "[SENSe:]FREQuency:GATE:TIME": setting(settings, "gateS", gate),
    "[SENSe:]FREQuency:GATE:SOURce": setting(settings, "gateSource", choice("TIME")),
    "[SENSe:]FREQuency:MODE": setting(settings, "mode", choice(...modes)),
    "SAMPle:COUNt": setting(settings, "sampleCount", COUNT),
    "TRIGger:COUNt": setting(settings, "triggerCount", COUNT),
    "SYSTem:TIMeout": setting(() => counter.nonVolatile, "timeoutS", TIMEOUT),
    ...inputCommands(counter),
    ...referenceCommands(counter),
    ...formatCommands(counter.settings),
  };
}

function inputCommands({ inputs }: Counter): Commands {
  const input = ({ suffix }: Call): InputSettings => inputs.settings(suffix);
  return {
    "INPut#:IMPedance": setting(input, "impedanceOhm", IMPEDANCE),
    "INPut#:COUPling": setting(input, "coupling", choice("AC", "DC")),
    "INPut#:RANGe": setting(input, "rangeV", RANGE),
    "INPut#:FILTer[:LPASs][:STATe]": setting(input, "filter", onOff),
    "INPut#:NREJect": setting(input, "noiseRejection", onOff),
    "INPut#:LEVel[1]:AUTO": setting(input, "autoLevel", onOff),
    "INPut#:LEVel[1][:ABSolute]": setting(input, "levelV", LEVEL, (call) => {
      input(call).autoLevel = false;
    }),
    "INPut#:PROTection": { query: (call) => onOff.format(input(call).protectionTripped) },
    "INPut#:PROTection:CLEar": {
      run(call) {
        input(call).protectionTripped = false;
      },
    },
  };
}

function referenceCommands({ nonVolatile, timebase }: Counter): Commands {
  const kept = (): typeof nonVolatile => nonVolatile;
  return {
    "[SENSe:]ROSCillator:SOURce": {
      runTakes: 1,
      run({ parameters }) {
        nonVolatile.referenceSource = choice("INTernal", "EXTernal").parse(parameters[0]);
        nonVolatile.referenceAuto = false;
      },
      query() {
        if (!nonVolatile.referenceAuto) return nonVolatile.referenceSource;
        return timebase.isLocked ? "EXT" : "INT";
      },
    },
    "[SENSe:]ROSCillator:SOURce:AUTO": setting(kept, "referenceAuto", onOff),
    "[SENSe:]ROSCillator:EXTernal:FREQuency": setting(kept, "referenceHz", REFERENCE_FREQUENCY),
    "[SENSe:]ROSCillator:EXTernal:CHECk": {
      runTakes: 1,
      run({ parameters, connection }) {
        choice("ONCE").parse(parameters[0]);
        timebase.check(connection);
      },
    },
  };
}

function formatCommands(settings: Settings): Commands {
  const lengthOf = (format: string): number => (format === "REAL" ? 64 : 15);
  return {
    "FORMat[:DATA]": {
      runTakes: 2,
      run({ parameters: [type, length] }) {
        const format = choice("ASCii", "REAL").parse(type);
        if (length !== undefined && Number(length) !== lengthOf(format)) throw new ScpiError(-224);
        settings.format = format;
      },
      query: () => `${settings.format},${lengthOf(settings.format)}`,
    },
    "FORMat:BORDer": setting(() => settings, "byteOrder", choice("NORMal", "SWAPped")),
  };
}
