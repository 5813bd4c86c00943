import { ask, errorFaults, fault, type Look, queuedErrors } from "../findings.ts";
import type { Scpi } from "../scpi.ts";

/** How one family of analyzers spells what the methods need, and how far it can be trusted. */
export interface Family {
  name: string;
  model: RegExp;
  points: number;
  leastRbwHz: number;
  maxInputW: string;
  setUp: string[];
  /** Commands that select the external reference, and the internal one. */
  reference?: { external(referenceHz: string): string[]; internal: string[] };
  rbw: string;
  level: string;
  sweep: string;
  /** `*OPC?` is not known to wait for the sweep on every firmware. */
  waitsOutSweep?: boolean;
  trace: string;
  toPeak: string[];
  counterOn: string[];
  count: string;
  countErrorHz: string;
  /** The error of a frequency read from the trace. */
  readout: { ofSpan: number; ofRbw: number; ofStep: number; hz: number; isConfirmed: boolean };
  look(scpi: Scpi): Promise<Look>;
}

interface StatusBits {
  unlocked: number;
  overloadQuery: string;
  overload: number;
}

async function lookAtRegisters(scpi: Scpi, bits: StatusBits): Promise<Look> {
  const queries = [":STAT:QUES:FREQ:COND?", ":STAT:QUES:FREQ?", bits.overloadQuery];
  const { replies, detail } = await ask(scpi, ":ROSC:SOUR?", ...queries);
  const [live = 0, latched = 0, power = 0] = queries.map((query, index) =>
    scpi.parseRegister(query, replies[index + 1] ?? ""),
  );
  const isLocked =
    /^(EXT|E10$)/i.test(replies[0] ?? "") && ((live | latched) & bits.unlocked) === 0;
  // Positive numbers report conditions, which the registers show too.
  const events = errorFaults((await queuedErrors(scpi)).filter(({ code }) => code < 0));
  if (power & bits.overload) events.push(fault("overload", detail));
  return { lock: { state: isLocked ? "locked" : "unlocked", detail }, events };
}

const NO_LOCK_QUERY = { state: "unknown", detail: "it has no query that proves a lock" } as const;

export const FAMILIES: readonly Family[] = [
  {
    name: "keysight-n9020a",
    model: /^N90[0-4]\d[AB]$/i,
    points: 2001,
    leastRbwHz: 1,
    maxInputW: "1",
    setUp: [
      ":INST:SEL SA",
      ":CONF:SAN",
      ":INIT:CONT 0",
      ":SWE:POIN 2001",
      ":DET:TRAC1 POS",
      ":FORM ASC",
      ":STAT:QUES:FREQ:PTR 32767",
    ],
    reference: {
      external: (hz) => [
        ...(hz === "10000000" ? [] : [`:ROSC:EXT:FREQ ${hz}`]),
        ":ROSC:SOUR:TYPE EXT",
      ],
      internal: [":ROSC:SOUR:TYPE INT"],
    },
    rbw: ":BAND:RES",
    level: ":DISP:WIND:TRAC:Y:RLEV",
    sweep: ":INIT:IMM",
    trace: ":TRAC:DATA? TRACE1",
    toPeak: [":CALC:MARK1:MAX"],
    counterOn: [":CALC:MARK1:FCO ON", ":CALC:MARK1:FCO:GAT 0.1"],
    count: ":CALC:MARK1:FCO:X?",
    countErrorHz: "0.1",
    readout: { ofSpan: 0.0025, ofRbw: 0.05, ofStep: 0.5, hz: 2, isConfirmed: false },
    look: (scpi) =>
      lookAtRegisters(scpi, {
        unlocked: 1110,
        overloadQuery: ":STAT:QUES:INT:COND?",
        overload: 48,
      }),
  },
  {
    name: "rs-fsw",
    model: /^(FSVA?|FSW|FPL)[-\d]*$/i,
    points: 2001,
    leastRbwHz: 1,
    maxInputW: "0.1",
    setUp: [":INIT:CONT OFF", ":SWE:POIN 2001", ":DET POS", ":FREQ:OFFS 0", ":FORM ASC"],
    reference: { external: () => [":ROSC:SOUR EXT"], internal: [":ROSC:SOUR INT"] },
    rbw: ":BAND:RES",
    level: ":DISP:WIND:TRAC:Y:SCAL:RLEV",
    sweep: ":INIT",
    trace: ":TRAC? TRACE1",
    toPeak: [":CALC:MARK1:MAX"],
    counterOn: [":CALC:MARK1:COUN ON", ":CALC:MARK1:COUN:RES 0.1"],
    count: ":CALC:MARK1:COUN:FREQ?",
    countErrorHz: "0.1",
    readout: { ofSpan: 0, ofRbw: 0.1, ofStep: 0.5, hz: 1, isConfirmed: false },
    look: (scpi) =>
      lookAtRegisters(scpi, { unlocked: 258, overloadQuery: ":STAT:QUES:POW:COND?", overload: 13 }),
  },
  {
    name: "rigol-dsa815",
    model: /^DSA8\d\d/i,
    points: 601,
    leastRbwHz: 100,
    maxInputW: "0.1",
    setUp: [":INIT:CONT OFF", ":SENS:DET POS", ":FORM:TRAC:DATA ASC"],
    rbw: ":SENS:BAND:RES",
    level: ":DISP:WIN:TRAC:Y:SCAL:RLEV",
    sweep: ":INIT:IMM",
    trace: ":TRAC:DATA? TRACE1",
    toPeak: [":CALC:MARK1:STAT ON", ":CALC:MARK1:MAX:MAX"],
    counterOn: [":CALC:MARK:FCO:STAT ON", ":CALC:MARK:FCO:RES:AUTO OFF", ":CALC:MARK:FCO:RES 1"],
    count: ":CALC:MARK:FCO:X?",
    countErrorHz: "1",
    readout: { ofSpan: 0.01, ofRbw: 0.1, ofStep: 1, hz: 0, isConfirmed: false },
    async look(scpi) {
      // What this reply means is unconfirmed, so it may forbid a verdict but never support one.
      const { replies, detail } = await ask(scpi, ":SENS:EXTR:STAT?");
      const lock = replies[0] === "0" ? { state: "unlocked" as const, detail } : NO_LOCK_QUERY;
      return { lock, events: errorFaults(await queuedErrors(scpi)) };
    },
  },
  {
    name: "siglent-ssa3032x",
    model: /^(SSA30|SVA10)\d\d/i,
    points: 751,
    leastRbwHz: 10,
    maxInputW: "1",
    setUp: [":INIT:CONT OFF", ":SWE:COUN 1", ":DET:TRAC1 POS", ":FREQ:OFFS 0 Hz", ":FORM ASCii"],
    rbw: ":BWID",
    level: ":DISP:WIND:TRAC:Y:RLEV",
    sweep: ":INIT:IMM",
    waitsOutSweep: true,
    trace: ":TRAC:DATA? 1",
    toPeak: [":CALC:MARK1:STAT ON", ":CALC:MARK1:MAX"],
    counterOn: [":CALC:MARK:FCO ON"],
    count: ":CALC:MARK:FCO:X?",
    countErrorHz: "1",
    readout: { ofSpan: 0, ofRbw: 0.1, ofStep: 0.5, hz: 1, isConfirmed: true },
    look: async () => ({ lock: NO_LOCK_QUERY, events: [] }),
  },
];
