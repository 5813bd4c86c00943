import { SIMULATOR_MARK } from "../../src/common/simulator-mark.ts";
import type { Model } from "../models.ts";
import type { Commands } from "../scpi/command-tree.ts";
import { choice, onOff } from "../scpi/parameters.ts";
import { simpleInstrument } from "../scpi/simple-device.ts";
import { StatusRegister } from "../scpi/status.ts";
import { AnalyzerCore } from "./core.ts";
import { accepts, number, type Parts, partsOf } from "./parts.ts";
import type { Hardware } from "./settings.ts";

interface Family {
  identity: string;
  hardware: Hardware;
  /** The bit of the frequency register that shows a missing reference. */
  missingReferenceBit?: number;
  commands(core: AnalyzerCore, parts: Parts): Commands;
}

const DETECTORS = ["POSitive", "NEGative", "SAMPle"];

const KEYSIGHT: Family = {
  identity: `Keysight Technologies,N9020A,${SIMULATOR_MARK},A.19.05`,
  hardware: {
    highestHz: 26.5e9,
    leastSpanHz: 10,
    points: 1001,
    rbw: { leastHz: 1, mostHz: 8e6 },
    highestLevelDbm: 30,
    mostAttenuationDb: 70,
    countResolutionHz: 0.001,
    byteOrder: "NORM",
  },
  missingReferenceBit: 1024,
  commands: (core, parts) => ({
    ...parts.frequencyStatus,
    "INSTrument[:SELect]": { ...accepts(choice("SA")), query: () => "SA" },
    "CONFigure:SANalyzer": { run: () => core.reset() },
    "[SENSe:]ROSCillator:SOURce:TYPE": parts.source("SENSe", "EXTernal"),
    "[SENSe:]ROSCillator:SOURce": { ...parts.source("SENSe", "EXTernal"), ...parts.sourceInUse },
    "[SENSe:]ROSCillator:EXTernal:FREQuency": parts.externalFrequency,
    "[SENSe:]FREQuency:OFFSet": parts.offset,
    "[SENSe:]BANDwidth[:RESolution]": parts.rbw,
    "[SENSe:]BANDwidth:VIDeo": parts.vbw,
    "[SENSe:]SWEep:POINts": parts.points,
    "[SENSe:]DETector:TRACe#": parts.detector(...DETECTORS, "NORMal", "AVERage"),
    "[SENSe:]POWer[:RF]:ATTenuation": parts.attenuation,
    "DISPlay:WINDow:TRACe:Y[:SCALe]:RLEVel": parts.level,
    "CALCulate:MARKer#:MAXimum": parts.peak,
    "CALCulate:MARKer#:FCOunt[:STATe]": parts.counter,
    "CALCulate:MARKer#:FCOunt:GATetime": parts.gate,
    "CALCulate:MARKer#:FCOunt:X": parts.count(3),
    "FORMat[:TRACe][:DATA]": parts.format({
      ASC: "ASC,8",
      "INT,32": "INT,32",
      "REAL,32": "REAL,32",
      "REAL,64": "REAL,64",
    }),
    "FORMat:BORDer": parts.byteOrder,
    "TRACe[:DATA]": parts.trace("TRACE1", (levels) => levels.join().toUpperCase()),
    "STATus:QUEStionable:INTegrity:CONDition": parts.overload(16),
  }),
};

const ROHDE_SCHWARZ: Family = {
  identity: `Rohde&Schwarz,FSW-26,${SIMULATOR_MARK},6.20SP1`,
  hardware: { ...KEYSIGHT.hardware, countResolutionHz: 0.1, byteOrder: "SWAP" },
  missingReferenceBit: 256,
  commands: (_core, parts) => ({
    ...parts.frequencyStatus,
    "[SENSe:]ROSCillator:SOURce": parts.source("EAUTo", "EXTernal", "E10"),
    "[SENSe:]ROSCillator:SOURce:EAUTo": parts.sourceInUse,
    "[SENSe:]ROSCillator:EXTernal:FREQuency": parts.externalFrequency,
    "[SENSe:]FREQuency:OFFSet": parts.offset,
    "[SENSe:]BANDwidth[:RESolution]": parts.rbw,
    "[SENSe:]BANDwidth:VIDeo": parts.vbw,
    "[SENSe:]SWEep:POINts": parts.points,
    "[SENSe:]DETector": parts.detector(...DETECTORS, "AVERage"),
    "INPut:ATTenuation": parts.attenuation,
    "DISPlay[:WINDow]:TRACe:Y[:SCALe]:RLEVel": parts.level,
    "SYSTem:DISPlay:UPDate": accepts(onOff),
    "CALCulate:MARKer#:MAXimum": parts.peak,
    "CALCulate:MARKer#:COUNt": parts.counter,
    "CALCulate:MARKer#:COUNt:RESolution": parts.resolution(0.001, 10_000),
    "CALCulate:MARKer#:COUNt:FREQuency": parts.count(3),
    "FORMat[:DATA]": parts.format({ ASC: "ASC,0", "REAL,32": "REAL,32" }),
    "TRACe[:DATA]": parts.trace("TRACE1", (levels) => levels.join()),
    "STATus:QUEStionable:POWer:CONDition": parts.overload(1),
  }),
};

