import { SIMULATOR_MARK } from "../../src/common/simulator-mark.ts";
import type { Model } from "../models.ts";
import type { Command, Commands } from "../scpi/command-tree.ts";
import { choice, numeric, onOff, type Parameter, setting } from "../scpi/parameters.ts";
import { nr1, nr3, SCPI_NOT_A_NUMBER } from "../scpi/replies.ts";
import { simpleInstrument } from "../scpi/simple-device.ts";
import { StatusRegister } from "../scpi/status.ts";
import { AnalyzerCore } from "./core.ts";

interface Family {
  identity: string;
  points?: number;
  /** The bit of the frequency register that shows a missing reference. */
  missingReferenceBit?: number;
  commands(core: AnalyzerCore, parts: Parts): Commands;
}

type Parts = ReturnType<typeof partsOf>;

const hertz = (min: number, max: number): Parameter<number> =>
  numeric({ min, max, default: min, unit: "HZ", digits: 13 });

/** A setting that is checked and has no effect on the model. */
const accepts = (parameter: Parameter<unknown>): Command => ({
  runTakes: 1,
  run: ({ parameters }) => parameter.parse(parameters[0]),
});

const DETECTOR = accepts(choice("POSitive", "NEGative", "SAMPle", "AVERage", "NORMal"));
const ASCII = accepts(choice("ASCii"));

/** The commands that differ between families in their names alone. */
function partsOf(core: AnalyzerCore, frequency: StatusRegister) {
  const own = (): AnalyzerCore["settings"] => core.settings;
  return {
    rbw: (leastHz: number) => setting(own, "rbwHz", hertz(leastHz, 8e6)),
    level: setting(
      own,
      "levelDbm",
      numeric({ min: -100, max: 30, default: 0, unit: "DBM", digits: 4 }),
    ),
    points: setting(own, "points", numeric({ min: 101, max: 20_001, default: 1001 })),
    source: setting(own, "source", choice("INTernal", "EXTernal")),
    counter: setting(own, "isCounting", onOff),
    peak: { run: () => core.markPeak() },
    count: (decimals: number): Command => ({
      query: () =>
        typeof core.count === "number"
          ? core.count.toFixed(decimals)
          : (core.count ?? nr3(SCPI_NOT_A_NUMBER, 3)),
    }),
    trace: (join: (levels: string[]) => string): Command => ({
      queryTakes: 1,
      query: () => join(core.levelsDbm.map((level) => level.toExponential(5))),
    }),
    frequencyStatus: {
      "STATus:QUEStionable:FREQuency:CONDition": { query: () => nr1(frequency.condition) },
      "STATus:QUEStionable:FREQuency[:EVENt]": { query: () => nr1(frequency.takeEvents()) },
      "STATus:QUEStionable:FREQuency:PTRansition": accepts(
        numeric({ min: 0, max: 32_767, default: 0 }),
      ),
    },
    overload: (bit: number): Command => ({
      query: () => nr1(core.surroundings.faults.overload ? bit : 0),
    }),
  };
}

