import type { Commands } from "../../scpi/command-tree.ts";
import { choice, numeric, onOff, type Parameter, setting } from "../../scpi/parameters.ts";
import { decimal } from "./formats.ts";

/** After `*RST`, and after `:CONF` too. */
export const DEFAULTS = {
  channel: 1,
  count: 1,
  gateS: 0.01,
  source: "AUTO",
  format: "ASC",
  byteOrder: "NORM",
  hasTimeStamps: false,
  mostFetched: 10_000,
  isContinuous: false,
  hasTimeout: false,
  hasAutoTimeout: false,
  timeoutS: 0.1,
};

export type Settings = typeof DEFAULTS;

function seconds(min: number, usual: number): Parameter<number> {
  return { ...numeric({ min, max: 1000, default: usual, unit: "S", digits: 6 }), format: decimal };
}

export function settingCommands(settings: Settings): Commands {
  const own = (): Settings => settings;
  return {
    "[SENSe:]ACQuisition:APERture": setting(own, "gateS", seconds(20e-9, DEFAULTS.gateS)),
    // The query repeats the setting, whichever timebase is in use.
    "[SENSe:]ROSCillator:SOURce": setting(own, "source", choice("INTernal", "EXTernal", "AUTO")),
    "FORMat[:DATA]": setting(own, "format", choice("ASCii", "REAL", "PACKed")),
    "FORMat:BORDer": setting(own, "byteOrder", choice("NORMal", "SWAPped")),
    "FORMat:TINFormation": setting(own, "hasTimeStamps", onOff),
    "INITiate:CONTinuous": setting(own, "isContinuous", onOff),
    "SYSTem:TOUT": setting(own, "hasTimeout", onOff),
    "SYSTem:TOUT:AUTO": setting(own, "hasAutoTimeout", onOff),
    "SYSTem:TOUT:TIME": setting(own, "timeoutS", seconds(0.01, DEFAULTS.timeoutS)),
  };
}