function nineDigitBlock(data: Buffer): Buffer {
  return Buffer.concat([Buffer.from(`#9${String(data.length).padStart(9, "0")}`), data]);
}

const RIGOL: Family = {
  identity: `Rigol Technologies,DSA815,${SIMULATOR_MARK},00.01.18.00.02`,
  hardware: {
    highestHz: 1.5e9,
    leastSpanHz: 100,
    points: 601,
    rbw: { leastHz: 10, mostHz: 1e6, rounds: "down" },
    highestLevelDbm: 20,
    mostAttenuationDb: 30,
    countResolutionHz: 1000,
    byteOrder: "SWAP",
  },
  commands: (core, parts) => ({
    "[SENSe:]EXTRef:STATe": { query: () => `${Number(core.isOnExternal)}` },
    "[SENSe:]BANDwidth[:RESolution]": parts.rbw,
    "[SENSe:]BANDwidth:VIDeo": parts.vbw,
    "[SENSe:]DETector": parts.detector(...DETECTORS, "NORMal", "RMS", "VAVerage"),
    "[SENSe:]POWer:RF:ATTenuation": parts.attenuation,
    "DISPlay:WINdow:TRACe:Y:SCALe:RLEVel": parts.level,
    "CALCulate:MARKer#:MAXimum:MAX": parts.peak,
    "CALCulate:MARKer:FCOunt:STATe": parts.counter,
    "CALCulate:MARKer:FCOunt:RESolution": parts.resolution(1, 1e5),
    "CALCulate:MARKer:FCOunt:RESolution:AUTO": accepts(onOff),
    "CALCulate:MARKer:FCOunt:X": parts.count(0),
    "FORMat[:TRACe][:DATA]": parts.format({ ASC: "ASCII", "REAL,32": "REAL,32" }),
    "FORMat:BORDer": parts.byteOrder,
    "TRACe[:DATA]": parts.trace(
      "TRACE1",
      (levels) => nineDigitBlock(Buffer.from(` ${levels.join(", ")}`)).toString(),
      nineDigitBlock,
    ),
  }),
};

const SIGLENT: Family = {
  identity: `Siglent Technologies,SSA3032X,${SIMULATOR_MARK},100.01.01.06.01`,
  hardware: {
    ...RIGOL.hardware,
    highestHz: 3.2e9,
    points: 751,
    rbw: { leastHz: 10, mostHz: 1e6, rounds: "up" },
    countResolutionHz: 0.01,
  },
  commands: (_core, parts) => ({
    "SYSTem:ERRor[:NEXT]": {},
    // The worse of the two firmwares that the sources allow for: it does not wait for the sweep.
    "*OPC": { query: () => "1" },
    "[SENSe:]FREQuency:OFFSet": parts.offset,
    "[SENSe:]BWIDth[:RESolution]": parts.rbw,
    "[SENSe:]BWIDth:VIDeo": parts.vbw,
    "[SENSe:]SWEep:COUNt": accepts(number(1, 9999)),
    "[SENSe:]DETector:TRACe#": parts.detector(...DETECTORS, "NORMAL", "AVERage"),
    "[SENSe:]POWer[:RF]:ATTenuation": parts.attenuation,
    "DISPlay:WINDow:TRACe:Y[:SCALe]:RLEVel": parts.level,
    "CALCulate:MARKer#:MAXimum": parts.peak,
    "CALCulate:MARKer:FCOunt": parts.counter,
    "CALCulate:MARKer:FCOunt:X": parts.count(2),
    FORMat: parts.format({ ASC: "ASCii" }),
    "TRACe[:DATA]": parts.trace("1", (levels) => `${levels.join()},`),
  }),
};

function analyzer(family: Family): Model {
  return (surroundings) => {
    const core = new AnalyzerCore(surroundings, family.hardware);
    const frequency = new StatusRegister();
    const parts = partsOf(core, frequency);
    const showLock = (): void =>
      frequency.setCondition(family.missingReferenceBit ?? 0, core.missesReference);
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
      commands: { ...parts.common, ...family.commands(core, parts) },
    });
  };
}

export const ANALYZER_MODELS: readonly (readonly [name: string, model: Model])[] = [
  ["keysight-n9020a", analyzer(KEYSIGHT)],
  ["rs-fsw", analyzer(ROHDE_SCHWARZ)],
  ["rigol-dsa815", analyzer(RIGOL)],
  ["siglent-ssa3032x", analyzer(SIGLENT)],
];