const FAMILIES: Record<string, Family> = {
  "keysight-n9020a": {
    identity: `Keysight Technologies,N9020A,${SIMULATOR_MARK},A.19.05`,
    missingReferenceBit: 1024,
    commands: (core, parts) => ({
      ...parts.frequencyStatus,
      "INSTrument:SELect": accepts(choice("SA")),
      "CONFigure:SANalyzer": { run: () => core.reset() },
      "[SENSe:]ROSCillator:SOURce:TYPE": parts.source,
      "[SENSe:]ROSCillator:SOURce": parts.source,
      "[SENSe:]BANDwidth[:RESolution]": parts.rbw(1),
      "[SENSe:]SWEep:POINts": parts.points,
      "[SENSe:]DETector:TRACe#": DETECTOR,
      "DISPlay:WINDow:TRACe:Y:RLEVel": parts.level,
      "CALCulate:MARKer#:MAXimum": parts.peak,
      "CALCulate:MARKer#:FCOunt": parts.counter,
      "CALCulate:MARKer#:FCOunt:GATetime": accepts(
        numeric({ min: 1e-6, max: 0.5, default: 0.1, digits: 3 }),
      ),
      "CALCulate:MARKer#:FCOunt:X": parts.count(3),
      "TRACe[:DATA]": parts.trace((levels) => levels.join()),
      "STATus:QUEStionable:INTegrity:CONDition": parts.overload(16),
    }),
  },
  "rs-fsw": {
    identity: `Rohde&Schwarz,FSW-26,${SIMULATOR_MARK},6.20SP1`,
    missingReferenceBit: 256,
    commands: (_core, parts) => ({
      ...parts.frequencyStatus,
      "[SENSe:]ROSCillator:SOURce": parts.source,
      "[SENSe:]BANDwidth[:RESolution]": parts.rbw(1),
      "[SENSe:]SWEep:POINts": parts.points,
      "[SENSe:]DETector": DETECTOR,
      "[SENSe:]FREQuency:OFFSet": accepts(hertz(0, 0)),
      "DISPlay:WINDow:TRACe:Y:SCALe:RLEVel": parts.level,
      "CALCulate:MARKer#:MAXimum": parts.peak,
      "CALCulate:MARKer#:COUNt": parts.counter,
      "CALCulate:MARKer#:COUNt:RESolution": accepts(hertz(0.001, 10_000)),
      "CALCulate:MARKer#:COUNt:FREQuency": parts.count(1),
      "TRACe[:DATA]": parts.trace((levels) => levels.join()),
      "STATus:QUEStionable:POWer:CONDition": parts.overload(1),
    }),
  },
  "rigol-dsa815": {
    identity: `Rigol Technologies,DSA815,${SIMULATOR_MARK},00.01.18.00.02`,
    points: 601,
    commands: (core, parts) => ({
      "[SENSe:]EXTRef:STATe": { query: () => `${Number(core.isLocked)}` },
      "[SENSe:]BANDwidth[:RESolution]": parts.rbw(10),
      "[SENSe:]DETector": DETECTOR,
      "FORMat:TRACe:DATA": ASCII,
      "DISPlay:WINdow:TRACe:Y:SCALe:RLEVel": parts.level,
      "CALCulate:MARKer#:STATe": accepts(onOff),
      "CALCulate:MARKer#:MAXimum:MAX": parts.peak,
      "CALCulate:MARKer:FCOunt:STATe": parts.counter,
      "CALCulate:MARKer:FCOunt:RESolution": accepts(hertz(1, 1e5)),
      "CALCulate:MARKer:FCOunt:RESolution:AUTO": accepts(onOff),
      "CALCulate:MARKer:FCOunt:X": parts.count(0),
      "TRACe[:DATA]": parts.trace((levels) => {
        const list = ` ${levels.join(", ")}`;
        return `#9${String(list.length).padStart(9, "0")}${list}`;
      }),
    }),
  },
  "siglent-ssa3032x": {
    identity: `Siglent Technologies,SSA3032X,${SIMULATOR_MARK},100.01.01.06.01`,
    points: 751,
    commands: (_core, parts) => ({
      "SYSTem:ERRor[:NEXT]": {},
      "[SENSe:]BWIDth[:RESolution]": parts.rbw(10),
      "[SENSe:]SWEep:COUNt": accepts(numeric({ min: 1, max: 9999, default: 1 })),
      "[SENSe:]DETector:TRACe#": DETECTOR,
      "[SENSe:]FREQuency:OFFSet": accepts(hertz(0, 0)),
      "DISPlay:WINDow:TRACe:Y:RLEVel": parts.level,
      "CALCulate:MARKer#:STATe": accepts(onOff),
      "CALCulate:MARKer#:MAXimum": parts.peak,
      "CALCulate:MARKer:FCOunt": parts.counter,
      "CALCulate:MARKer:FCOunt:X": parts.count(2),
      "TRACe[:DATA]": parts.trace((levels) => `${levels.join()},`),
    }),
  },
};

function analyzer(family: Family): Model {
  return (surroundings) => {
    const core = new AnalyzerCore(surroundings, family.points);
    const frequency = new StatusRegister();
    const showLock = (): void =>
      frequency.setCondition(
        family.missingReferenceBit ?? 0,
        core.settings.source === "EXT" && !core.isLocked,
      );
    return simpleInstrument({
      identity: family.identity,
      resultQuery: /FCO:X|COUN:FREQ|TRAC(:DATA)?\?/i,
      update() {
        core.update();
        showLock();
      },
      isBusy: () => core.isSweeping,
      whenIdle: (signal) => core.whenIdle(signal),
      reset: () => core.reset(),
      close: surroundings.reference.onChange(showLock),
      commands: {
        "[SENSe:]FREQuency:CENTer": setting(
          () => core.settings,
          "centreHz",
          hertz(0, 26.5e9),
          () => core.noteCentre(),
        ),
        "[SENSe:]FREQuency:SPAN": setting(() => core.settings, "spanHz", hertz(10, 26.5e9)),
        "[SENSe:]SWEep:TIME": { query: () => nr3(core.sweepTimeS, 6) },
        "INITiate:CONTinuous": accepts(onOff),
        "INITiate[:IMMediate]": { run: () => core.startSweep() },
        FORMat: ASCII,
        "CALCulate:MARKer#:X": { query: () => nr3(core.markerHz, 13) },
        "CALCulate:MARKer#:Y": { query: () => nr3(core.levelsDbm[core.markerIndex] ?? -200, 6) },
        ...family.commands(core, partsOf(core, frequency)),
      },
    });
  };
}

export const ANALYZER_MODELS: readonly (readonly [name: string, model: Model])[] = Object.entries(
  FAMILIES,
).map(([name, family]) => [name, analyzer(family)]);
