/** The status registers of a family that can select its reference and report on it. */
export interface ReferenceControl {
  /** The models whose manuals give these bits. On another, a clear register proves nothing. */
  documentedOn: RegExp;
  select: string;
  /** The bits of the frequency register that spoil a reading, on each reference. */
  unlockedBits: { external: number; internal: number };
  overload: { query: string; bits: number };
}

/** The data sheet's error of a frequency read from the trace, less the reference's. */
export interface ReadoutError {
  ofSpan: number;
  ofRbw: number;
  ofStep: number;
  hz: number;
  /** The models for which the formula was seen in the maker's document. */
  confirmedOn?: RegExp;
}

/** How one family of analyzers spells what the methods need, and how far it can be trusted. */
export interface Family {
  name: string;
  model: RegExp;
  points: number;
  leastRbwHz: number;
  maxInputW: string;
  /** Anything stronger is an overload. */
  highestLevelDbm: number;

  /** Sent before `*CLS`, so a model that lacks one of these comes to no harm. */
  reset(referenceHz: string | undefined): string[];
  setUp: string[];
  /** Queries that must give zero after the set-up, where no error queue would tell. */
  zeroQueries?: string[];
  reference?: ReferenceControl;
  /** Zero when the analyzer runs on its own reference. No manual at hand confirms that. */
  externalReferenceQuery?: string;
  /** `negative`: positive numbers report conditions, which the registers show too. */
  errors: "all" | "negative" | "none";

  headers: { centreHz: string; spanHz: string; rbwHz: string; level: string; sweepTime: string };
  units?: { centreHz: string; spanHz: string; rbwHz: string; level: string };
  sweep: string;
  /** `*OPC?` is not known to wait for the sweep on every firmware. */
  waitsOutSweep?: boolean;
  trace: { query: string; isBlock?: boolean };
  toPeak: string[];
  /** `errorsHz` has one figure for each resolution that is worth setting, coarsest first. */
  counter: { errorsHz: [string, ...string[]]; on(errorHz: string): string[]; query: string };
  readout: ReadoutError;
}

const USUAL_REFERENCE_HZ = "10000000";

const USUAL_HEADERS = {
  centreHz: ":FREQ:CENT",
  spanHz: ":FREQ:SPAN",
  rbwHz: ":BAND:RES",
  level: ":DISP:WIND:TRAC:Y:RLEV",
  sweepTime: ":SWE:TIME",
};

const KEYSIGHT_MODELS = /^N90[0-4]\d[AB]$/i;
const SIGLENT_MODELS = /^(SSA30|SVA10)\d\d/i;

const KEYSIGHT_X_SERIES: Family = {
  name: "keysight-n9020a",
  model: KEYSIGHT_MODELS,
  points: 1001,
  leastRbwHz: 1,
  maxInputW: "1",
  highestLevelDbm: 30,
  // A preset reaches only the mode that is selected, and leaves the reference's settings alone.
  reset: (referenceHz) => [
    ":INST:SEL SA",
    "*RST",
    ":FREQ:OFFS 0",
    ...(referenceHz ? [`:ROSC:EXT:FREQ ${referenceHz}`] : []),
  ],
  setUp: [
    ":CONF:SAN",
    ":INIT:CONT 0",
    ":SWE:POIN 1001",
    ":DET:TRAC1 POS",
    ":FORM ASC",
    ":STAT:QUES:FREQ:PTR 32767",
  ],
  reference: {
    documentedOn: KEYSIGHT_MODELS,
    select: ":ROSC:SOUR:TYPE",
    unlockedBits: { external: 2 + 4 + 16 + 64 + 1024, internal: 4 + 16 + 64 },
    overload: { query: ":STAT:QUES:INT:COND?", bits: 16 + 32 },
  },
  errors: "negative",
  headers: USUAL_HEADERS,
  sweep: ":INIT:IMM",
  trace: { query: ":TRAC:DATA? TRACE1" },
  toPeak: [":CALC:MARK1:MAX"],
  counter: {
    errorsHz: ["0.1"],
    on: () => [":CALC:MARK1:FCO ON", ":CALC:MARK1:FCO:GAT 0.1"],
    query: ":CALC:MARK1:FCO:X?",
  },
  readout: { ofSpan: 0.0025, ofRbw: 0.05, ofStep: 0.5, hz: 2, confirmedOn: /^N9010A$/i },
};

