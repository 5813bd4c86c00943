import type { Call, Commands } from "../../scpi/command-tree.ts";
import { ScpiError } from "../../scpi/errors.ts";
import { choice, numeric, onOff, setting } from "../../scpi/parameters.ts";

/** After `*RST`. */
export const DEFAULTS = {
  channel: 1,
  start: "IMM",
  stop: "TIM",
  gateS: 0.1,
  digits: 4,
  format: "ASC",
  isContinuous: false,
  hasStatistics: false,
  statisticsCount: 100,
  statistic: "MEAN",
  takesWholeBlock: false,
};
export const TRIGGER_DEFAULTS = { levelV: 0, isAuto: true };

export type Settings = typeof DEFAULTS;
export type Trigger = typeof TRIGGER_DEFAULTS;

export const DIGITS = { min: 3, max: 15, default: 4 };
const GATE_S = { min: 0.001, max: 1000, default: 0.1, unit: "S", digits: 6 };
const ANY_TIME = numeric({
  ...GATE_S,
  min: -Infinity,
  max: Infinity,
  words: { MINimum: GATE_S.min, MAXimum: GATE_S.max },
});
const LEVEL_V = numeric({ min: -5.125, max: 5.125, default: 0, unit: "V", digits: 6 });
const STATISTICS_COUNT = numeric({ min: 2, max: 1e6, default: 100 });
const STATISTIC = choice("MEAN", "SDEViation", "MINimum", "MAXimum");

export function settingCommands(settings: Settings, triggers: readonly Trigger[]): Commands {
  const own = (): Settings => settings;
  const trigger = ({ suffix }: Call): Trigger => {
    const found = triggers[suffix - 1];
    if (!found) throw new ScpiError(-114);
    return found;
  };
  // A value out of range is clipped and applied, as well as reported.
  const clipGate = (): void => {
    const asked = settings.gateS;
    settings.gateS = Math.min(GATE_S.max, Math.max(GATE_S.min, asked));
    if (settings.gateS !== asked) throw new ScpiError(-222);
  };
  const stop = choice("IMMediate", "TIMer", "DIGits");
  return {
    "[SENSe:]FREQuency:ARM[:STARt]:SOURce": setting(own, "start", choice("IMMediate")),
    "[SENSe:]FREQuency:ARM:STOP:SOURce": setting(own, "stop", stop),
    "[SENSe:]FREQuency:ARM:STOP:TIMer": setting(own, "gateS", ANY_TIME, clipGate),
    "[SENSe:]FREQuency:ARM:STOP:DIGits": setting(own, "digits", numeric(DIGITS)),
    "[SENSe:]EVENt#:LEVel[:ABSolute]": setting(trigger, "levelV", LEVEL_V, (call) => {
      trigger(call).isAuto = false;
    }),
    "[SENSe:]EVENt#:LEVel[:ABSolute]:AUTO": setting(trigger, "isAuto", onOff),
    "INITiate:CONTinuous": setting(own, "isContinuous", onOff),
    "FORMat[:DATA]": setting(own, "format", choice("ASCii", "REAL")),
    "CALCulate3:AVERage[:STATe]": setting(own, "hasStatistics", onOff),
    "CALCulate3:AVERage:COUNt": setting(own, "statisticsCount", STATISTICS_COUNT),
    "CALCulate3:AVERage:TYPE": setting(own, "statistic", STATISTIC),
    "TRIGger:COUNt:AUTO": setting(own, "takesWholeBlock", onOff),
  };
}