const ROHDE_SCHWARZ_FSW: Family = {
  name: "rs-fsw",
  model: /^(FSVA?|FSW|FPL)[-\d]*$/i,
  points: 1001,
  leastRbwHz: 1,
  maxInputW: "0.1",
  highestLevelDbm: 20,
  reset: (referenceHz = USUAL_REFERENCE_HZ) => [
    "*RST",
    ...(referenceHz === USUAL_REFERENCE_HZ ? [] : [`:ROSC:EXT:FREQ ${referenceHz}`]),
  ],
  setUp: [":INIT:CONT OFF", ":SWE:POIN 1001", ":DET POS", ":FREQ:OFFS 0", ":FORM ASC"],
  reference: {
    documentedOn: /^FS[VW]/i,
    select: ":ROSC:SOUR",
    // Bit 0 is a cold oven, which matters only to its own reference.
    unlockedBits: { external: 2 + 256, internal: 1 + 2 },
    overload: { query: ":STAT:QUES:POW:COND?", bits: 1 + 4 + 8 },
  },
  errors: "all",
  headers: { ...USUAL_HEADERS, level: ":DISP:WIND:TRAC:Y:SCAL:RLEV" },
  sweep: ":INIT",
  trace: { query: ":TRAC? TRACE1" },
  toPeak: [":CALC:MARK1:MAX"],
  counter: {
    errorsHz: ["0.1", "0.01", "0.001"],
    on: (errorHz) => [":CALC:MARK1:COUN ON", `:CALC:MARK1:COUN:RES ${errorHz}`],
    query: ":CALC:MARK1:COUN:FREQ?",
  },
  readout: { ofSpan: 0, ofRbw: 0.1, ofStep: 0.5, hz: 1 },
};

const RIGOL_DSA800: Family = {
  name: "rigol-dsa815",
  model: /^DSA8\d\d/i,
  points: 601,
  leastRbwHz: 100,
  maxInputW: "0.1",
  highestLevelDbm: 20,
  reset: () => ["*RST"],
  setUp: [":INIT:CONT OFF", ":SENS:DET POS", ":FORM:TRAC:DATA ASC"],
  externalReferenceQuery: ":SENS:EXTR:STAT?",
  errors: "all",
  headers: {
    centreHz: ":SENS:FREQ:CENT",
    spanHz: ":SENS:FREQ:SPAN",
    rbwHz: ":SENS:BAND:RES",
    level: ":DISP:WIN:TRAC:Y:SCAL:RLEV",
    sweepTime: ":SENS:SWE:TIME",
  },
  sweep: ":INIT:IMM",
  trace: { query: ":TRAC:DATA? TRACE1", isBlock: true },
  toPeak: [":CALC:MARK1:STAT ON", ":CALC:MARK1:MAX:MAX"],
  counter: {
    errorsHz: ["1"],
    on: () => [":CALC:MARK:FCO:STAT ON", ":CALC:MARK:FCO:RES:AUTO OFF", ":CALC:MARK:FCO:RES 1"],
    query: ":CALC:MARK:FCO:X?",
  },
  readout: { ofSpan: 0.01, ofRbw: 0.1, ofStep: 1, hz: 0 },
};

const SIGLENT_SSA3000X: Family = {
  name: "siglent-ssa3032x",
  model: SIGLENT_MODELS,
  points: 751,
  leastRbwHz: 10,
  maxInputW: "1",
  highestLevelDbm: 20,
  reset: () => ["*RST"],
  setUp: [":INIT:CONT OFF", ":SWE:COUN 1", ":DET:TRAC1 POS", ":FREQ:OFFS 0 Hz", ":FORM ASCii"],
  zeroQueries: [":FREQ:OFFS?"],
  errors: "none",
  headers: { ...USUAL_HEADERS, rbwHz: ":BWID" },
  units: { centreHz: " Hz", spanHz: " Hz", rbwHz: "", level: " DBM" },
  sweep: ":INIT:IMM",
  waitsOutSweep: true,
  trace: { query: ":TRAC:DATA? 1" },
  toPeak: [":CALC:MARK1:STAT ON", ":CALC:MARK1:MAX"],
  counter: { errorsHz: ["1"], on: () => [":CALC:MARK:FCO ON"], query: ":CALC:MARK:FCO:X?" },
  readout: { ofSpan: 0, ofRbw: 0.1, ofStep: 0.5, hz: 1, confirmedOn: SIGLENT_MODELS },
};

export const FAMILIES: readonly Family[] = [
  KEYSIGHT_X_SERIES,
  ROHDE_SCHWARZ_FSW,
  RIGOL_DSA800,
  SIGLENT_SSA3000X,
];
